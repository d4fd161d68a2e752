"""The study file: YAML or JSON, format `wakefield-study/1`."""

import json
import os
import re
from pathlib import Path
from typing import Any

from wakefield.errors import InputError, naming
from wakefield.formats.code_pages import decode_beyond_doubt
from wakefield.formats.documents import dump_yaml, parse_document
from wakefield.formats.files import decode_text, read_bytes, write_whole
from wakefield.formats.references import file_references, resolve_references
from wakefield.study.study import FORMAT, Study
from wakefield.study.validation import require_distinct_turbines, validated

MAX_STUDY_MB = 100


def load_study(path: str | os.PathLike[str]) -> Study:
    """Read a study file, and the files that it names. Raises `InputError` with the place and cause of any fault."""
    path = Path(path)
    content = read_bytes(path, MAX_STUDY_MB)
    with naming(path):
        text = decode_beyond_doubt(content)
        if re.search(r"^wind_farm *:", text, re.MULTILINE):
            raise InputError("this is a windIO plant. Make a study of it first, with `wakefield convert`.")
        return parse_study(parse_document(text), path.parent)


def save_study(study: Study, path: str | os.PathLike[str]) -> None:
    """Write a study as one self-contained file: JSON if the name ends in `.json`, and YAML otherwise."""
    _write(study.document(), Path(path))


def save_with_layout(study: Study, source: Path, path: Path) -> None:
    """Write the file `source` again with the study's layout. The files that it names stay references."""
    if not source.is_file():  # A pipe cannot be read twice.
        return save_study(study, path)
    document = parse_document(decode_text(read_bytes(source, MAX_STUDY_MB)))
    for reference in file_references(document):
        if not Path(reference["file"]).is_absolute():
            target = (source.parent / reference["file"]).resolve()
            reference["file"] = Path(os.path.relpath(target, path.parent.resolve())).as_posix()
    document["layout"] = [turbine.document() for turbine in study.layout]
    return _write(document, path)


def parse_study(document: Any, folder: Path | None = None) -> Study:
    """A study from plain data, which it may change. `{file: ...}` is relative to `folder`, and refused without one."""
    if not isinstance(document, dict):
        raise InputError(f"this is not a study: a study is YAML or JSON that starts with 'format: {FORMAT}'.")
    if document.get("format") != FORMAT:
        found = f"is {document['format']!r:.60}" if "format" in document else "is missing"
        raise InputError(f"format: this key {found}. This version of Wakefield reads 'format: {FORMAT}'.")
    resolve_references(document, folder)
    study = validated(Study, document)
    require_distinct_turbines(study)
    return study


def _write(document: dict[str, Any], path: Path) -> None:
    as_json = path.suffix.lower() == ".json"
    text = json.dumps(document, ensure_ascii=False, indent=1) + "\n" if as_json else dump_yaml(document)
    write_whole(path, text.encode())
