"""The wake models in plain NumPy, straight from their formulas, for the compiled ones to be compared with."""

import numpy as np


def disc_overlap(apart, wake, rotor):
    if apart >= wake + rotor:
        return 0.0
    if apart <= abs(wake - rotor):
        return min(wake / rotor, 1) ** 2
    angles = [np.arccos((apart**2 + a**2 - b**2) / (2 * apart * a)) for a, b in ((wake, rotor), (rotor, wake))]
    area = sum(radius**2 * (angle - np.sin(2 * angle) / 2) for radius, angle in zip((wake, rotor), angles, strict=True))
    return area / (np.pi * rotor**2)


def deficit(wake, x, r, diameter, target_diameter, ct, decay, turbulence):
    radius, target = diameter / 2, target_diameter / 2
    if wake.endswith("park"):
        wide = radius + decay * x
        cover = {
            "park": disc_overlap(r, wide, target),
            "modified-park": max(min(r + target, wide) - max(r - target, -wide), 0) / target_diameter,
            "binary-park": float(disc_overlap(r, wide, target) >= 0.5),
        }[wake]
        return cover * (1 - np.sqrt(1 - ct)) / (1 + decay * x / radius) ** 2
    root = np.sqrt(1 - (ct if wake == "larsen" else np.minimum(ct, 0.899)))
    b = (1 + root) / (2 * root)
    if wake == "larsen":
        r96 = 0.435449861 * np.exp(0.797853685 * ct**2 - 0.124807893 * ct + 0.136821858) * (15.6298 * turbulence + 1)
        effective = diameter * np.sqrt(b)
        x0 = 9.6 * diameter / ((2 * r96 * diameter / effective) ** 3 - 1)
        wide = effective / 2 * ((x + x0) / x0) ** (1 / 3)
        return 35 / 18 * ct * (radius / wide) ** 2 * (1 - (r / wide) ** 1.5).clip(0) ** 2
    s = decay * x / diameter + 0.2 * np.sqrt(b) if wake == "gaussian" else 0.0324555 * x / diameter + 8**-0.5
    return (1 - np.sqrt(1 - np.minimum(1, ct / (8 * s**2)))) * np.exp(-((r / diameter) ** 2) / (2 * s**2))


def power_and_thrust(turbine_type, speeds):
    if curve := turbine_type.curve:
        return [np.interp(speeds, curve.speed_ms, row, 0, 0) for row in (curve.power_kw, curve.thrust_coefficient)]
    cubic = turbine_type.cubic
    share = ((speeds - cubic.cut_in_ms) / (cubic.rated_ms - cubic.cut_in_ms)).clip(0, 1) ** 3
    return cubic.rated_power_kw * share * (speeds <= cubic.cut_out_ms), np.full_like(speeds, cubic.thrust_coefficient)


def turbine_yields_gwh(study):
    """For a local study whose wind is a table that is used as given."""
    wind, model = study.wind, study.model
    types = [study.turbine_types[turbine.type] for turbine in study.layout]
    hubs = [turbine.hub_height_m or kind.hub_height_m for turbine, kind in zip(study.layout, types, strict=True)]
    free = [np.array(wind.table.speed_ms) * (hub / wind.height_m) ** wind.shear.exponent for hub in hubs]
    east, north = np.array([(turbine.x, turbine.y) for turbine in study.layout]).T
    total = np.zeros(len(types))
    for angle, probability in zip(np.radians(wind.table.direction_deg), wind.table.probability, strict=True):
        along = -east * np.sin(angle) - north * np.cos(angle)
        across = east * np.cos(angle) - north * np.sin(angle)
        thrusts = {}
        for own in np.argsort(along):
            squares = 0
            for its, ct in thrusts.items():
                x, r = along[own] - along[its], np.hypot(across[own] - across[its], hubs[own] - hubs[its])
                sizes = types[its].rotor_diameter_m, types[own].rotor_diameter_m
                if x > 1e-6:
                    share = deficit(model.wake, x, r, *sizes, ct, model.wake_decay, wind.turbulence_intensity)
                    squares += (share * free[its]) ** 2
            power, thrusts[own] = power_and_thrust(types[own], (free[own] - np.sqrt(squares)).clip(0))
            total[own] += power @ probability * model.hours_per_year / 1e6
    return total
