"""Hide what the solvers print from C, and nothing that Python prints."""

import ctypes
import io
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from functools import cache

_LOCK = threading.RLock()  # CBC has global state, so one thread solves at a time


@contextmanager
def quiet() -> Iterator[None]:
    """Silence what CBC prints from C, which `model.verbose = 0` does not reach. Wrap `model.optimize()` in it.

    It points the process's standard output at the null device. What any thread prints from Python still shows.

    >>> import mip
    >>> model = mip.Model(sense=mip.MAXIMIZE, solver_name="CBC")
    >>> x = model.add_var(ub=2, obj=3)
    >>> with quiet():
    ...     status = model.optimize()
    >>> model.objective_value
    6.0
    """
    with _LOCK, ExitStack() as undo:  # which undoes the steps in reverse order
        _flush_c()
        if (saved := _copy_of_output()) is not None:
            undo.callback(os.close, saved)
            for stream in (sys.stdout, sys.__stdout__):
                if _repoint(stream, 1, saved):
                    undo.callback(_repoint, stream, saved, 1)
            undo.callback(os.dup2, saved, 1)
            undo.callback(_flush_c)
            with open(os.devnull, "wb") as null:  # noqa: PTH123
                os.dup2(null.fileno(), 1)
        yield


def hushed() -> AbstractContextManager[None]:
    """`quiet` for our own solves. Where the C library allows, it leaves the process's standard output alone."""
    output = _c_output()
    return quiet() if output is None else _without_c_output(*output)


@contextmanager
def _without_c_output(stream: ctypes.c_void_p, null: int) -> Iterator[None]:
    with _LOCK:
        saved = stream.value
        try:
            stream.value = null
            yield
        finally:
            stream.value = saved


@cache
def _c_output() -> tuple[ctypes.c_void_p, int] | None:
    """C's variable `stdout` and a stream that leads nowhere, if this is glibc, which lets a program assign to it."""
    for runtime in _c_runtimes():
        if hasattr(runtime, "gnu_get_libc_version"):
            runtime.fopen.restype = ctypes.c_void_p
            if null := runtime.fopen(os.devnull.encode(), b"we"):
                return ctypes.c_void_p.in_dll(runtime, "stdout"), null
    return None


@cache
def _c_runtimes() -> list[ctypes.CDLL]:
    names = {"win32": ["ucrtbase", "msvcrt"], "emscripten": []}.get(sys.platform, [None])
    found = []
    for name in names:
        with suppress(OSError):
            found.append(ctypes.CDLL(name))
    return found


def _flush_c() -> None:
    for runtime in _c_runtimes():
        runtime.fflush(None)


def _copy_of_output() -> int | None:
    """A second descriptor for standard output. None in a browser, and in a process that has no output to silence."""
    if sys.platform != "emscripten":
        with suppress(OSError):
            return os.dup(1)
    return None


def _repoint(stream: object, old: int, new: int) -> bool:
    """Make a Python stream that writes to descriptor `old` write to `new`, and say whether it was such a stream.

    The stream stays the same object, since other threads and logging handlers hold on to it.
    """
    buffer = getattr(stream, "buffer", None)
    raw = getattr(buffer, "raw", buffer)
    if buffer is None or not isinstance(raw, io.FileIO) or raw.closed or raw.closefd or raw.fileno() != old:
        return False
    name = raw.name
    io.FileIO.__init__(raw, new, "w", closefd=False)
    raw.name = name
    with suppress(OSError):
        buffer.flush()  # waits for a write that another thread has begun on the old descriptor
    if buffer is raw and threading.active_count() > 1:
        time.sleep(0.002)  # an unbuffered stream has no lock to wait on
    return True
