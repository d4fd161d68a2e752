"""What wind and turbine files have in common: the first answers about them, and units of speed."""

import re
from collections.abc import Mapping
from typing import Any, Literal

from pydantic import Field

from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.questions import Question, choose
from wakefield.study.values import Name, Text, Value

SpeedUnit = Literal["m/s", "km/h", "knots", "mph", "0.1 m/s"]
IN_METRES_A_SECOND = {"m/s": 1.0, "km/h": 1 / 3.6, "knots": 1852 / 3600, "mph": 0.44704, "0.1 m/s": 0.1}
_UNREAD_UNIT = re.compile(r"(?<![a-z])(cm ?/ ?s|mm ?/ ?s|ft ?/ ?(s|min)|m ?/ ?min|fps|bft|beaufort)(?![a-z])", re.I)
_SPELLINGS = {
    "0.1 m/s": r"(?<![\d.,])0[.,]1 ?m ?/ ?s|1/10 ?m ?/ ?s|tenths of",
    "km/h": r"km ?[/_p]? ?h|kph|kilomet",
    "mph": r"mph|mi/h|miles",
    "knots": r"(?<![a-z])(kn|kts?|knots?|knoten|sknt)(?![a-z])",
    "m/s": r"m ?/ ?s|m[ .·]?s(\^|\*\*)?(-1|⁻¹)|mps|met(re|er)s?\W*(per)?\W*se[ck]|[_ (\[]m_?s(?![a-z])",
}
_COMPANIONS = (".pdf", ".html", ".htm", ".md", ".png", ".jpg", ".ddy", ".stat", ".clm", ".wea", ".rain", ".pvsyst")


class Answers(Value):
    """What a file may leave open. Everything is optional."""

    member: Text | None = Field(default=None, description="The file to read, in an archive of several.")
    sheet: Name | None = Field(default=None, description="The sheet to read, in a workbook of several.")
    decimal: Literal["point", "comma"] | None = None
    speed_column: Name | None = None
    speed_unit: SpeedUnit | None = None

    @classmethod
    def split(cls, section: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
        """A section of a study as its answers and its other keys."""
        answers = {key: value for key, value in section.items() if key in cls.model_fields}
        return answers, {key: value for key, value in section.items() if key not in answers}


def chosen_member(files: list[File], answer: str | None) -> File:
    """The file to read of an archive's. Descriptions that are packed beside the data are passed over."""
    data = [
        member
        for member in files
        if member.suffix not in _COMPANIONS and not member.stem.lower().startswith(("metadaten", "readme", "licen"))
    ]
    members = {member.name: member for member in (files if answer else data or files)}
    return members[choose("member", "Which file in the archive is meant?", members, answer)]


def speed_unit_in(label: str) -> str | None:
    """The unit of speed that a column's name states."""
    return next((unit for unit, pattern in _SPELLINGS.items() if re.search(pattern, label.lower())), None)


def require_known_unit(label: str) -> None:
    if found := _UNREAD_UNIT.search(label):
        raise InputError(f"speeds in {found[0]} are not read. Convert them to m/s, km/h, knots or mph.")


def speed_unit_question(column: str, suggestion: str | None) -> Question:
    text = f"In which unit are the speeds in '{column}'?"
    return Question("speed_unit", text, choices=tuple(IN_METRES_A_SECOND), suggestion=suggestion)
