"""Files that belong together, packed as one: the parts of a Shapefile, or a windIO file and those that it includes."""

import io
import os
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.files import decode_text

MAX_INCLUDED_FILES = 100
YAML_SUFFIXES = (".yaml", ".yml")
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_INCLUDE = re.compile(r"""!include[ \t]+["']?([^\n"'#,}\]]{1,300}\.(?:ya?ml|nc))\b""", re.IGNORECASE)


def bundle(files: Sequence[File]) -> File:
    """A zip of the files, under the name of the first. A lone file stays as it is."""
    if len(files) == 1:
        return files[0]
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, file in {file.name: file for file in files}.items():
            archive.writestr(zipfile.ZipInfo(name or "file"), file.content)
    return File(f"{files[0].stem}.zip", content.getvalue())


def gather(path: Path) -> File:
    """A file on disk with its companions. For the command line and Python only: never for a name from a client."""
    main = File.read(path)
    if main.suffix == ".shp":
        beside = [other for other in sorted(path.parent.iterdir()) if other.stem == path.stem and other != path]
        return bundle([main, *(File.read(other) for other in beside if other.suffix.lower() in _SHAPEFILE_PARTS)])
    if main.suffix not in YAML_SUFFIXES:
        return main
    paths, files = [Path(os.path.normpath(path.absolute()))], []
    for current in paths:
        files.append(File.read(current))
        names = included_names(files[-1])
        found = dict.fromkeys(Path(os.path.normpath(current.parent / name)) for name in names)
        paths += [other for other in found if other not in paths and other.is_file()]
        if len(paths) > MAX_INCLUDED_FILES:
            raise InputError(f"{path}: it includes more than the limit of {MAX_INCLUDED_FILES} files.")
    root = os.path.commonpath([each.parent for each in paths])
    names = [each.relative_to(root).as_posix() for each in paths]
    return bundle([File(name, file.content) for name, file in zip(names, files, strict=True)])


def included_names(file: File) -> list[str]:
    """The names after `!include` in a YAML file."""
    return _INCLUDE.findall(decode_text(file.content)) if file.suffix in YAML_SUFFIXES else []
