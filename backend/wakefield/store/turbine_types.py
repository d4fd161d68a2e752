"""Each user's library of turbine types. A site takes a copy, so a change here changes no site."""

from uuid import UUID

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from wakefield.store.access import Caller
from wakefield.store.database import lock, require_version
from wakefield.store.errors import NotFoundError
from wakefield.store.tables.base import now
from wakefield.store.tables.sites import TurbineTypeRow
from wakefield.study import TurbineType


def types_of(caller: Caller) -> Select[TurbineTypeRow]:
    query = select(TurbineTypeRow).order_by(TurbineTypeRow.name, TurbineTypeRow.id)
    return query if caller.id is None else query.where(TurbineTypeRow.owner_id == caller.id)


def find_type(session: Session, caller: Caller, type_id: UUID) -> TurbineTypeRow:
    row = session.scalar(types_of(caller).where(TurbineTypeRow.id == type_id))
    if row is None:
        raise NotFoundError("Your library has no such turbine type.")
    return row


def add_type(session: Session, caller: Caller, name: str, turbine_type: TurbineType) -> TurbineTypeRow:
    row = TurbineTypeRow(owner_id=caller.id, name=name, type=turbine_type.document())
    session.add(row)
    session.flush()
    return row


def update_type(
    session: Session, row: TurbineTypeRow, version: int, name: str | None, turbine_type: TurbineType | None
) -> None:
    lock(session, row)
    require_version(f"The turbine type '{row.name}'", row.version, version)
    row.type = turbine_type.document() if turbine_type else row.type
    row.name, row.version, row.updated_at = name or row.name, row.version + 1, now()


def delete_type(session: Session, row: TurbineTypeRow, version: int | None) -> None:
    lock(session, row)
    require_version(f"The turbine type '{row.name}'", row.version, version)
    session.delete(row)
