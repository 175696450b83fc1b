"""Telling what ships with the checker from what a user wrote."""

import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def shipped(file: Path) -> bool:
    return file.is_absolute() and file.resolve().is_relative_to(_PACKAGE)


def shipped_caller() -> bool:
    """Whether the caller of the function that asks is part of this package."""
    return shipped(Path(sys._getframe(2).f_code.co_filename))
