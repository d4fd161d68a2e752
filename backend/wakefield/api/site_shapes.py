"""A site on the wire. Its bulky parts stay on the server."""

from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

from pydantic import BaseModel, ConfigDict, Field, create_model
from pydantic.functional_serializers import PlainSerializer
from sqlalchemy.orm import Session

from wakefield.api.projection import Projection, projection_of
from wakefield.api.wire import Version, described_as
from wakefield.store.access import Caller, Role, role_of
from wakefield.store.changes import FIXED_KEYS
from wakefield.store.layouts import find_layout, study_of
from wakefield.store.tables.sites import SiteRow
from wakefield.study import Study
from wakefield.study.site import Site
from wakefield.study.values import Name

_BULKY_KEYS = ("osm", "water_depth_m", "elevation_m")


def _attached(study: Study) -> set[str]:
    return {key for key in _BULKY_KEYS if isinstance(getattr(study.site, key), BaseModel)}


def _without_bulk(study: Study) -> Any:
    return study.model_dump(mode="json", by_alias=True, exclude={"layout": True, "site": _attached(study)})


class SiteRead(BaseModel):
    """A site. Its layouts have routes and versions of their own."""

    id: UUID
    version: int
    role: Role
    created_at: datetime
    updated_at: datetime
    layout_id: UUID = Field(description="The layout that was changed last.")
    study: Annotated[Study, PlainSerializer(_without_bulk)] = Field(
        description="With defaults filled in, and without the layout and the attachments."
    )
    assumed: list[str] = Field(description="The keys of the study that were never set.")
    attachments: dict[str, str] = Field(
        description="The keys of `study.site` that are left out for their size, each with a digest of its content."
    )
    projection: Projection | None = Field(description="Null where the crs is `local`.")


def present_site(session: Session, caller: Caller, site: SiteRow) -> SiteRead:
    study = study_of(session, site)
    return SiteRead(
        id=site.id,
        version=site.version,
        role=role_of(session, caller, site) or "viewer",
        created_at=site.created_at,
        updated_at=site.updated_at,
        layout_id=find_layout(session, site).id,
        study=study,
        assumed=[key for key in Study.model_fields if key not in (*site.parts, "site", "layout")],
        attachments={key: site.parts[f"site.{key}"] for key in sorted(_attached(study))},
        projection=projection_of(study),
    )


def _optional_fields(model: type[BaseModel], *left_out: str) -> dict[str, Any]:
    """The model's fields, for the schema's sake. Their values are checked later, as parts of the whole study."""
    fields = {name: field.rebuild_annotation() for name, field in model.model_fields.items() if name not in left_out}
    return {name: (Annotated[Any, described_as(annotation | None)], None) for name, annotation in fields.items()}


class SiteEdit(BaseModel):
    """What an edit says beside the keys of the study."""

    # An unknown key is left for the study to refuse, since that suggests the nearest known one.
    model_config = ConfigDict(extra="allow", json_schema_extra={"additionalProperties": False})

    version: Version
    retype: dict[Name, Name] | None = Field(
        default=None, description="From old to new: gives the turbines of all layouts another type in the same step."
    )

    def changes(self) -> dict[str, Any]:
        return {key: value for key, value in self if key in self.model_fields_set - SiteEdit.model_fields.keys()}


_SiteChanges = create_model("SiteChanges", __config__=ConfigDict(extra="forbid"), **_optional_fields(Site))
SiteUpdate = create_model(
    "SiteUpdate",
    __base__=SiteEdit,
    __doc__="Each key that is given is replaced whole, and so is each key given under `site`. Null resets a key.",
    site=(Annotated[Any, described_as(_SiteChanges | None)], None),
    **_optional_fields(Study, "site", *FIXED_KEYS),
)
