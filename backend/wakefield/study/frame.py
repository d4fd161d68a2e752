"""The plane in which everything is computed: true metres, x to the east and y to the north.

It is a transverse Mercator projection centred on the site, on the datum of the study's own coordinate system. Its
scale is within 0.003 % of true for 50 km around the centre. A `local` study is in such a plane already.
"""

import math
import re
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import ArrayLike
from pyproj import CRS, Transformer
from pyproj.crs import GeographicCRS, ProjectedCRS
from pyproj.crs.coordinate_operation import TransverseMercatorConversion
from pyproj.exceptions import ProjError
from shapely.geometry.base import BaseGeometry

from wakefield.errors import InputError
from wakefield.study.values import Floats

LOCAL = "local"
WGS84 = "EPSG:4326"
_EDGE_STEP_M = 100.0
# How far outside its area of use a coordinate system may be stretched, as national grids stretch UTM zones.
_AREA_OF_USE_MARGIN_DEG = 12.0


@lru_cache(maxsize=64)
def parse_crs(name: str) -> CRS:
    """The horizontal coordinate system with this code, WKT or PROJ string."""
    if re.search(r"\b(init|file|model|\w*grids)\W*=|PARAMETERFILE|PROJ4_GRIDS|[{]", name, re.IGNORECASE):
        raise InputError("a crs may not refer to other files. Use a code such as EPSG:25832")
    try:
        crs = CRS.from_user_input(name).to_2d()
    except ProjError:
        raise InputError(f"'{name[:80]}' is no known crs. Use a code such as EPSG:25832, or 'local'") from None
    if not (crs.is_projected or crs.is_geographic):
        raise InputError(f"the crs '{name[:80]}' is not one of a map. Use a code such as EPSG:25832, or 'local'")
    return crs


@lru_cache(maxsize=64)
def _transformer(source: str, target: str) -> Transformer:
    try:
        return Transformer.from_crs(parse_crs(source), parse_crs(target), always_xy=True)
    except ProjError:
        raise InputError(f"coordinates cannot be converted from the crs {source[:80]} to {target[:80]}") from None


def _apply(transformer: Transformer | None, points: ArrayLike, direction: str = "FORWARD") -> Floats:
    result = np.array(points, dtype=float).reshape(-1, 2)
    if transformer is not None and len(result):
        # Lists, because pyproj takes an array of one element for a scalar.
        x, y = result.T if len(result) > 1 else result.T.tolist()
        result[:, 0], result[:, 1] = transformer.transform(x, y, direction=direction)
    return result


def convert(points: ArrayLike, source_crs: str, target_crs: str) -> Floats:
    """An (n, 2) array of points in another coordinate system, x before y in both."""
    return _apply(None if source_crs == target_crs else _transformer(source_crs, target_crs), points)


class Frame:
    """Conversions between a study's coordinates, true metres, and longitude and latitude.

    Points are (n, 2) arrays throughout.
    """

    def __init__(self, crs: str, centre: tuple[float, float]) -> None:
        self.crs = crs
        self.is_local = crs == LOCAL
        self.is_in_degrees = not self.is_local and parse_crs(crs).is_geographic
        self.centre_m = centre if self.is_local else (0.0, 0.0)
        self.grid_north_deg = 0.0
        """Bearing of the y axis of the study's crs, clockwise from true north."""
        self.units_per_metre = 1.0
        """Length in the study's coordinates of one true metre along its y axis."""
        self._to_metres: Transformer | None = None
        if not self.is_local:
            self._to_metres = _centred_transformer(crs, centre)
            step = 1e-4 if self.is_in_degrees else 10.0
            east, north = np.diff(self.to_metres([centre, (centre[0], centre[1] + step)]), axis=0)[0]
            if not 0 < math.hypot(east, north) < math.inf:
                raise InputError(_impossible_position(crs, centre))
            self.grid_north_deg = math.degrees(math.atan2(east, north))
            self.units_per_metre = step / math.hypot(east, north)

    def to_metres(self, points: ArrayLike) -> Floats:
        """From the study's coordinates. A point that is nowhere on earth becomes infinite."""
        return _apply(self._to_metres, points)

    def from_metres(self, points_m: ArrayLike) -> Floats:
        """To the study's coordinates."""
        return _apply(self._to_metres, points_m, "INVERSE")

    def rounded_from_metres(self, points_m: ArrayLike) -> Floats:
        """To the study's coordinates, with no more decimals than a millimetre needs."""
        return self.from_metres(points_m).round(3 - round(math.log10(self.units_per_metre) - 0.3))

    def to_lonlat(self, points_m: ArrayLike) -> Floats:
        """From metres to WGS 84 degrees."""
        return convert(self.from_metres(points_m), self._map_crs(), WGS84)

    def from_lonlat(self, lonlat: ArrayLike) -> Floats:
        """From WGS 84 degrees to metres."""
        return self.to_metres(convert(lonlat, WGS84, self._map_crs()))

    def shape_to_metres(self, shape: BaseGeometry) -> BaseGeometry:
        """A geometry in the study's coordinates, with edges that run straight over the ground."""
        return _mended(shapely.transform(shape, self.to_metres))

    def shape_readings(self, shape: BaseGeometry) -> list[BaseGeometry]:
        """A geometry in metres, read both ways: with edges straight over the ground, and straight in the crs.

        In degrees the two differ by a metre on an edge of 7 km, and programs disagree on which is meant.
        """
        if self.is_local:
            return [shape]
        dense = shapely.segmentize(shape, _EDGE_STEP_M * self.units_per_metre)
        return [self.shape_to_metres(shape), self.shape_to_metres(dense)]

    def _map_crs(self) -> str:
        if self.is_local:
            raise InputError("This needs the site's place on earth, and its crs is 'local'. Give it a real crs.")
        return self.crs


def _mended(shape: BaseGeometry) -> BaseGeometry:
    """Rings that touch can come to cross by a rounding error when they are projected."""
    return shape if shape.is_valid else shapely.make_valid(shape, method="structure", keep_collapsed=False)


def _impossible_position(crs: str, centre: tuple[float, float]) -> str:
    return (
        f"the site lies at ({centre[0]:.9g}, {centre[1]:.9g}), which is no possible position in {crs[:80]}. "
        "Check the crs, and that x (longitude, easting) comes before y (latitude, northing)"
    )


def is_possible(crs: str, point: ArrayLike) -> bool:
    """Whether a point is on earth, and where its coordinate system can be used."""
    longitude, latitude = convert(point, crs, WGS84)[0]
    return bool(abs(longitude) <= 360 and abs(latitude) < 89 and _is_usable_at(parse_crs(crs), longitude, latitude))


@lru_cache(maxsize=64)
def _own_degrees(crs: str) -> tuple[CRS, Transformer]:
    """Degrees on a system's own datum, whose prime meridian need not be Greenwich, and the way to them."""
    geodetic = GeographicCRS(datum=parse_crs(crs).datum)
    return geodetic, Transformer.from_crs(parse_crs(crs), geodetic, always_xy=True)


def _centred_transformer(crs: str, centre: tuple[float, float]) -> Transformer:
    source = parse_crs(crs)
    if not is_possible(crs, centre):
        raise InputError(_impossible_position(crs, centre))
    try:
        geodetic, to_degrees = _own_degrees(crs)
        longitude, latitude = to_degrees.transform(*centre)
        conversion = TransverseMercatorConversion(latitude, longitude)
        return Transformer.from_crs(source, ProjectedCRS(conversion, geodetic_crs=geodetic), always_xy=True)
    except ProjError:
        raise InputError(_impossible_position(crs, centre)) from None


def _is_usable_at(crs: CRS, longitude: float, latitude: float) -> bool:
    if crs.area_of_use is None:
        return True
    west, south, east, north = crs.area_of_use.bounds
    width = east - west if east > west else east - west + 360
    margin = _AREA_OF_USE_MARGIN_DEG
    within_longitudes = (longitude - west + margin) % 360 <= width + 2 * margin
    return within_longitudes and south - margin <= latitude <= north + margin
