"""How hot loops are compiled and spread over cores.

Kernels release the GIL and run on ordinary threads. Numba's own `parallel=True` can abort the process when two
request threads enter it at once, or after a fork.
"""

import hashlib
import inspect
import os
import sys
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache, partial
from threading import Lock
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import is_jitted

from wakefield.errors import InputError

Function = TypeVar("Function", bound=Callable[..., Any])
Item = TypeVar("Item")
Result = TypeVar("Result")

_EXACT = {"nogil": True, "error_model": "numpy"}
# Sums may be reordered and fused, which lets loops vectorise; NaN and infinity keep their meaning.
_FAST = {**_EXACT, "fastmath": {"reassoc", "contract", "arcp", "nsz"}}


def kernel(function: Function) -> Function:
    """Compile numerical code on first use, and keep the machine code on disk."""
    return _cached(function, **_FAST)


def exact_kernel(function: Function) -> Function:
    """Like `kernel`, with arithmetic done exactly as written, as geometric predicates need."""
    return _cached(function, **_EXACT)


def leaf(function: Function) -> Function:
    """A kernel that allocates no array. It counts no references, which makes passing arrays to it free."""
    return _cached(function, _nrt=False, forceinline=True, **_FAST)


def inlined(function: Function) -> Function:
    """Compile a function into each kernel that calls it. It may take other compiled functions as arguments."""
    return cast(Function, numba.njit(inline="always", **_FAST)(function))


def _cached(function: Function, **options: Any) -> Function:
    """Numba notices a change in a kernel's own file only, though the kernels that it calls are compiled into it."""
    compiled = numba.njit(cache=True, **options)(function)
    with suppress(AttributeError, OSError):
        file = compiled._cache._cache_file
        file._source_stamp, file._load_index = _stamp(function.__module__), partial(_or_empty, file._load_index)
    return cast(Function, compiled)


def _or_empty(load_index: Callable[[], Any]) -> Any:
    """An index from another version can name a type that is gone. Numba unpickles it before it checks the stamp."""
    try:
        return load_index()
    except (ImportError, AttributeError):
        return {}


@cache
def _stamp(module_name: str) -> str:
    """A hash of a module's source, and of all those from which it imports kernels."""
    module = sys.modules[module_name]
    called = {value.py_func.__module__ for value in vars(module).values() if is_jitted(value)}
    stamps = "".join(_stamp(name) for name in sorted(called - {module_name}))
    return hashlib.sha256(inspect.getsource(module).encode() + stamps.encode()).hexdigest()


class _CompileClock(event.Listener):  # type: ignore[misc]
    """The time in which any thread holds Numba's lock, or waits for it."""

    def __init__(self) -> None:
        self._depth, self._since, self._total = 0, 0.0, 0.0
        self._lock = Lock()

    def on_start(self, _: object) -> None:
        with self._lock:
            if self._depth == 0:
                self._since = time.monotonic()
            self._depth += 1

    def on_end(self, _: object) -> None:
        with self._lock:
            self._depth -= 1
            if self._depth == 0:
                self._total += time.monotonic() - self._since

    def seconds(self) -> float:
        with self._lock:
            return self._total + (time.monotonic() - self._since if self._depth else 0.0)


_compile_clock = _CompileClock()
event.register("numba:compiler_lock", _compile_clock)


def working_seconds() -> float:
    """A clock that stands still while kernels compile or load, so that a first run gets as much done as a later one."""
    return time.monotonic() - _compile_clock.seconds()


def core_count() -> int:
    """Cores that one computation may use: `WAKEFIELD_THREADS`, or else all that this process is allowed."""
    chosen = os.environ.get("WAKEFIELD_THREADS", "")
    if chosen:
        if not chosen.isdecimal() or int(chosen) < 1:
            raise InputError(f"WAKEFIELD_THREADS is '{chosen}'. Give a whole number from 1, or leave it empty.")
        return int(chosen)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _pool(process_id: int) -> ThreadPoolExecutor:
    """One pool for each process, since a forked child inherits no threads."""
    return ThreadPoolExecutor(core_count(), thread_name_prefix="wakefield")


def spread(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Apply `work` to a few items side by side, and return the results in order.

    The caller does whatever no thread has started, so a busy pool, or a nested call, never makes it wait.
    """
    first, *rest = items
    futures = [_pool(os.getpid()).submit(work, item) for item in rest]
    return [work(first)] + [
        work(item) if future.cancel() else future.result() for item, future in zip(rest, futures, strict=True)
    ]
