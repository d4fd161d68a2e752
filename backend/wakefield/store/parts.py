"""Studies as they are stored: one part for each key, named by the digest of its content.

An edit writes only the parts that it changes, and a run freezes a study by keeping the digests. Studies that were read
stay in memory and lend their parts to the next version, so that derived wind and geometry outlive an edit.
"""

import hashlib
from collections import OrderedDict
from collections.abc import Collection, Mapping
from datetime import timedelta
from functools import reduce
from threading import Lock
from typing import Any
from uuid import UUID

from pydantic_core import from_json, to_json
from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from wakefield.store.tables.base import now
from wakefield.store.tables.runs import RunRow
from wakefield.store.tables.sites import PartRow, SiteRow
from wakefield.study import Study
from wakefield.study.validation import validated

Digests = Mapping[str, str]
"""By the path of a key, such as `wind` or `site.boundary`."""

_STUDIES_IN_MEMORY = 32
# A part outlives its last use, since a request that has just read the site may still come for it.
_GRACE = timedelta(minutes=10)

_studies: OrderedDict[frozenset[tuple[str, str]], Study] = OrderedDict()
_lock = Lock()


def read_study(session: Session, site_id: UUID, digests: Digests) -> Study:
    """The study that consists of these parts. It has no layout."""
    wanted = frozenset(digests.items())
    with _lock:
        if wanted in _studies:
            _studies.move_to_end(wanted)
            return _studies[wanted]
        parts = {path: _part(study, path) for known, study in _studies.items() for path, _ in known & wanted}
    missing = {path: digest for path, digest in digests.items() if path not in parts}
    query = select(PartRow).where(PartRow.site_id == site_id, PartRow.digest.in_(missing.values()))
    contents = {row.digest: row.content for row in session.scalars(query)}
    parts |= {path: from_json(contents[digest]) for path, digest in missing.items()}
    document: dict[str, Any] = {"site": {}}
    for path, part in parts.items():
        holder, _, key = path.rpartition(".")
        (document[holder] if holder else document)[key] = part
    return _remember(digests, validated(Study, document))


def write_study(session: Session, site: SiteRow, study: Study, unchanged: Collection[str] = ()) -> None:
    """Make a study without layout that of a locked site. `unchanged` are the paths that need no second look."""
    digests, contents = {}, {}
    for path in _paths(study):
        if path in unchanged:
            digests[path] = site.parts[path]
        else:
            content = _content(study, path)
            digests[path] = hashlib.sha256(content).hexdigest()[:32]
            contents[digests[path]] = content
    stored = set(session.scalars(select(PartRow.digest).where(PartRow.site_id == site.id)))
    session.add_all(
        PartRow(site_id=site.id, digest=new, content=contents[new].decode()) for new in contents.keys() - stored
    )
    _release(session, site, still_used=digests.values())
    site.parts, site.name = digests, study.name
    _remember(digests, study)


def _release(session: Session, site: SiteRow, still_used: Collection[str]) -> None:
    unused = (PartRow.site_id == site.id, PartRow.digest.not_in(still_used))
    session.execute(update(PartRow).where(*unused, PartRow.digest.in_(site.parts.values())).values(used_at=now()))
    runs = session.scalars(select(RunRow.parts).where(RunRow.site_id == site.id))
    frozen = {digest for digests in runs for digest in digests.values()}
    session.execute(delete(PartRow).where(*unused, PartRow.digest.not_in(frozen), PartRow.used_at < now() - _GRACE))


def _paths(study: Study) -> list[str]:
    paths = [*(study.model_fields_set - {"site", "layout"}), *(f"site.{key}" for key in study.site.model_fields_set)]
    return sorted(path for path in paths if _part(study, path) is not None)


def _part(study: Study, path: str) -> Any:
    return reduce(getattr, path.split("."), study)


def _content(study: Study, path: str) -> bytes:
    holder, _, key = path.rpartition(".")
    value = study.site if holder else study
    return to_json(
        value.model_dump(mode="json", include={key}, exclude_unset=True, exclude_none=True, by_alias=True)[key]
    )


def _remember(digests: Digests, study: Study) -> Study:
    with _lock:
        study = _studies.setdefault(frozenset(digests.items()), study)
        if len(_studies) > _STUDIES_IN_MEMORY:
            _studies.popitem(last=False)
    return study
