"""Files that planners have and that are no tables. Each is refused by its name, with a way out."""

import re

from wakefield.errors import InputError
from wakefield.formats.archives import File

_AS_TABLE = "Save its table as .xlsx or CSV."
_AS_SHAPES = "Export it as GeoJSON, GeoPackage, KML or a Shapefile."
_BY_START = {
    rb"\xd0\xcf\x11\xe0": "an old or protected Excel file. Save it as .xlsx or CSV.",
    rb"%PDF-": f"a PDF. {_AS_TABLE}",
    rb"CDF[\1\2\5]|\x89HDF|GRIB...[\0-\2]": "a NetCDF or GRIB file, not a table. Export the site's records as CSV.",
    rb"7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ": "an archive other than zip or gzip. Unpack it first.",
    rb"AC10\d\d\0|\s*(999\s[^\n]*\n[^\n]*\n?)?\s*0\s+SECTION\s": f"a CAD drawing. {_AS_SHAPES}",
    rb"(?i)\s*(ncols\s|DSAA)": "an Esri or Surfer grid. Export it as GeoTIFF, NetCDF or XYZ.",
    rb'\s*(\[\s*)?\{\s*"': f"JSON. {_AS_TABLE}",
    rb"(?i)\s*<(\?xml|!doctype|html)": f"XML or a web page. {_AS_TABLE}",
}
_BY_SUFFIX = {
    (".wrg", ".rsf"): "a resource grid. Export the wind at one point of it, as a .tab file or a sector table.",
    (".rld", ".rwd", ".ndf"): "a logger's raw file. Export it as text with the logger's software.",
    (".pow",): "a WAsP .pow file. Save it as .wtg, or as a table of speed and power.",
}


def require_table(file: File) -> None:
    """Refuse what is known to be something else."""
    found = [text for start, text in _BY_START.items() if re.match(start, file.content[:200], re.DOTALL)]
    found += [text for suffixes, text in _BY_SUFFIX.items() if file.suffix in suffixes]
    if found:
        raise InputError(f"this is {found[0]}")
