"""Files on disk that hold a whole study: read by their content, and written by the end of their name."""

from pathlib import Path

from wakefield.errors import InputError, naming
from wakefield.formats.bundles import YAML_SUFFIXES, gather
from wakefield.formats.files import require_writable, write_whole
from wakefield.formats.fused_wake import is_fused_wake
from wakefield.formats.layouts import WRITERS
from wakefield.formats.placement import AnswerMap
from wakefield.formats.study_file import load_study, save_study
from wakefield.formats.windio.includes import is_windio, read_windio
from wakefield.formats.windio.reading import read_plant
from wakefield.study import Study

_STUDY_SUFFIXES = (*YAML_SUFFIXES, ".json")


def read_study_or_plant(path: Path, answers: AnswerMap) -> tuple[Study, tuple[str, ...]]:
    """The study in a study file or a windIO plant, and notes on how it was read."""
    file = gather(path)
    with naming(path):
        if is_windio(file):
            read = read_plant(read_windio(file, answers.get("member")), answers)
            return read.study, read.notes
        if file.suffix not in _STUDY_SUFFIXES or is_fused_wake(file):
            raise InputError("this is no study or windIO plant. For a GIS file, add --into STUDY and --as PART.")
    return load_study(path), ()


def require_known_output(path: Path) -> None:
    endings = (*_STUDY_SUFFIXES, *(writer.suffix for writer in WRITERS.values()))
    if not path.name.lower().endswith(endings):
        raise InputError(f"{path}: the name's ending tells the format. Use one of {', '.join(endings)}.")
    require_writable(path)


def write_as(study: Study, path: Path) -> None:
    """A layout file, a windIO plant, or else a study file that needs no other."""
    for writer in WRITERS.values():
        if path.name.lower().endswith(writer.suffix):
            with naming(path):
                content = writer.write(study)
            return write_whole(path, content)
    return save_study(study, path)
