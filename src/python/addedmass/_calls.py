"""Calls into the library: statuses become exceptions, and Ctrl-C becomes a cancellation."""
import ctypes
import os
import sys
import threading
import warnings
from typing import Any, Optional

from . import _library

Options = _library.structure("options")
_ERRORS = {1: ValueError, 2: MemoryError}

#: Calls of fewer multiply-adds take well under a second, so Ctrl-C can wait for them.
QUICK = 2e9


class AccuracyWarning(RuntimeWarning):
    """A result has fewer digits than usual."""


def vector_width() -> int:
    """The width in bits of the vectors that the library took on this processor."""
    bits = ctypes.c_int()
    call("vector_width", ctypes.byref(bits))
    return bits.value


def call(name: str, *arguments: Any) -> None:
    """Calls addedmass_<name> on this thread."""
    status = _library.current[name](*arguments)
    if status:
        raise _ERRORS.get(status, RuntimeError)(_text("last_error"))


def run(name: str, *arguments: Any, threads: int, work: float = QUICK, failures: Optional[list[BaseException]] = None) -> None:
    """Calls a function that takes options and may warn. A load's function leaves its exception in `failures`."""
    options, errors, messages = Options(threads), [] if failures is None else failures, []

    def attempt() -> None:
        try:
            call(name, *arguments, ctypes.byref(options))
            messages.extend(_text("last_warnings").splitlines())
        except Exception as error:
            errors.append(error)

    if work < QUICK or threading.current_thread() is not threading.main_thread():
        attempt()
    else:
        _interruptibly(attempt, options)
    if errors:
        raise errors[0]
    for message in messages:
        warn(message)


def warn(message: str) -> None:
    """Warns at the line of the user's call."""
    level = 1
    while sys._getframe(level).f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        level += 1
    warnings.warn(message, AccuracyWarning, stacklevel=level + 1)


class Handle(ctypes.c_void_p):
    """Owns what a function of the library creates, in the process that created it."""

    def __init__(self) -> None:
        self.library = _library.current

    def __del__(self) -> None:
        if self.value and self.library is getattr(_library, "current", None):
            self.library["free"](self)


def _interruptibly(attempt: Any, options: Any) -> None:
    """Python handles signals on its main thread between its own steps, so that thread only waits."""
    token, started, done = Handle(), threading.Event(), threading.Event()
    call("token_create", ctypes.byref(token))
    options.token = token

    def work() -> None:
        started.set()
        attempt()
        done.set()

    try:
        threading.Thread(target=work).start()
        while not done.wait(0.1):
            pass
    except BaseException:
        # The call writes to its caller's arrays until it has returned.
        call("token_cancel", token)
        if started.wait(0.5):
            done.wait()
        raise


def _text(name: str) -> str:
    text = ctypes.create_string_buffer(4096)
    _library.current[name](text, len(text))
    return text.value.decode()
