"""A study whose wind is some of its own wind states, changed."""

from wakefield.study import Study
from wakefield.study.values import Floats
from wakefield.study.wind import Table


def with_wind_table(study: Study, direction_deg: Floats, speed_ms: Floats, probability: Floats) -> Study:
    """The study in exactly these states, with directions from true north. They need not keep a file's limits."""
    table = Table.model_construct(
        direction_deg=tuple(direction_deg % 360), speed_ms=tuple(speed_ms), probability=tuple(map(tuple, probability))
    )
    wind = study.wind.model_copy(update={"sectors": None, "table": table, "slots": (), "north": "geographic"})
    return study.model_copy(update={"wind": wind, "model": study.model.replace(directions="as_given")})
