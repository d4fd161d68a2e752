"""The Overpass QL query for the objects that a site needs."""

import json
from collections.abc import Iterator

from wakefield.siting.coverage import Wanted
from wakefield.study.osm import Extent, TagChoice, values_of


def overpass_query(wanted: Wanted, timeout_s: float) -> str:
    """One query, so that all objects are of one moment.

    A box finds only what has a node or an edge inside it. An area that surrounds the whole box is found by `is_in`.
    """
    west, south, east, north = wanted.site
    statements = [
        *(f"nwr{tag}({_box(wanted.extent)});" for tag in _filters(wanted.tags)),
        *(f"nwr{tag}({_box(wanted.far_extent)});" for tag in _filters(wanted.far_tags)),
        *(f"nwr.enclosing{tag};" for tag in _filters(wanted.tags)),
    ]
    return "\n".join(
        [
            f"[out:json][timeout:{max(round(timeout_s), 1)}];",
            f"is_in({(south + north) / 2:.6f},{(west + east) / 2:.6f})->.areas;",
            "(way(pivot.areas);relation(pivot.areas);)->.enclosing;",
            "(",
            *statements,
            ")->.found;",
            '(node.found;way.found;relation.found["type"~"^(multipolygon|boundary)$"];);',
            "(._;>;);",
            "out qt;",
        ]
    )


def _box(extent: Extent) -> str:
    west, south, east, north = extent
    return f"{south:.5f},{west:.5f},{north:.5f},{east:.5f}"


def _filters(choice: TagChoice) -> Iterator[str]:
    """Overpass QL escapes strings as JSON does, so a planner's tags stay text."""
    for key in choice:
        if (values := values_of(choice, key)) is None:
            yield f"[{json.dumps(key)}]"
        else:
            yield from (f"[{json.dumps(key)}={json.dumps(value)}]" for value in values)
