"""Eight numbers that a kernel handles as one, with +, −, *, /, `min`, `max` and `math.sqrt`.

A loop over a turbine's wind speeds is so short that Numba's own vectorised form spends most of its time on checks.
LLVM splits a vector into whatever registers the processor has. Vectors exist in compiled code only.
"""

import math
import operator
from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import ArrayLike

from wakefield.compiled import leaf
from wakefield.study.values import Floats

WIDTH = 8
_LANES, _INDEX = ir.VectorType(ir.DoubleType(), WIDTH), ir.IntType(32)


class _VectorType(types.Type):  # type: ignore[misc]
    pass


_VECTOR = _VectorType(f"Vector{WIDTH}")
register_model(_VectorType)(lambda manager, own: models.PrimitiveModel(manager, own, _LANES))


@leaf
def whole_vectors(count: int) -> int:
    """Rounded up to a multiple of `WIDTH`."""
    return (count + WIDTH - 1) & -WIDTH


def aligned(*shape: int, fill: ArrayLike | None = None) -> Floats:
    """An array in which no vector lies across two cache lines, which would double the time to reach it."""
    room = np.empty(math.prod(shape) + WIDTH)
    start = -room.__array_interface__["data"][0] // room.itemsize % WIDTH
    array = room[start : start - WIDTH].reshape(shape)
    if fill is not None:
        array[:] = fill
    return array


def _spread(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """A number as a vector of it."""
    if kind == _VECTOR:
        return value
    first = builder.insert_element(_LANES(None), context.cast(builder, value, kind, types.float64), _INDEX(0))
    return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, WIDTH)(None))


def _lowering(build: Callable[..., Any]) -> Callable[..., Any]:
    """`build` takes an LLVM builder, and every argument as a vector."""
    return lambda context, builder, signature, values: build(
        builder, *(_spread(context, builder, *given) for given in zip(signature.args, values, strict=True))
    )


def _call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    function = get_or_insert_function(builder.module, ir.FunctionType(result, [each.type for each in values]), name)
    return builder.call(function, values, fastmath=("reassoc",))


def _define(function: Any, count: int, build: Callable[..., Any]) -> None:
    """Make a function work lane by lane, where any of its arguments is a vector."""

    def typer(one: Any, other: Any = None) -> Any:
        return _VECTOR if _VECTOR in (one, other) else None

    type_callable(function)(lambda _: typer)
    for kinds in product((_VectorType, types.Number), repeat=count):
        if _VectorType in kinds:
            lower_builtin(function, *kinds)(_lowering(build))


for _name, _build in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _function in (getattr(operator, _name), getattr(operator, f"i{_name}")):
        _define(_function, 2, getattr(ir.IRBuilder, _build))
_define(min, 2, lambda builder, one, other: builder.select(builder.fcmp_ordered("<", one, other), one, other))
_define(max, 2, lambda builder, one, other: builder.select(builder.fcmp_ordered(">", one, other), one, other))
_define(math.sqrt, 1, lambda builder, value: _call(builder, f"llvm.sqrt.v{WIDTH}f64", _LANES, value))


def _address(context: Any, builder: Any, kind: Any, array: Any, at: Any) -> Any:
    assert (kind.dtype, kind.layout) == (types.float64, "C")
    first = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(first, [at]), _LANES.as_pointer())


@intrinsic  # type: ignore[untyped-decorator]
def load(_: Any, array: Any, at: Any) -> Any:
    """The vector that starts at a flat index of a contiguous array. Bounds are not checked."""

    def lower(context: Any, builder: Any, _: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, array, *values), align=8)

    return _VECTOR(array, types.intp), lower


@intrinsic  # type: ignore[untyped-decorator]
def store(_: Any, array: Any, at: Any, value: Any) -> Any:
    """The reverse of `load`. A number fills the whole vector."""

    def lower(context: Any, builder: Any, _: Any, values: Any) -> Any:
        address = _address(context, builder, array, *values[:2])
        builder.store(_spread(context, builder, value, values[2]), address, align=8)

    return types.none(array, types.intp, value), lower


@intrinsic  # type: ignore[untyped-decorator]
def total(_: Any, vector: Any) -> Any:
    def build(builder: Any, value: Any) -> Any:
        return _call(builder, f"llvm.vector.reduce.fadd.v{WIDTH}f64", ir.DoubleType(), ir.DoubleType()(-0.0), value)

    return types.float64(vector), _lowering(build)


@intrinsic  # type: ignore[untyped-decorator]
def any_below(_: Any, vector: Any, limit: Any) -> Any:
    def build(builder: Any, value: Any, bound: Any) -> Any:
        bits = builder.bitcast(builder.fcmp_ordered("<", value, bound), ir.IntType(WIDTH))
        return builder.icmp_unsigned("!=", bits, bits.type(0))

    return types.boolean(vector, limit), _lowering(build)


@intrinsic  # type: ignore[untyped-decorator]
def where_below(_: Any, vector: Any, limit: Any, below: Any, otherwise: Any) -> Any:
    """Like `np.where(vector < limit, below, otherwise)`."""

    def build(builder: Any, value: Any, bound: Any, *choices: Any) -> Any:
        return builder.select(builder.fcmp_ordered("<", value, bound), *choices)

    return _VECTOR(vector, limit, below, otherwise), _lowering(build)
