"""From OpenStreetMap tags to the classes of objects that rules name."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from wakefield.study.osm import TagChoice, Tags, is_chosen, values_of
from wakefield.study.rules import ObjectClass

_HOMES = (
    *("house", "detached", "semidetached_house", "terrace", "apartments"),
    *("residential", "bungalow", "dormitory", "farm"),
)
_PERHAPS_HOMES = ("yes", "construction", "cabin", "houseboat", "static_caravan", "hotel")
_NATURE = ("1", "1a", "1b", "2", "3", "4", "97")


def _is_wind_turbine(tags: Tags) -> bool:
    return tags.get("generator:source") == "wind" or tags.get("generator:method") == "wind_turbine"


def _is_home(tags: Tags) -> bool:
    return tags["building"] in (*_HOMES, *_PERHAPS_HOMES) and not _is_wind_turbine(tags)


def _is_above_ground(tags: Tags) -> bool:
    return tags.get("tunnel", "no") in ("no", "building_passage") and tags.get("location") != "underground"


def _beacon_type(tags: Tags) -> str:
    return tags.get("beacon:type", "VOR").upper()


def _protects_water(tags: Tags) -> bool:
    return tags.get("boundary") == "water_protection_area" or tags.get("protect_class") == "12"


def _protects_landscape(tags: Tags) -> bool:
    return tags.get("protect_class") == "5"


def _protects_nature(tags: Tags) -> bool:
    if "protect_class" in tags and tags.get("boundary") != "national_park":
        reserve = tags.get("leisure") == "nature_reserve" and tags["protect_class"] not in ("5", "12", "24")
        return reserve or tags["protect_class"] in _NATURE
    return tags.get("leisure") == "nature_reserve" or tags.get("boundary") == "national_park"


class Definition(NamedTuple):
    """Objects with any of the tags that also pass the test."""

    title: str
    noun: str
    """For one object that has no name."""
    tags: TagChoice
    test: Callable[[Tags], bool] = bool
    far: bool = False
    """Rare, and of concern over many kilometres."""


_MAIN_ROADS = ("trunk", "trunk_link", "primary", "primary_link", "secondary", "secondary_link")
_RESERVES: TagChoice = {"boundary": ("protected_area", "national_park"), "leisure": "nature_reserve"}
CLASSES: dict[ObjectClass, Definition] = {
    "dwellings": Definition("Homes", "a home", {"building": True}, _is_home),
    "other_buildings": Definition("Other buildings", "a building", {"building": True}, lambda tags: not _is_home(tags)),
    "settlements": Definition("Settlements", "a settlement", {"landuse": "residential"}),
    "care": Definition(
        "Care and spa",
        "a place of care",
        {
            "amenity": ("hospital", "nursing_home", "retirement_home"),
            "building": "hospital",
            "healthcare": ("hospital", "hospice", "rehabilitation"),
            "social_facility": ("nursing_home", "assisted_living", "group_home"),
            "leisure": "spa",
        },
    ),
    "leisure": Definition(
        "Camping and leisure",
        "a leisure site",
        {"tourism": ("camp_site", "caravan_site", "theme_park", "zoo"), "leisure": ("resort", "water_park")},
    ),
    "industry": Definition(
        "Industry and trade", "commercial land", {"landuse": ("industrial", "commercial", "retail")}
    ),
    "motorways": Definition("Motorways", "a motorway", {"highway": ("motorway", "motorway_link")}, _is_above_ground),
    "main_roads": Definition("Main roads", "a main road", {"highway": _MAIN_ROADS}, _is_above_ground),
    "minor_roads": Definition(
        "Minor roads",
        "a minor road",
        {"highway": ("tertiary", "unclassified", "residential", "living_street")},
        _is_above_ground,
    ),
    "railways": Definition(
        "Railways", "a railway", {"railway": ("rail", "light_rail", "narrow_gauge", "tram")}, _is_above_ground
    ),
    "power_lines": Definition(
        "Overhead lines", "an overhead line", {"power": ("line", "minor_line")}, _is_above_ground
    ),
    "airfields": Definition(
        "Airfields", "an airfield", {"aeroway": ("aerodrome", "airstrip", "runway", "heliport")}, far=True
    ),
    "beacons": Definition(
        "Beacons (VOR)", "a beacon", {"airmark": "beacon"}, lambda tags: _beacon_type(tags).startswith("VOR"), far=True
    ),
    "doppler_beacons": Definition(
        "Doppler beacons (DVOR)",
        "a beacon",
        {"airmark": "beacon"},
        lambda tags: _beacon_type(tags).startswith("DVOR"),
        far=True,
    ),
    "radars": Definition(
        "Radar", "a radar", {"tower:type": "radar", "man_made": "radar", "monitoring:weather_radar": "yes"}, far=True
    ),
    "military": Definition(
        "Military land", "military land", {"landuse": "military", "military": ("airfield", "range", "training_area")}
    ),
    "water": Definition(
        "Water",
        "a body of water",
        {"natural": "water", "landuse": "reservoir", "waterway": ("river", "riverbank", "canal")},
        _is_above_ground,
    ),
    "water_protection": Definition(
        "Water protection",
        "a water protection area",
        {"boundary": ("protected_area", "water_protection_area")},
        _protects_water,
    ),
    "forest": Definition("Forest", "a forest", {"landuse": "forest", "natural": "wood"}),
    "protected_areas": Definition("Protected nature", "a protected area", _RESERVES, _protects_nature),
    "protected_landscapes": Definition("Protected landscape", "a protected landscape", _RESERVES, _protects_landscape),
    "monuments": Definition(
        "Monuments", "a monument", {"historic": ("castle", "monument", "monastery", "archaeological_site")}
    ),
    "turbines": Definition("Existing turbines", "a turbine", {"power": "generator"}, _is_wind_turbine, far=True),
}

LABEL_KEYS = frozenset({"name", "ref", "addr:street", "addr:housenumber"})
DESCRIBING_KEYS = frozenset(
    {
        *LABEL_KEYS,
        *("area", "tunnel", "location", "protect_class", "beacon:type"),
        *("generator:source", "generator:method", "generator:output:electricity"),
        *("height", "height:hub", "rotor:diameter"),
    }
)
"""Tags that choose no object, but tell what a chosen one is."""


def classify(tags: Tags) -> list[ObjectClass]:
    """Every class that an object with these tags belongs to."""
    return [name for name, each in CLASSES.items() if is_chosen(tags, each.tags) and each.test(tags)]


def is_of_far_concern(tags: Tags) -> bool:
    return any(each.far and is_chosen(tags, each.tags) and each.test(tags) for each in CLASSES.values())


def may_not_be_a_home(tags: Tags) -> bool:
    """Whether a building counts as a home only because nothing says otherwise."""
    return tags.get("building") in _PERHAPS_HOMES


def joined(choices: Iterable[TagChoice]) -> TagChoice:
    """The choice of everything that any of the given ones takes."""
    whole: TagChoice = {}
    for choice in choices:
        for key in choice:
            held, more = values_of(whole, key), values_of(choice, key)
            whole[key] = True if held is None or more is None else tuple(dict.fromkeys(held + more))
    return whole


def lacking(held: TagChoice, wanted: TagChoice) -> list[str]:
    """The wanted tags that are not among the held ones, as `key=value`."""
    missing = []
    for key in wanted:
        if (have := values_of(held, key)) is not None:
            values = values_of(wanted, key)
            missing += [f"{key}=*"] if values is None else [f"{key}={value}" for value in values if value not in have]
    return missing
