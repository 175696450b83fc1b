"""Running the two programs inside the test process, as their entry points do."""

import contextlib
import importlib
import io
import json
import shlex
import sys
from dataclasses import dataclass
from unittest import mock

ENTRY_POINTS = {"refimpl": "refimpl.cli", "proofs-check": "proofs_check.cli"}


@dataclass
class Finished:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def call(line):
    argv = shlex.split(line, comments=True)
    out, err, status = io.StringIO(), io.StringIO(), 0
    with (
        mock.patch.object(sys, "argv", argv),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            importlib.import_module(ENTRY_POINTS[argv[0]]).main()
        except SystemExit as stop:
            status = stop.code or 0
    return Finished(status, out.getvalue(), err.getvalue())
