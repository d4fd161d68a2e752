"""The shapes that residents may see beside the turbines."""

import shapely

from wakefield.publishing.proposal import PublicLayer
from wakefield.siting.basemap import base_map
from wakefield.siting.geojson import GeoJson, feature_collection, in_degrees
from wakefield.study import Study

_LAND = ("ground", "settlements", "industry", "forest", "water", "minor_roads", "main_roads", "motorways", "railways")
_SHOWN_AS = {name: name for name in (*_LAND, "other_buildings", "dwellings")} | {"uncertain_dwellings": "dwellings"}


def public_map(study: Study) -> GeoJson:
    """A plain map for when there are no tiles, with a `class` for each feature. None of the planner's work is in it."""
    unmarked = study.replace(site=study.site.replace(layers=(), rules=(), overruled={}))
    features = [(feature["geometry"], feature["properties"]["class"]) for feature in base_map(unmarked)["features"]]
    return feature_collection([(shape, {"class": _SHOWN_AS[name]}) for shape, name in features if name in _SHOWN_AS])


def public_layers(study: Study) -> list[PublicLayer]:
    """The planner's own layers, as far as they are not private."""
    frame = study.frame
    return [
        PublicLayer(
            name=layer.name,
            geometry=in_degrees(frame, frame.shape_to_metres(shapely.GeometryCollection(layer.parts())), decimals=6),
        )
        for layer in study.site.layers
        if not layer.private
    ]
