"""Elementary functions as plain arithmetic. Unlike the C library's, these let a loop vectorise."""

import math

import numpy as np

from wakefield.compiled import leaf


def _fit_segment_polynomial() -> tuple[float, ...]:
    """A unit circle's segment of height h has the area h^1.5 times a smooth function of h. Fit that function."""
    height = (np.polynomial.chebyshev.chebpts1(64) + 1) / 2
    area = np.arccos(1 - height) - (1 - height) * np.sqrt(height * (2 - height))
    return tuple(np.polyfit(height, area / height**1.5, 10).tolist())


_SEGMENT = _fit_segment_polynomial()
_EXPONENTIAL = tuple(1 / math.factorial(power) for power in range(9, -1, -1))


@leaf
def segment_area(cosine: float) -> float:
    """The area of a unit circle beyond a chord at this signed distance from its centre, within 1e-10."""
    height = max(1.0 - abs(cosine), 0.0)
    c = _SEGMENT
    smooth = c[0] * height + c[1]
    smooth = (((smooth * height + c[2]) * height + c[3]) * height + c[4]) * height + c[5]
    smooth = ((((smooth * height + c[6]) * height + c[7]) * height + c[8]) * height + c[9]) * height + c[10]
    area = smooth * height * math.sqrt(height)
    return area if cosine >= 0 else math.pi - area


@leaf
def exponential(power: float) -> float:
    """e to a power of at most 2, within 1e-11 of the truth. Below −40 it stays at 4e-18."""
    t = max(power, -40.0) / 32
    c = _EXPONENTIAL
    value = (((c[0] * t + c[1]) * t + c[2]) * t + c[3]) * t + c[4]
    value = ((((value * t + c[5]) * t + c[6]) * t + c[7]) * t + c[8]) * t + c[9]
    value *= value
    value *= value
    value *= value
    value *= value
    return value * value


@leaf
def cube_root(value: float) -> float:
    """The cube root of a number from 1 to 100,000: the power 5/16, then two steps of Halley's method."""
    fourth = math.sqrt(math.sqrt(value))
    root = 1.05 * fourth * math.sqrt(math.sqrt(fourth))
    cube = root * root * root
    root *= (cube + 2 * value) / (2 * cube + value)
    cube = root * root * root
    return root * (cube + 2 * value) / (2 * cube + value)


@leaf
def arctangent(y: float, x: float) -> float:
    """Like `atan2`, within 2e-8 (Abramowitz and Stegun 4.4.49)."""
    ratio = min(abs(x), abs(y)) / max(abs(x), abs(y), 1e-300)
    s = ratio * ratio
    tail = -0.0752896400 + s * (0.0429096138 + s * (-0.0161657367 + s * 0.0028662257))
    angle = ratio * (1 + s * (-0.3333314528 + s * (0.1999355085 + s * (-0.1420889944 + s * (0.1065626393 + s * tail)))))
    angle = math.pi / 2 - angle if abs(y) > abs(x) else angle
    angle = math.pi - angle if x < 0 else angle
    return -angle if y < 0 else angle
