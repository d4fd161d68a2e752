"""Shapes that many routes share: bodies, pages, versions and files."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Generic, TypeVar
from urllib.parse import quote

from fastapi import Depends, Query, Response, UploadFile
from pydantic import BaseModel, ConfigDict, Field, PlainValidator
from sqlalchemy import Select
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.formats.archives import MAX_FILE_MB, File
from wakefield.formats.files import MEGABYTE
from wakefield.store.database import page_of
from wakefield.study.values import NUMERIC

Item = TypeVar("Item")

_MOST = 2**31 - 1
_VERSION = "The version that this edit is based on. If it is no longer the latest, the answer is 409."

Version = Annotated[int, Field(ge=1, le=_MOST, description=_VERSION), NUMERIC]
Password = Annotated[str, Field(max_length=1000, json_schema_extra={"format": "password"})]
VersionQuery = Annotated[int | None, Query(ge=1, le=_MOST, description=_VERSION)]


def described_as(annotation: Any) -> PlainValidator:
    """Marks a value that the schema describes as `annotation`, and that is let through, to be checked later."""
    return PlainValidator(lambda given: given, json_schema_input_type=annotation)


class Read(BaseModel):
    """An answer that can be made from a row."""

    model_config = ConfigDict(from_attributes=True)


class Page(BaseModel, Generic[Item]):
    """A stretch of a list."""

    items: list[Item]
    total: int
    limit: int
    offset: int


@dataclass(frozen=True)
class PageRequest:
    """The stretch of a list that is asked for."""

    limit: int
    offset: int

    def rows(self, session: Session, query: Select[Item]) -> tuple[list[Item], int]:
        return page_of(session, query, self.limit, self.offset)

    def page(self, items: Sequence[Any], total: int) -> Page[Any]:
        """The answer, for items that are already cut to this stretch. Rows become the route's `Read` shape."""
        return Page(items=list(items), total=total, limit=self.limit, offset=self.offset)

    def of_query(self, session: Session, query: Select[Item]) -> Page[Any]:
        return self.page(*self.rows(session, query))

    def of_list(self, items: Sequence[Any]) -> Page[Any]:
        return self.page(items[self.offset : self.offset + self.limit], len(items))


async def _page_request(
    limit: Annotated[int, Query(ge=1, le=500)] = 100, offset: Annotated[int, Query(ge=0, le=_MOST)] = 0
) -> PageRequest:
    return PageRequest(limit, offset)


Paging = Annotated[PageRequest, Depends(_page_request)]


def read_upload(file: UploadFile, limit_mb: int = MAX_FILE_MB) -> File:
    """An uploaded file, named without any folder."""
    name = "".join(filter(str.isprintable, re.split(r"[/\\]", file.filename or "")[-1]))[-200:] or "upload"
    content = file.file.read(limit_mb * MEGABYTE + 1)
    if len(content) > limit_mb * MEGABYTE:
        raise InputError(f"{name}: the file is larger than the limit of {limit_mb} MB.")
    return File(name, content)


def download(content: bytes | str, name: str, media_type: str) -> Response:
    """A file for the browser to save. The name may hold any text of the user's."""
    name = re.sub(r"[^\w.() -]+", "_", name).lstrip(". ")
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name)}"
    return Response(content, media_type=media_type, headers={"Content-Disposition": disposition})


def download_responses(*media_types: str) -> dict[int | str, dict[str, Any]]:
    """The `responses` of a route with `response_class=Response` that gives a file."""
    return {200: {"description": "The file.", "content": {media_type: {} for media_type in media_types}}}
