"""What the columns of known formats mean, spelled out as labels such as `speed 10 m m/s` that any table could have."""

import re
from dataclasses import dataclass, field

from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.tables import Table, read_table
from wakefield.formats.tables.cells import parse_number

_EPW = {1: "month", 2: "day", 3: "hour", 6: "temperature degc", 9: "pressure pa", 20: "direction", 21: "speed 10 m m/s"}
_DWD = {
    "mess_datum": "time",
    **dict.fromkeys(("f", "ff", "ff_10"), "speed m/s"),
    **dict.fromkeys(("d", "dd", "dd_10"), "direction"),
}
_TEST_REFERENCE_YEAR = {
    "mm": "month",
    "dd": "day",
    "hh": "hour",
    "t": "temperature degc",
    "p": "pressure hpa",
    "wr": "direction",
    "wg": "speed 10 m m/s",
}
_KNMI = {"yyyymmdd": "time", "hh": "hour", "dd": "direction"}
_STATION_HEIGHT_M = 10


@dataclass(frozen=True)
class Dialect:
    name: str
    labels: list[str]
    """One for each column; empty where it is of no use."""
    heading_rows: int = 0
    """Rows of numbers that belong to the header."""
    likely_height_m: float | None = None
    notes: list[str] = field(default_factory=list)


def dialect_of(table: Table, companions: list[File]) -> Dialect:
    """`companions` are the files that were packed with the table."""
    names = [name.lower() for name in table.names]
    keys = [name.replace(" ", "_") for name in names]
    titles = [title.lower().lstrip('"') for title in table.titles]
    if any(title.startswith("location") for title in titles) and any(t.startswith("data periods") for t in titles):
        if len(names) <= max(_EPW):
            raise InputError(f"the rows have {len(names)} fields; an EPW file has the wind in fields 21 and 22.")
        return Dialect("EnergyPlus weather (EPW)", [_EPW.get(at, "") for at in range(len(names))])
    if {"mm", "dd", "hh", "wr", "wg"} <= set(names):
        return Dialect("DWD test reference year", [_TEST_REFERENCE_YEAR.get(name, "") for name in names])
    if {"stations_id", "mess_datum"} <= set(keys):
        return _station(table, keys, companions)
    if {"stn", *_KNMI} <= set(names):  # FH is the mean of the hour, and FF that of its last ten minutes.
        known = _KNMI | {"fh" if "fh" in names else "ff": "speed 0.1 m/s"}
        return Dialect("KNMI station", [known.get(name, "") for name in names], likely_height_m=_STATION_HEIGHT_M)
    if _is_srw(table, names):
        labels = [re.sub(r" \(column.*", "", name).partition(" ") for name in names]
        spelled = [f"{what} {height} m {unit}" for (what, _, unit), height in zip(labels, table.head[0], strict=True)]
        return Dialect("NREL wind resource (SRW)", spelled, heading_rows=1)
    channels = _channels(titles)
    return Dialect("Table of records", [_described(name, titles, channels) for name in names])


def _is_srw(table: Table, names: list[str]) -> bool:
    """Columns named by their quantity alone, with units below, and heights below those."""
    quantities = [name.split()[0] for name in names]
    if not ({"speed", "direction"} <= set(quantities) <= {"temperature", "pressure", "speed", "direction"}):
        return False
    heights = [parse_number(cell) for cell in table.head[0]]
    of_speed = heights[quantities.index("speed")]
    return len(table.titles) > 1 and all(" " in name for name in names) and heights.count(of_speed) > 1 and of_speed > 0


def _station(table: Table, names: list[str], companions: list[File]) -> Dialect:
    """DWD's zip files tell the anemometer's heights over the years in a file of their own."""
    labels = [_DWD.get(name, "") for name in names]
    time = names.index("mess_datum")
    heights_m = []
    for file in companions:
        if "geraete_windgeschwindigkeit" in file.stem.lower() and file.suffix == ".txt":
            heights_m = _sensor_heights(read_table(file), since=table.head[0][time][:8])
    if not heights_m:
        return Dialect("DWD station", labels, likely_height_m=_STATION_HEIGHT_M)
    labels = [f"{label} {heights_m[-1]:g} m" if label.startswith("speed") else label for label in labels]
    listed = ", ".join(f"{height:g}" for height in dict.fromkeys(heights_m))
    note = f"The anemometer stood at {listed} m over the years. All records are taken to be at the last height."
    return Dialect("DWD station", labels, notes=[note] if len(set(heights_m)) > 1 else [])


def _sensor_heights(devices: Table, since: str) -> list[float]:
    names = [name.lower() for name in devices.names]
    height = next((at for at, name in enumerate(names) if name.startswith("geberhoehe")), None)
    if height is None or "bis_datum" not in names:
        return []
    periods = sorted(
        zip([day or "9" for day in devices.texts(names.index("bis_datum"))], devices.numbers(height), strict=True)
    )
    return [float(height_m) for until, height_m in periods if until >= since and height_m >= 1]


def _channels(titles: list[str]) -> dict[str, str]:
    """A logger's sensors by their channel number, each as a label, from blocks of titles such as `Height,66`."""
    blocks: dict[str, dict[str, str]] = {"": {}}
    block = blocks[""]
    for title in titles:
        if start := re.match(r"\[?channel\W*0*(\d+)", title):
            block = blocks.setdefault(start[1], {})
        elif pair := re.match(r"(description|height|units)[\s\",;:=]+(.*?)[\s\",;]*$", title):
            block.setdefault(pair[1], pair[2])
    length_unit = {"english": " ft", "metric": " m"}.get(blocks.pop("").get("units", ""), "")
    labels = {}
    for number, block in blocks.items():
        about = f"{block.get('description', '')} {block.get('units', '')}"
        what = "speed" if re.search("anem|m/s|mph", about) else "direction" if "vane" in about else "other"
        height = block.get("height", "")
        if not re.search(r"\d ?(m|f)", height):  # A bare number is in the logger's units, if those are known.
            height = f"{height}{length_unit}" if length_unit and height[-1:].isdigit() else ""
        labels[number] = f"{what} {height} {block.get('units', '')}"
    return labels


def _described(name: str, titles: list[str], channels: dict[str, str]) -> str:
    """A column's name, with what the titles say about it."""
    if (numbered := re.fullmatch(r"ch0*(\d+) ?(avg|sd|max|min)", name)) and numbered[1] in channels:
        return f"{channels[numbered[1]]} {numbered[2]}"
    anemometers = [label for label in channels.values() if label.startswith("speed")]
    if len(anemometers) == 1 and "speed" in name:
        return f"{name} {anemometers[0]}"
    legends = (title.lstrip("# ") for title in titles)
    legend = next((title for title in legends if re.match(rf"{re.escape(name)}\s+([:=]\s*)?[a-z]", title)), None)
    return legend if legend and len(name) > 1 else name
