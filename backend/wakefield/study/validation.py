"""From plain data to a study, with errors that name the place and the cause."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
import shapely
from pydantic import BaseModel, ValidationError

from wakefield.errors import InputError
from wakefield.study.study import Study
from wakefield.study.violations import TOLERANCE_M

Model = TypeVar("Model", bound=BaseModel)
Location = Sequence[str | int]

_MOST_PROBLEMS = 8
_REWORDED = {
    "missing": "this key is missing",
    "finite_number": "a finite number is needed here, not NaN or infinity",
    "float_parsing": "a number is needed here, written with a decimal point",
    "float_type": "a number is needed here",
    "tuple_type": "a list is needed here",
    "model_type": "keys and values are needed here",
    "model_attributes_type": "keys and values are needed here",
    "dict_type": "keys and values are needed here",
    "union_tag_not_found": "the key that says which kind this is, {discriminator}, is missing",
    "union_tag_invalid": "{discriminator} must be one of {expected_tags}",
    "too_short": "this is empty or too short: it needs at least {min_length} entries",
    "too_long": "this has too many entries: the limit is {max_length}",
}


def validated(model: type[Model], document: Any) -> Model:
    """The document as a model, or an `InputError` that lists what is wrong with it."""
    try:
        return model.model_validate(document)
    except ValidationError as error:
        raise InputError(describe_problems(error.errors(include_url=False), document)) from None


def describe_problems(problems: Sequence[Mapping[str, Any]], document: Any) -> str:
    """Pydantic's findings on a document, one a line, each as `place: cause`."""
    located = [(_place(problem, document), problem) for problem in problems]
    lines: dict[str, str] = {}
    for place, problem in located:
        # What is wrong inside a part explains why the part itself was not accepted.
        if not any(other.startswith((f"{place}.", f"{place}[")) for other, _ in located[:200]):
            lines.setdefault(place, f"{place}: {_cause(problem)}" if place else _cause(problem))
        if len(lines) > _MOST_PROBLEMS:
            return "\n".join([*list(lines.values())[:-1], "… and more"])
    return "\n".join(lines.values())


def _place(problem: Mapping[str, Any], document: Any) -> str:
    """The path to a problem, without the names that pydantic adds for the members of a union."""
    place = ""
    location: Location = problem["loc"]
    for depth, step in enumerate(location, start=1):
        if isinstance(document, Mapping) and step in document:
            place, document = f"{place}.{step}", document[step]
        elif isinstance(document, list | tuple) and isinstance(step, int) and step < len(document):
            place, document = f"{place}[{step}]", document[step]
        elif problem["type"] == "missing" and depth == len(location):
            place = f"{place}.{step}"
    return place.removeprefix(".")


def _cause(problem: Mapping[str, Any]) -> str:
    if problem["type"] == "value_error":
        return str(problem["msg"]).removeprefix("Value error, ")
    given = problem.get("input")
    if isinstance(given, float) and not np.isfinite(given):
        return _REWORDED["finite_number"]
    message = str(problem["msg"]).replace("Input should", "this should", 1)
    if problem["type"] in _REWORDED:
        message = _REWORDED[problem["type"]].format_map(problem.get("ctx", {}))
    return f"{message} (found {given!r:.60})" if isinstance(given, str | int | float) else message


def require_distinct_turbines(study: Study) -> None:
    """Raise if two turbines share a spot. A layout like that can be evaluated, but is not read or stored."""
    positions_m = study.frame.to_metres([(turbine.x, turbine.y) for turbine in study.layout])
    points = np.asarray(shapely.points(positions_m))
    first, second = shapely.STRtree(points).query(points, predicate="dwithin", distance=TOLERANCE_M)
    for one, other in zip(first[first < second], second[first < second], strict=True):
        turbine = study.layout[one]
        raise InputError(
            f"layout: turbines {study.turbine_name(one)} and {study.turbine_name(other)} are coincident: they stand "
            f"on the same spot, ({turbine.x:.9g}, {turbine.y:.9g}). Move or delete one of them."
        )
