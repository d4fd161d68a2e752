"""The user's own library of turbine types."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from fastapi import APIRouter, Depends

from wakefield.api.dependencies import CurrentCaller, Db
from wakefield.api.wire import Page, Paging, Read, Version, VersionQuery
from wakefield.store import turbine_types
from wakefield.store.tables.sites import TurbineTypeRow
from wakefield.study import TurbineType
from wakefield.study.values import Name, Value

router = APIRouter(prefix="/turbine-types", tags=["Turbine types"])


class TurbineTypeRead(Read):
    """To use it, put `type` into a site's `turbine_types`."""

    id: UUID
    name: str
    version: int
    type: TurbineType
    updated_at: datetime


class TurbineTypeCreate(Value):
    name: Name
    type: TurbineType


class TurbineTypeUpdate(Value):
    """What is left out stays."""

    version: Version
    name: Name | None = None
    type: TurbineType | None = None


def _own_type(type_id: UUID, caller: CurrentCaller, session: Db) -> TurbineTypeRow:
    return turbine_types.find_type(session, caller, type_id)


OwnType = Annotated[TurbineTypeRow, Depends(_own_type)]


@router.get("")
def list_turbine_types(caller: CurrentCaller, session: Db, paging: Paging) -> Page[TurbineTypeRead]:
    return paging.of_query(session, turbine_types.types_of(caller))


@router.post("", status_code=201)
def create_turbine_type(entry: TurbineTypeCreate, caller: CurrentCaller, session: Db) -> TurbineTypeRead:
    return TurbineTypeRead.model_validate(turbine_types.add_type(session, caller, entry.name, entry.type))


@router.get("/{type_id:uuid}")
def get_turbine_type(row: OwnType) -> TurbineTypeRead:
    return TurbineTypeRead.model_validate(row)


@router.patch("/{type_id:uuid}")
def update_turbine_type(row: OwnType, edit: TurbineTypeUpdate, session: Db) -> TurbineTypeRead:
    """Sites that use the type keep their own copy."""
    turbine_types.update_type(session, row, edit.version, edit.name, edit.type)
    return TurbineTypeRead.model_validate(row)


@router.delete("/{type_id:uuid}", status_code=204)
def delete_turbine_type(row: OwnType, session: Db, version: VersionQuery = None) -> None:
    turbine_types.delete_type(session, row, version)
