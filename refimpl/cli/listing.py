"""`refimpl list`."""

import inspect

from refimpl.catalog.registry import entries
from refimpl.cli.support import Json, print_json, print_table
from refimpl.instances import defaults, makers

_COLUMNS = ("name", "setting", "source", "provenance")


def list_command(json: Json = False) -> None:
    """List the algorithms, their parameters, and the named instances."""
    algorithms = [
        {key: getattr(entry, key) for key in (*_COLUMNS, "parameters")} for entry in entries().values()
    ]
    about = {name: (inspect.getdoc(make) or "").partition("\n")[0] for name, make in makers().items()}
    if json:
        instances = [
            {"name": name, "parameters": defaults(name), "description": about[name]} for name in about
        ]
        print_json({"algorithms": algorithms, "instances": instances})
        return
    print_table(_COLUMNS, ([row[key] for key in _COLUMNS] for row in algorithms))
    print()
    parameters = ((e.name, name, text) for e in entries().values() for name, text in e.parameters.items())
    print_table(("algorithm", "--set", "meaning"), parameters)
    print()
    print_table(("--instance", "description"), ((_with_defaults(name), about[name]) for name in about))


def _with_defaults(name: str) -> str:
    return ":".join(filter(None, [name, ",".join(f"{key}={value}" for key, value in defaults(name).items())]))
