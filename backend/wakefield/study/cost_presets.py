"""Ready-made `costs`, `finance` and `cables`. A study names one with `preset`, and may change any of its keys."""

from typing import Any, Literal, NamedTuple

from wakefield.study.values import suggestion

Section = Literal["costs", "finance", "cables"]


class Preset(NamedTuple):
    """The three sections of a study, as they would be written in its file."""

    title: str
    kind: Literal["onshore", "offshore"]
    costs: dict[str, Any]
    finance: dict[str, Any]
    cables: dict[str, Any] | None


def _cables(voltage_kv: float, *types: tuple[float, float]) -> dict[str, Any]:
    return {"voltage_kv": voltage_kv, "types": [{"capacity_mw": mw, "cost_per_m": cost} for mw, cost in types]}


def _finance(discount_rate: float, lifetime_years: int, tariff_per_mwh: float | None = None) -> dict[str, Any]:
    return {"discount_rate": discount_rate, "lifetime_years": lifetime_years, "tariff_per_mwh": tariff_per_mwh}


_ASSUMED = {
    "currency": "EUR",
    "price_year": 2025,
    "assumed": True,
    "source": "Round figures, assumed for a first look.",
}
_OFFSHORE_CABLES = _cables(66, (40, 300), (65, 430), (90, 620))

# Lo 2020, tables 1, 20 and 21: project, substation, and a turbine over its MW, in millions; laying a metre; connecting
# a turbine; operating a MW for a year; discount rate; lifetime.
_LO_FARMS = {
    "horns-rev-1": ("Horns Rev 1", 1, 14, 14, 1.8 / 2, 555, 66_000, 85_000, 0.0275, 20),
    "dantysk": ("DanTysk", 1, 60, 60, 8 / 3.6, 700, 100_000, 200_000, 0.0275, 20),
    "sandbank": ("Sandbank", 1, 70, 65, 11.5 / 4, 720, 120_000, 240_000, 0.0275, 20),
    "anholt": ("Anholt", 20, 68, 66.7, 8 / 3.6, 556, 66_266, 150_000, 0.0075, 25),
    "horns-rev-2": ("Horns Rev 2", 20, 25, 48, 2.7 / 2.3, 556, 66_266, 150_000, 0.01, 25),
    "horns-rev-3": ("Horns Rev 3", 20, 57, 65, 15.4 / 8, 556, 66_266, 150_000, 0.01, 25),
    "rodsand-1": ("Rødsand 1", 21, 14, 135, 2 / 2.3, 650, 66_266, 150_000, 0.0275, 25),
    "rodsand-2": ("Rødsand 2", 21, 18, 180, 2.7 / 2.3, 550, 66_266, 150_000, 0.0275, 25),
}


def _from_lo(name: str) -> Preset:
    title, table, project, substation, turbine, laying, connection, operation, rate, years = _LO_FARMS[name]
    costs = {
        "currency": "EUR",
        "price_year": 2020,
        "source": f"Lo 2020, table {table} and equation 19. Price year, cable capacities and tariff are assumed.",
        "project": round(project * 1e6),
        "substation": round(substation * 1e6),
        "turbine_per_mw": round(turbine * 1e6),
        "foundation_per_mw": 306_700 - 5 * 5383,
        "foundation_per_mw_m": 5383,
        "cable_laying_per_m": laying,
        "cable_connection": connection,
        "operation_per_mw_year": operation,
    }
    return Preset(
        f"{title} (Lo 2020)", "offshore", costs, _finance(rate, years, 120), _cables(33, (16, 131), (36, 400))
    )


PRESETS: dict[str, Preset] = {
    "onshore": Preset(
        "Onshore today",
        "onshore",
        _ASSUMED
        | {
            "project_per_mw": 180_000,
            "substation": 600_000,
            "grid_connection_per_mw": 90_000,
            "turbine_per_mw": 900_000,
            "tower_per_m": 10_000,
            "foundation": 200_000,
            "foundation_per_mw": 70_000,
            "cable_laying_per_m": 60,
            "cable_connection": 15_000,
            "operation_per_mw_year": 35_000,
            "operation_per_mwh": 7,
            "decommissioning_per_mw": 60_000,
        },
        _finance(0.04, 25, 75),
        _cables(33, (15, 30), (24, 45), (36, 75)),
    ),
    "offshore": Preset(
        "Offshore today",
        "offshore",
        _ASSUMED
        | {
            "project_per_mw": 350_000,
            "substation": 20_000_000,
            "grid_connection_per_mw": 550_000,
            "turbine_per_mw": 1_400_000,
            "tower_per_m": 10_000,
            "foundation": 800_000,
            "foundation_per_mw": 200_000,
            "foundation_per_mw_m": 10_000,
            "cable_laying_per_m": 400,
            "cable_connection": 150_000,
            "operation_per_mw_year": 80_000,
            "decommissioning_per_mw": 300_000,
        },
        _finance(0.055, 25, 90),
        _OFFSHORE_CABLES,
    ),
    "lifecycle": Preset(
        "Offshore today, by vessel days (lifecycle)",
        "offshore",
        _ASSUMED | {"model": "lifecycle", "source": "The model of Pillai et al. 2017, with assumed rates."},
        _finance(0.055, 25, 90),
        _OFFSHORE_CABLES,
    ),
    "nrel": Preset(
        "NREL scaling model (Wade 2018)",
        "offshore",
        {"model": "nrel", "source": "Wade 2018, chapter 4 and appendix B. The finance is assumed."},
        _finance(0.07, 20, 120),
        _cables(36, (20, 381 * 1.25)),
    ),
    **{name: _from_lo(name) for name in _LO_FARMS},
    "herzog": Preset(
        "Onshore (Herzog 2022)",
        "onshore",
        {
            "currency": "EUR",
            "price_year": 2022,
            "source": "Herzog 2022, table 4. Its fixed sum for cabling is part of the project.",
            "project": 120_000 + 170_000,
            "substation": 30_000,
            "turbine": 1_000_000,
            "foundation": 280_000,
            "operation_per_mw_year": 85_000,
        },
        _finance(0.003, 10),
        None,
    ),
}


def with_preset(section: Section, given: Any) -> Any:
    """A section of a study, with the keys of the preset that it names beneath its own."""
    if not (isinstance(given, dict) and "preset" in given):
        return given
    name = str(given["preset"])[:80]
    offered = {key: getattr(preset, section) for key, preset in PRESETS.items() if getattr(preset, section)}
    if name not in offered:
        raise ValueError(f"there is no preset '{name}' for {section}. {suggestion(name, list(offered))}")
    return offered[name] | {key: value for key, value in given.items() if key != "preset"}
