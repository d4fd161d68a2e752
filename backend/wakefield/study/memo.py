"""Remembering what was derived from the immutable parts of a study.

Studies that differ only in their layout share every other part, so work that is keyed on those parts is done once for
a whole drag or a whole optimisation. Parts are told apart by identity, because hashing a wind table takes longer than
evaluating it.
"""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from threading import Lock
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

_PLAIN = (str, int, float)


def _key(argument: object) -> Hashable:
    if argument is None or isinstance(argument, _PLAIN):
        return argument
    if isinstance(argument, tuple):
        return tuple(map(_key, argument))
    return ("id", id(argument))


def memoized(size: int = 16) -> Callable[[Function], Function]:
    """Keep a function's last `size` results. Arguments are positional; callers must not change a result."""

    def decorate(function: Function) -> Function:
        # An entry holds its arguments, so that their identities cannot be reused while it lives.
        entries: OrderedDict[Hashable, tuple[Any, Any]] = OrderedDict()
        lock = Lock()

        @wraps(function)
        def remembering(*arguments: Any) -> Any:
            key = _key(arguments)
            with lock:
                if key in entries:
                    entries.move_to_end(key)
                    return entries[key][1]
            result = function(*arguments)
            with lock:
                entries[key] = (arguments, result)
                if len(entries) > size:
                    entries.popitem(last=False)
            return result

        return cast(Function, remembering)

    return decorate
