"""A Python function as a candidate. It takes what a program would read, and returns what it would print."""

import json
import signal
import threading
import traceback
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager

import numpy as np

from refimpl.conformance.process import CandidateError, checked_timeout, excerpt
from refimpl.conformance.reference import record
from refimpl.conformance.subject import Case, Subject


class _TimeIsUp(BaseException):
    """Not an Exception, which the candidate might catch."""


class Function:
    """Given a subject, `function` may instead return an algorithm, which is then run on the case's tape."""

    def __init__(
        self, function: Callable[[Case], object], subject: Subject | None, timeout: float = 10
    ) -> None:
        self._function, self._subject, self._timeout = function, subject, checked_timeout(timeout)

    def ask(self, message: Case) -> object:
        try:
            with _alarm(self._timeout):
                reply = self._function(json.loads(json.dumps(message)))
                if self._subject and isinstance(reply, Generator):
                    reply = record(reply, self._subject.environment(message), message.get("seed")).as_data()
        except _TimeIsUp:
            raise CandidateError("hang", f"it did not return within {self._timeout:g} s") from None
        except (Exception, SystemExit) as error:
            raise CandidateError("crash", f"it raised {excerpt(error)}", _frames(error)) from None
        try:
            return json.loads(json.dumps(reply, default=_from_numpy))
        except (TypeError, ValueError, RecursionError):
            raise CandidateError("rubbish", f"it returned {excerpt(reply)}, which is not JSON data") from None

    def close(self) -> None:
        """A function cannot be started afresh."""


def _frames(error: BaseException) -> str:
    """The end of the traceback, without the frames of the packages that ran the candidate."""
    frames = [
        (frame, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if str(frame.f_globals.get("__name__")).partition(".")[0] not in ("refimpl", "proofs_check")
    ]
    return "".join(traceback.StackSummary.extract(iter(frames[-3:])).format())


def _from_numpy(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    raise TypeError


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Only the main thread, on POSIX, can be interrupted. Elsewhere there is no limit."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def ring(*_: object) -> None:
        raise _TimeIsUp

    handler = signal.signal(signal.SIGALRM, ring)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler)
