"""From a planner's studies to a snapshot. It is built up from chosen fields, so a new key of a study stays private."""

import datetime
from collections.abc import Sequence

from wakefield.errors import InputError, naming
from wakefield.evaluation import evaluate
from wakefield.impact.assessment import impact_maps
from wakefield.impact.homes import homes_of
from wakefield.impact.scene import Scene
from wakefield.impact.shadow import GUIDELINE_HOURS_PER_YEAR, GUIDELINE_MINUTES_PER_DAY
from wakefield.publishing.benefits import households_supplied, municipal_payment_per_year
from wakefield.publishing.proposal import Alternative, Proposal, PublicTurbine
from wakefield.publishing.public_map import public_layers
from wakefield.publishing.snapshot import Snapshot, Surroundings
from wakefield.siting import whole_farm
from wakefield.study import Study
from wakefield.study.impact import or_defaults


def freeze(title: str, description: str, layouts: Sequence[tuple[str, Study]], date: datetime.date) -> Snapshot:
    """A snapshot of named layouts of one site."""
    study = layouts[0][1]
    if study.frame.is_local:
        raise InputError("Residents need a map, and this site's crs is 'local'. Import it with a real crs.")
    impact, homes = or_defaults(study.impact), homes_of(_public_part(study))
    proposal = Proposal(
        title=title,
        description=description,
        date=date,
        kind=study.site.kind,
        flat_ground=study.site.elevation_m is None,
        wind_assumed=study.wind.assumed,
        invented_map=bool(study.site.osm and study.site.osm.invented),
        layers=public_layers(study),
        household_kwh_per_year=impact.household_kwh_per_year,
        municipal_payment_per_mwh=impact.municipal_payment_per_mwh,
        shadow_guideline_hours_per_year=GUIDELINE_HOURS_PER_YEAR,
        shadow_guideline_minutes_per_day=GUIDELINE_MINUTES_PER_DAY,
        alternatives=[_alternative(name, layout) for name, layout in layouts],
    )
    x, y = study.frame.from_metres([study.frame.centre_m])[0].tolist()
    surroundings = Surroundings(
        crs=study.crs,
        centre=(x, y),
        elevation_m=study.site.elevation_m,
        homes_m=homes.positions_m.round(1).tolist(),
        areas=list(homes.areas),
        limit_dba=impact.limits,
        noise_margin_db=impact.noise_margin_db,
    )
    return Snapshot(proposal=proposal, surroundings=surroundings)


def _public_part(study: Study) -> Study:
    """The study without its private layers, so that no home or turbine in them shows in an answer."""
    layers = tuple(layer for layer in study.site.layers if not layer.private)
    return study.replace(site=study.site.replace(layers=layers, rules=()))


def _alternative(name: str, study: Study) -> Alternative:
    farm = whole_farm(_public_part(study))
    with naming(f"Layout '{name}'"):
        if farm.existing.all():
            raise InputError("it has no planned turbine. Place some, or leave it out.")
        result = evaluate(study)
    scene = Scene.of(study, farm)
    return Alternative(
        name=name,
        turbines=_turbines(scene),
        capacity_mw=round(result.capacity_mw, 2),
        net_aep_gwh=_roughly(result.net_aep_gwh),
        households=int(_roughly(households_supplied(study, result))),
        municipal_payment_per_year=int(_roughly(municipal_payment_per_year(study, result))),
        sound_power_assumed=any(farm.kinds[index].type.sound_power_dba is None for index in set(farm.kind_index)),
        maps=impact_maps(scene, lambda points_m: study.frame.to_lonlat(points_m).round(5)),
    )


def _turbines(scene: Scene) -> list[PublicTurbine]:
    return [
        PublicTurbine(
            name=scene.names[index],
            longitude=longitude,
            latitude=latitude,
            hub_height_m=scene.hub_height_m[index],
            rotor_diameter_m=scene.rotor_diameter_m[index],
            sound_power_dba=scene.sound_power_dba[index],
            existing=bool(scene.existing[index]),
        )
        for index, (longitude, latitude) in enumerate(scene.terrain.frame.to_lonlat(scene.positions_m).round(7))
    ]


def _roughly(figure: float) -> float:
    """Two significant digits: a forecast of yield deserves no more, and its details are the planner's own."""
    return float(f"{figure:.2g}")
