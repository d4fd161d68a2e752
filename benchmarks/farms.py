"""Farms for the benchmarks, built from the bundled examples."""

import numpy as np
import shapely
from shapely.geometry import mapping

from wakefield.energy.climate import direction_shares, weibull_states
from wakefield.examples.benchmarks import horns_rev_1
from wakefield.study import Study


def horns_rev_table(wake: str = "park") -> Study:
    """Horns Rev 1 without cables and costs, its wind as a table of 360 directions and 23 speeds."""
    study = horns_rev_1()
    assert study.wind.sectors is not None
    directions_deg, speeds_ms = np.arange(360.0), np.arange(3.0, 26)
    sector_deg, probability = weibull_states(study.wind.sectors, np.arange(2.5, 26))
    table = {
        "direction_deg": directions_deg.tolist(),
        "speed_ms": speeds_ms.tolist(),
        "probability": (direction_shares(sector_deg, directions_deg) @ probability).tolist(),
    }
    document = {key: part for key, part in study.document().items() if key not in ("cables", "costs", "finance")}
    document["wind"] = {**document["wind"], "sectors": None, "table": table}
    document["model"] = {"wake": wake, "directions": "as_given", "hours_per_year": 8760}
    document["model"] |= {"wake_decay": 0.04} if "park" in wake else {}
    return Study.model_validate(document)


def tenfold(study: Study) -> Study:
    """Horns Rev 1 continued to 32 columns and 25 rows: 800 turbines at the same density."""
    points = [(424_000 + 560 * column + 68 * row, 6_151_000 - 556 * row) for column in range(32) for row in range(25)]
    document = study.document()
    outline = shapely.MultiPoint(points).convex_hull.buffer(2, join_style="mitre")
    document["site"] = {**document["site"], "boundary": mapping(outline)}
    return Study.model_validate({**document, "layout": [{"x": x, "y": y} for x, y in points]})
