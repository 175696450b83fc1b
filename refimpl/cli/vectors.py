"""`refimpl vectors`."""

from pathlib import Path
from typing import Annotated

import typer

from refimpl.cli.support import Json, plain, print_json


def vectors_command(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write them.")], json: Json = False
) -> None:
    """Write the golden test vectors and their JSON Schema, for use without Python."""
    from refimpl.conformance.subject import VERSION
    from refimpl.conformance.vectors import export

    files = export(out)
    if json:
        print_json({"version": VERSION, "directory": str(out), "schema": "schema.json", "files": files})
    else:
        total = sum(files.values())
        print(plain(f"Wrote {total} vectors in {len(files)} files, schema.json and README.md to {out}."))
