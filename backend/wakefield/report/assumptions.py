"""Everything that a report's figures rest on, and where it comes from, as labelled facts."""

from collections.abc import Iterable, Iterator

from wakefield.energy.conditions import prepare
from wakefield.energy.curves import operating_range_ms
from wakefield.energy.wakes.model import Rotor
from wakefield.impact import noise, shadow
from wakefield.impact.assessment import Assessment
from wakefield.report.prices import price_facts
from wakefield.report.subject import Subject
from wakefield.report.wording import count, exact, heading, loss_title, percent, plainly, quantity
from wakefield.study import Study
from wakefield.study.cables import Cables
from wakefield.study.frame import parse_crs
from wakefield.study.grid import Grid
from wakefield.study.impact import or_defaults
from wakefield.study.money import Costs, Finance
from wakefield.study.rules import PresetChoice, rule_presets
from wakefield.study.spacing import main_direction_deg
from wakefield.study.wind import shear_of

Facts = Iterator[tuple[str, str]]

_NOT_STATED = "Not stated"
_WAKE_SOURCES = {
    "park": "Jensen (1983) and Katić and others (1986)",
    "modified-park": "Lo (2020)",
    "binary-park": "Wade (2018)",
    "larsen": "G. C. Larsen (2009)",
    "gaussian": "Bastankhah and Porté-Agel (2014)",
    "iea37": "IEA Wind Task 37",
}
_COST_MODELS = {
    "itemised": "A list of prices, after Lo (2020) and Herzog (2022)",
    "nrel": "NREL's offshore scaling model, after Wade (2018)",
    "lifecycle": "Supply, vessel days, operation and removal, after Pillai and others (2017)",
}
_CABLE_METHODS = {
    "pos": "Planar Open Savings, after Wade (2018)",
    "esau-williams": "Esau-Williams, after Wade (2018)",
    "hybrid": "A hybrid of Planar Open Savings and Esau-Williams, after Wade (2018)",
    "best": "The best network that OptiWindNet's search found",
}
_NOISE_METHOD = (
    "ISO 9613-2 with the German interim method: every turbine at full sound power, the home downwind of all, "
    "hard ground and nothing in the way"
)
_SHADOW_METHOD = "The astronomical worst case: the sun always shines, and every rotor always turns and faces it"
_GROUND = {
    "flat": "Taken as flat",
    "measured": "From the grid of ground heights",
    "estimated": "From the grid of ground heights, and estimated beyond it",
}


def assumptions(subject: Subject, homes: Assessment | None, *, with_costs: bool) -> dict[str, list[tuple[str, str]]]:
    """By topic. A topic that plays no part in the report is left out."""
    study = subject.study
    topics: dict[str, Iterable[tuple[str, str]]] = {
        "Site and map": [*_place(study), *_rules(study)],
        "Wind": _wind(study),
        "Turbines": _turbines(subject),
        "Yield": _yield(subject),
        "Noise and shadow": _impact(study, homes) if homes else (),
        "Cables": _cables(subject, study.cables, with_costs) if study.cables else (),
        "Costs": _costs(study.costs) if study.costs and with_costs else (),
        "Finance": _finance(study.finance, study.costs) if study.finance and with_costs else (),
    }
    return {topic: rows for topic, facts in topics.items() if (rows := list(facts))}


def _place(study: Study) -> Facts:
    site, frame = study.site, study.frame
    if frame.is_local:
        yield "Coordinates", "Plain metres, with no place on earth. The y axis is taken as north"
    else:
        longitude, latitude = frame.to_lonlat([frame.centre_m])[0]
        north, east = "N" if latitude >= 0 else "S", "E" if longitude >= 0 else "W"
        yield "Centre of the site", f"{abs(latitude):.4f}° {north}, {abs(longitude):.4f}° {east}"
        yield "Coordinates", _crs_title(study.crs)
    if osm := site.osm:
        state = f"as of {osm.date.day} {osm.date:%B %Y}" if osm.date else "of an unknown date"
        yield (
            "Map",
            "Invented" if osm.invented else f"© OpenStreetMap contributors (ODbL), {state}. Read from {osm.source}",
        )
    if site.overruled:
        yield "Corrections to the map", f"The planner reclassed or ignored {count(len(site.overruled), 'object')}"
    if site.layers:
        hidden = ". Private ones are not drawn" if any(layer.private for layer in site.layers) else ""
        yield "The planner's own data", count(len(site.layers), "map layer") + hidden
    for label, value in (("Water depth", site.water_depth_m), ("Ground heights", site.elevation_m)):
        if value is not None:
            yield (
                label,
                f"A grid. Source: {value.source or _NOT_STATED}" if isinstance(value, Grid) else quantity(value, "m"),
            )


def _crs_title(crs: str) -> str:
    parsed = parse_crs(crs)
    if code := parsed.to_authority(min_confidence=100):
        return f"{parsed.name} ({':'.join(code)})"
    return crs if parsed.name == "unknown" else parsed.name


def _rules(study: Study) -> Facts:
    site, (along_d, across_d) = study.site, study.spacing.axes_d
    spacing = f"At least {exact(along_d)} rotor diameters"
    if along_d != across_d:
        spacing += f" along the direction {main_direction_deg(study):.0f}°, and {exact(across_d)} across it"
    yield "Between turbines", spacing
    if isinstance(site.rules, PresetChoice):
        preset = rule_presets()[site.rules.preset]
        yield "Distance rules", f"{preset.title}, as of {preset.as_of}. {preset.note}"
    if site.listed_rules or site.rotor_inside:
        yield "Distances are kept by", "The whole rotor" if site.rotor_inside else "The centre of the tower"
    if site.wind_areas:
        only = "Land outside them is closed" if site.wind_areas_only else "Land outside them is open too"
        yield "Designated wind areas", f"{len(site.wind_areas)}. {only}"
    for label, limit, unit in (
        ("Smallest usable patch", site.min_patch_ha, "ha"),
        ("Greatest tip height", site.max_tip_height_m, "m"),
        ("Least mean wind speed", site.min_mean_speed_ms, "m/s at the hub"),
    ):
        if limit:
            yield label, quantity(limit, unit)


def _wind(study: Study) -> Facts:
    wind, shear = study.wind, shear_of(study.wind, study.site.kind)
    source = wind.source or _NOT_STATED
    yield "Source", source + (" (a placeholder)" if wind.assumed and "placeholder" not in source else "")
    if wind.sectors:
        form = f"Weibull distributions in {count(len(wind.sectors.frequency), 'sector')}"
    else:
        assert wind.table is not None
        directions, speeds = len(wind.table.direction_deg), len(wind.table.speed_ms)
        form = f"A table of {count(directions, 'direction')} and {count(speeds, 'speed')}"
    north = "grid north" if wind.north == "grid" else "true north"
    yield "Form", f"{form}, at {quantity(wind.height_m, 'm')}, measured from {north}. The same all over the site"
    law = f"Power law with an exponent of {exact(shear.exponent or 0)}"
    if shear.roughness_m:
        law = f"Log law with a roughness of {quantity(shear.roughness_m, 'm')}"
    yield "Growth with height", law + ("" if wind.shear else " (a default)")
    density = wind.air_density_kg_m3
    yield "Air density", quantity(density, "kg/m³", 3) if density else "Power curves are used as they are"


def _turbines(subject: Subject) -> Facts:
    study = subject.study
    for name in dict.fromkeys(study.type_name(turbine.type) for turbine in study.layout):
        turbine_type = study.turbine_types[name]
        cut_in_ms, cut_out_ms = operating_range_ms(turbine_type)
        facts = [f"Source: {(turbine_type.source or _NOT_STATED).rstrip('.')}"]
        facts.append(f"Runs from {exact(cut_in_ms)} to {quantity(cut_out_ms, 'm/s')}")
        facts += [f"Estimated: {plainly(', '.join(turbine_type.estimated))}"] if turbine_type.estimated else []
        yield name, ". ".join(facts)


def _yield(subject: Subject) -> Facts:
    study, model = subject.study, subject.study.model
    prepared = prepare(study, tuple(kind for kind, _ in subject.kinds) or (subject.main_kind,))
    rotors = [Rotor(*rotor) for rotor in prepared.conditions.rotors]
    yield (
        "Wake model",
        f"{prepared.wake.title}, after {_WAKE_SOURCES[model.wake]}. Wakes add as the root of the sum of squares",
    )
    if prepared.wake.uses_turbulence:
        yield "Turbulence intensity", percent(rotors[0].turbulence)
    else:
        yield "Wake decay", ", ".join(dict.fromkeys(exact(rotor.decay) for rotor in rotors))
    if model.wake == "binary-park" and model.wake_length_d:
        yield "Wakes end after", quantity(model.wake_length_d, "rotor diameters")
    yield "Wind directions", str(len(prepared.climate.direction_deg))
    yield "A year has", quantity(model.hours_per_year, "hours")
    losses = [f"{loss_title(name).lower()} {percent(share)}" for name, share in study.losses if share]
    yield "Losses after wakes", heading(", ".join(losses)) or "None: no allowance is made for downtime or wear"
    yield "Not modelled", "Hills, blockage, the turbulence that wakes add, and shutdowns for noise, shadow or wildlife"
    yield "A household uses", quantity(or_defaults(study.impact).household_kwh_per_year, "kWh a year")


def _impact(study: Study, homes: Assessment) -> Facts:
    limits = homes.noise_limit_dba
    yield "Noise", f"{_NOISE_METHOD}, {quantity(noise.RECEIVER_HEIGHT_M, 'm')} above the ground"
    yield "Night limits", "Those of Germany's TA Lärm" if limits == or_defaults(None).limits else "Set by the planner"
    yield "Villages and lone homes", quantity(limits.mixed, "dB(A)")
    yield "Residential areas", quantity(limits.residential, "dB(A)")
    yield "Quiet areas and care homes", quantity(limits.quiet, "dB(A)")
    yield "Safety margin", f"{quantity(homes.noise_margin_db, 'dB')}, which is not included in the levels"
    if not study.frame.is_local:
        height = quantity(shadow.RECEIVER_HEIGHT_M, "m")
        yield "Shadow", f"{_SHADOW_METHOD}. Counted {height} above the ground, to {shadow.REACH_D:.0f} rotor diameters"
    yield "Ground", _GROUND[homes.ground]


def _cables(subject: Subject, cables: Cables, with_costs: bool) -> Facts:
    design, costs = subject.result.cables, subject.study.costs
    currency = costs.currency if costs else "in money"
    yield "Network", _CABLE_METHODS[design.method if design else cables.method]
    yield "Voltage", f"{quantity(cables.voltage_kv, 'kV')} at {quantity(cables.frequency_hz, 'Hz')}"
    yield "Loss tangent", exact(cables.loss_tangent)
    for cable in cables.types:
        ohm = cable.resistance_ohm_per_km
        figures = [quantity(cable.capacity_mw, "MW"), quantity(cable.capacitance_uf_per_km, "µF/km")]
        figures.append("resistance estimated" if ohm is None else quantity(ohm, "Ω/km"))
        figures += [quantity(cable.cost_per_m, f"{currency} per metre")] if with_costs else []
        yield cable.name or f"Cable for {cable.title}", ", ".join(figures)
    for label, most in (
        ("Most cables at a substation", cables.max_feeders),
        ("Most cables at a turbine", cables.max_connections),
    ):
        if most:
            yield label, str(most)
    if subject.study.site.exclusions:
        yield "Excluded areas", "Cables go round them" if cables.avoid_exclusions else "Cables may cross them"
    if cables.pipelines:
        price = f". A crossing costs {quantity(cables.crossing_cost, currency)}" if with_costs else ""
        yield "Pipelines", f"{len(cables.pipelines)}{price}"


def _costs(costs: Costs) -> Facts:
    yield "Model", _COST_MODELS[costs.model]
    yield "Source", costs.source or _NOT_STATED
    year = f" of {costs.price_year}" if costs.price_year else ""
    yield "Prices", f"{costs.currency}{year}" + (". Placeholders, not quotes for this project" if costs.assumed else "")
    yield from price_facts(costs)


def _finance(finance: Finance, costs: Costs | None) -> Facts:
    yield "Discount rate", f"{percent(finance.discount_rate)}, in real terms and before tax"
    yield "Lifetime", count(finance.lifetime_years, "year")
    unit, tariff = f"{costs.currency if costs else 'in money'} per MWh", finance.tariff_per_mwh
    if isinstance(tariff, tuple):
        yield (
            "Tariff",
            f"{', '.join(map(exact, tariff))} {unit}, for {count(24 // len(tariff), 'hour')} each from midnight",
        )
    elif tariff is not None:
        yield "Tariff", quantity(tariff, unit)
