"""Checks on the file that a command is to write, made before its work."""

from pathlib import Path

from wakefield.errors import InputError


def format_of(out: Path, formats: tuple[str, ...], advice: str = "") -> str:
    """The format that a file's name asks for, once it is clear that the file can be written."""
    from wakefield.formats.files import require_writable

    require_writable(out)
    if (file_format := out.suffix[1:].lower()) not in formats:
        endings = " or ".join(f".{name}" for name in formats)
        raise InputError(f"{out}: the name must end in {endings}. {advice}".strip())
    return file_format


def require_study_target(out: Path, study: Path) -> None:
    """Raise unless a new version of a study that has been read may go here. It may replace the study itself."""
    from wakefield.formats.files import require_writable
    from wakefield.formats.layouts import WRITERS

    require_writable(out)
    if out.name.lower().endswith(tuple(writer.suffix for writer in WRITERS.values())):
        raise InputError(f"{out}: the result is a study. Name a .yaml or .json file, and then use `wakefield convert`.")
    require_no_part_of(study, out)


def require_no_part_of(study: Path, out: Path) -> None:
    """Raise if writing here would destroy a file that the study names."""
    from wakefield.formats.documents import parse_document
    from wakefield.formats.files import decode_text
    from wakefield.formats.references import file_references

    if not (out.exists() and study.is_file()):
        return
    for reference in file_references(parse_document(decode_text(study.read_bytes()))):
        if (study.parent / reference["file"]).resolve() == out.resolve():
            raise InputError(f"{out}: {study} reads this file. Name another for --out.")
