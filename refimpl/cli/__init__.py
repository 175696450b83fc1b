"""The `refimpl` program. Each command imports what is heavy only when it runs."""

from refimpl.cli.support import launch, program


def main() -> None:
    launch(program(__name__, "Run the algorithms of arXiv 2602.03972, and test other implementations."))
