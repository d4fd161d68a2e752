"""A study in PyWake and in FLORIS. Its wind is a table, used as it is given, and it has no existing turbines."""

from collections.abc import Callable
from typing import Any

import numpy as np

from wakefield.energy.wakes.gaussian import DECAY
from wakefield.study import Farm, Study
from wakefield.study.spacing import north_offset_deg
from wakefield.study.values import Floats
from wakefield.study.wind import shear_of

PYWAKE_MODELS = ("park", "larsen", "gaussian", "iea37")


def pywake_model(study: Study) -> Any:
    """PyWake's farm model with the same wake, overlap and summation. Its turbine types are the farm's kinds."""
    import xarray
    from py_wake.deficit_models.gaussian import BastankhahGaussianDeficit, IEA37SimpleBastankhahGaussianDeficit
    from py_wake.deficit_models.gcl import GCLDeficit
    from py_wake.deficit_models.noj import NOJDeficit
    from py_wake.deficit_models.utils import ct2a_mom1d
    from py_wake.site import XRSite
    from py_wake.site.shear import PowerShear
    from py_wake.superposition_models import SquaredSum
    from py_wake.wind_farm_models import PropagateDownwind
    from py_wake.wind_turbines import WindTurbines

    wind, decay, kinds = study.wind, study.model.wake_decay or DECAY, Farm.of(study).kinds
    assert wind.table is not None
    states = xarray.Dataset(
        {"P": (("wd", "ws"), np.array(wind.table.probability)), "TI": wind.turbulence_intensity or 0.1},
        {"wd": list(wind.table.direction_deg), "ws": list(wind.table.speed_ms)},
    )
    site = XRSite(states, interp_method="nearest", shear=PowerShear(wind.height_m, _exponent(study)))
    turbines = WindTurbines(
        [kind.name for kind in kinds],
        [kind.rotor_diameter_m for kind in kinds],
        [kind.hub_height_m for kind in kinds],
        [_pywake_curve(kind.type) for kind in kinds],
    )
    deficits: dict[str, Callable[[], Any]] = {
        "park": lambda: NOJDeficit(k=decay, ct2a=ct2a_mom1d),
        "larsen": GCLDeficit,
        "gaussian": lambda: BastankhahGaussianDeficit(k=decay, ct2a=ct2a_mom1d),
        "iea37": IEA37SimpleBastankhahGaussianDeficit,
    }
    return PropagateDownwind(site, turbines, deficits[study.model.wake](), superpositionModel=SquaredSum())


def pywake_yield(study: Study) -> Callable[[], Floats]:
    """A call that gives each turbine's yield in GWh, by PyWake's quickest path: the one without xarray."""
    model, farm, table = pywake_model(study), Farm.of(study), study.wind.table
    assert table is not None
    x, y = _turned_m(study).T

    def run() -> Floats:
        states = {"wd": np.array(table.direction_deg), "ws": np.array(table.speed_ms)}
        power_w = model(x, y, type=farm.kind_index, return_simulationResult=False, **states)[2]
        return np.asarray((power_w * table.probability).sum(axis=(1, 2)) * study.model.hours_per_year / 1e9)

    return run


def floris_yield(study: Study) -> Callable[[], float]:
    """The farm's yield in GWh by FLORIS's Jensen model, for one turbine type.

    FLORIS samples a rotor at points where PARK takes the overlap's area. One point is its quickest setting.
    """
    from floris import FlorisModel, WindRose

    table, kind = study.wind.table, Farm.of(study).kinds[0]
    curve = kind.type.curve
    assert table is not None
    assert curve is not None
    settings = FlorisModel.get_defaults()
    settings["logging"]["console"]["enable"] = False
    settings["solver"]["turbine_grid_points"] = 1
    wake = settings["wake"]
    wake["model_strings"] |= {"velocity_model": "jensen", "deflection_model": "none", "turbulence_model": "none"}
    wake["wake_velocity_parameters"]["jensen"] = {"we": study.model.wake_decay}
    wake |= dict.fromkeys([key for key in wake if key.startswith("enable_")], False)
    tables = {"wind_speed": curve.speed_ms, "power": curve.power_kw, "thrust_coefficient": curve.thrust_coefficient}
    constants = {"ref_air_density": 1.225, "ref_tilt": 0, "cosine_loss_exponent_yaw": 2, "cosine_loss_exponent_tilt": 2}
    turbine = {"turbine_type": kind.name, "hub_height": kind.hub_height_m, "rotor_diameter": kind.rotor_diameter_m}
    turbine |= {"TSR": 8, "power_thrust_table": {**{key: list(row) for key, row in tables.items()}, **constants}}
    probability = np.array(table.probability)
    rose = WindRose(np.array(table.direction_deg), np.array(table.speed_ms), 0.1, probability)
    model, (x, y) = FlorisModel(settings), _turned_m(study).T
    air = {"wind_data": rose, "wind_shear": _exponent(study), "reference_wind_height": study.wind.height_m}
    model.set(layout_x=x, layout_y=y, turbine_type=[turbine], **air)

    def run() -> float:
        model.run()
        return float(model.get_farm_AEP(hours_per_year=study.model.hours_per_year) * probability.sum() / 1e9)

    return run


def _exponent(study: Study) -> float:
    return shear_of(study.wind, study.site.kind).exponent or 0.0


def _turned_m(study: Study) -> Floats:
    """The layout in true metres, with the y axis towards the wind's own north."""
    angle = np.radians(north_offset_deg(study))
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    return np.asarray(Farm.of(study).positions_m @ turn)


def _pywake_curve(turbine_type: Any) -> Any:
    from py_wake.wind_turbines.power_ct_functions import CubePowerSimpleCt, PowerCtTabular

    if (cubic := turbine_type.cubic) is not None:
        speeds = cubic.cut_in_ms, cubic.cut_out_ms, cubic.rated_ms
        return CubePowerSimpleCt(*speeds, cubic.rated_power_kw, "kW", cubic.thrust_coefficient, ct_idle=None)
    curve = turbine_type.curve
    ends = {"ws_cutin": curve.speed_ms[0], "ws_cutout": curve.speed_ms[-1]}
    return PowerCtTabular(curve.speed_ms, curve.power_kw, "kW", curve.thrust_coefficient, **ends)
