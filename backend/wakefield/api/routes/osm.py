"""A site's OpenStreetMap objects, and the presets of rules about them. A run of the kind `osm` fetches objects."""

import json

from fastapi import APIRouter, Response, UploadFile
from pydantic import BaseModel

from wakefield.api.dependencies import CurrentCaller, Db, EditedSite, SiteStudy
from wakefield.api.site_shapes import SiteRead, present_site
from wakefield.api.wire import VersionQuery, download_responses, read_upload
from wakefield.formats.osm import MAX_EXTRACT_MB, read_osm
from wakefield.siting.basemap import base_map
from wakefield.siting.classes import CLASSES
from wakefield.siting.coverage import wanted_objects
from wakefield.siting.geojson import MEDIA_TYPE
from wakefield.siting.inventory import Inventory, inventory_of
from wakefield.store.sites import update_site
from wakefield.study.rules import ObjectClass, RulePreset, rule_presets

router = APIRouter(tags=["Potential area"])


class RuleOffer(BaseModel):
    """The presets by their keys, and the title of each class of objects."""

    presets: dict[str, RulePreset]
    classes: dict[ObjectClass, str]


@router.get("/rule-presets")
def get_rule_presets() -> RuleOffer:
    """What `site.rules` can be made of."""
    return RuleOffer(presets=rule_presets(), classes={name: each.title for name, each in CLASSES.items()})


@router.get("/sites/{site_id}/osm")
def get_osm(study: SiteStudy) -> Inventory:
    """Where the site's map objects come from, and how many there are."""
    return inventory_of(study)


@router.put("/sites/{site_id}/osm")
def upload_osm(
    site: EditedSite,
    study: SiteStudy,
    file: UploadFile,
    caller: CurrentCaller,
    session: Db,
    version: VersionQuery = None,
) -> SiteRead:
    """Replace the site's map objects with those of an .osm, .osm.gz, .osm.bz2 or .osm.pbf extract."""
    wanted = wanted_objects(study.frame, study.site)
    snapshot = read_osm(read_upload(file, MAX_EXTRACT_MB), wanted)
    update_site(session, site, version, {"site": {"osm": snapshot.document()}})
    return present_site(session, caller, site)


@router.get("/sites/{site_id}/osm/objects", response_class=Response, responses=download_responses(MEDIA_TYPE))
def get_osm_objects(study: SiteStudy) -> Response:
    """The objects as a simplified map in GeoJSON. The property `class` tells what each feature holds."""
    return Response(json.dumps(base_map(study), separators=(",", ":")), media_type=MEDIA_TYPE)
