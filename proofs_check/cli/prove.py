"""`proofs-check prove`."""

import re
import time
from collections.abc import Iterator
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from proofs_check.prove import DEFAULT_TIMEOUT, Answer, prove_since
from refimpl.cli.support import Json, print_json

_OPTION = re.compile(r"-h|--[\w-]*(=.*)?", re.DOTALL)
_LONGEST_START_UP = 1.0  # seconds; a process that has worked for longer was not started for this command
_LOOK_ALIKES = {"e": "Euler's number is E", "oo": "there is no infinity", "inf": "there is no infinity"}


class _MinusIsNoOption(TyperCommand):
    """Lets a formula start with a minus sign, by putting a space before it."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        spaced = [f" {arg}" if arg.startswith("-") and not _OPTION.fullmatch(arg) else arg for arg in args]
        return super().parse_args(ctx, spaced)


COMMAND_CLASS = _MinusIsNoOption


def _point(values: dict[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def _explanation(answer: Answer) -> Iterator[str]:
    if answer.verdict == "open":
        yield f"open: {answer.reason}"
    elif answer.verdict == "refuted":
        yield f"refuted at {_point(answer.witness)}" if answer.witness else "refuted"
        if answer.sides:
            yield f"  This is false: {answer.broken}"
            yield f"  left side   {answer.sides[0]}"
            yield f"  right side  {answer.sides[1]}"
        yield "  The kernel has checked this, and every hypothesis, in exact or ball arithmetic."
        for name in sorted(_LOOK_ALIKES.keys() & (answer.witness or {})):
            yield f"  Note that {name} is a variable here: {_LOOK_ALIKES[name]}."
    else:
        yield "proved"
        yield from (f"  {line}" for line in answer.outline)
        if answer.example:
            yield f"  Every term is defined, and the hypotheses can be met, as at {_point(answer.example)}."
        count = len(answer.obligations)
        solver = f", and {count} {'answer' if count == 1 else 'answers'} of unsat from z3" if count else ""
        yield f"  It rests on the kernel's rules and lemmas, ball arithmetic{solver}."


def prove_command(
    inequality: Annotated[str, typer.Argument(metavar="INEQUALITY", help="Such as 'log(x) <= x - 1'.")],
    assume: Annotated[
        list[str] | None, typer.Option(metavar="HYPOTHESIS", help="Such as '0 < x <= 1'. May be repeated.")
    ] = None,
    integer: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A variable that is an integer. May be repeated.")
    ] = None,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="For the whole call; after it the verdict is open.")
    ] = DEFAULT_TIMEOUT,
    json: Json = False,
) -> None:
    """Prove an inequality of your own, or find a counterexample.

    Exits with 0 if it is proved for all values that meet the hypotheses, and with 1 if it is refuted or open.
    """
    start_up = time.process_time()
    started = time.monotonic() - (start_up if start_up < _LONGEST_START_UP else 0)
    answer = prove_since(started, inequality, assume or (), integer or (), timeout)
    if json:
        print_json(vars(answer))
    else:
        print("\n".join(_explanation(answer)))
    raise typer.Exit(0 if answer.verdict == "proved" else 1)
