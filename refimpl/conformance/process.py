"""Another program, spoken to in JSON Lines: one line in, one line out."""

import contextlib
import json
import os
import selectors
import shlex
import signal
import subprocess
import time
from typing import IO, Literal, Self, TypeAlias, cast

from refimpl.errors import InputError, require

MAX_LINE_BYTES = 1 << 24
MAX_TIMEOUT = 86_400
_STDERR_BYTES = 2000
_GRACE = 0.5
"""Seconds that a program gets to end by itself."""

Misbehaviour: TypeAlias = Literal["crash", "hang", "rubbish"]


class CandidateError(Exception):
    """The candidate gave no usable reply. That is a finding, not bad input."""

    def __init__(self, kind: Misbehaviour, message: str, stderr: str = "") -> None:
        super().__init__(message)
        self.kind, self.stderr = kind, stderr


def checked_timeout(seconds: float) -> float:
    require(0 < seconds <= MAX_TIMEOUT, f"the timeout must be above 0 and at most a day, not {seconds} s")
    return seconds


def excerpt(value: object, most: int = 120) -> str:
    text = repr(value)
    return text if len(text) <= most else text[:most] + "..."


class Program:
    """`command` is split as a shell would split it, but no shell runs it.

    The program starts at the first `ask`, and again after a `CandidateError` or `close`. It has a process
    group of its own, all of which is killed when it is closed.
    """

    def __init__(self, command: str, timeout: float = 10) -> None:
        try:
            self._arguments = shlex.split(command)
        except ValueError as error:
            raise InputError(f"cannot split the command into words: {error}") from None
        require(self._arguments, "the command is empty")
        self._timeout = checked_timeout(timeout)
        self._session: _Session | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def ask(self, message: object) -> object:
        """Send one line, and give the JSON value of the line that comes back."""
        session = self._session = self._session or _Session(self._arguments)
        try:
            return _decoded(session.exchange(json.dumps(message).encode() + b"\n", self._timeout))
        except CandidateError as error:
            self.close()
            error.stderr = session.stderr.decode(errors="replace").strip()
            raise

    def close(self) -> None:
        if self._session is not None:
            session, self._session = self._session, None
            session.end()


def _decoded(line: bytes) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        text = excerpt(line.decode(errors="replace"))
        raise CandidateError(
            "rubbish", f"it printed {text}, which is not one line of JSON; other output belongs on stderr"
        ) from None


class _Session:
    """One life of the program. No read or write blocks, so a deadline always holds."""

    def __init__(self, arguments: list[str]) -> None:
        pipe = subprocess.PIPE
        try:
            self._process = subprocess.Popen(
                arguments, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except (OSError, ValueError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise InputError(f"cannot start {arguments[0]!r}: {cause}") from None
        streams = (self._process.stdin, self._process.stdout, self._process.stderr)
        self._in, self._out, self._err = cast("tuple[IO[bytes], IO[bytes], IO[bytes]]", streams)
        self._selector = selectors.DefaultSelector()
        for stream in (self._out, self._err):
            self._selector.register(stream, selectors.EVENT_READ)
        os.set_blocking(self._in.fileno(), False)
        self._unsent, self._received, self.stderr = b"", bytearray(), b""
        self._replies = 0

    def exchange(self, line: bytes, timeout: float) -> bytes:
        self._unsent += line
        if self._in not in self._selector.get_map():
            self._selector.register(self._in, selectors.EVENT_WRITE)
        if not self._await_line(timeout):
            raise self._silence(timeout)
        reply, _, rest = self._received.partition(b"\n")
        self._received = rest.lstrip()
        self._replies += 1
        return bytes(reply)

    def end(self) -> None:
        try:
            self._close_input()
            self._ends_within(_GRACE)
        finally:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
        for key, _ in self._selector.select(0):
            if key.fileobj is self._err:
                self._read(self._err)
        for resource in (self._selector, self._out, self._err):
            resource.close()

    def _await_line(self, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        while b"\n" not in self._received:
            if len(self._received) > MAX_LINE_BYTES:
                raise CandidateError("rubbish", f"it printed {MAX_LINE_BYTES >> 20} MiB without a reply")
            left = deadline - time.monotonic()
            if left <= 0 or self._out not in self._selector.get_map():
                return False
            for key, _ in self._selector.select(left):
                if key.fileobj is self._in:
                    self._write()
                else:
                    self._read(cast("IO[bytes]", key.fileobj))
        return True

    def _write(self) -> None:
        try:
            self._unsent = self._unsent[self._in.write(self._unsent) or 0 :]
        except BrokenPipeError:
            self._unsent = b""
        if not self._unsent:
            self._selector.unregister(self._in)

    def _read(self, stream: IO[bytes]) -> None:
        data = stream.read(1 << 16)
        if not data:
            self._selector.unregister(stream)
        elif stream is self._out:
            self._received += data if self._received else data.lstrip()  # blank lines are no replies
        else:
            self.stderr = (self.stderr + data)[-_STDERR_BYTES:]

    def _close_input(self) -> None:
        if not self._in.closed and self._in in self._selector.get_map():
            self._selector.unregister(self._in)
        self._in.close()

    def _ends_within(self, seconds: float) -> bool:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)
        return self._process.returncode is not None

    def _silence(self, timeout: float) -> CandidateError:
        """Why no whole line came."""
        unended = excerpt(self._received.decode(errors="replace"))
        partial = f"; it printed {unended} and no line break" if self._received else ""
        if self._ends_within(0 if self._out in self._selector.get_map() else timeout):
            return CandidateError("crash", self._ending() + partial)
        self._close_input()
        late = not partial and self._await_line(_GRACE)
        hint = "; a reply came once its input was closed: read line by line, and flush after each reply"
        return CandidateError("hang", f"it gave no reply within {timeout:g} s{hint if late else partial}")

    def _ending(self) -> str:
        status = self._process.returncode
        if status < 0:
            return f"it was killed by signal {-status} ({signal.strsignal(-status)})"
        hint = "; it must go on reading lines until its input ends" if self._replies and not status else ""
        return f"it exited with status {status} and no reply{hint}"
