"""Telling wind files apart by their content, and reading them."""

from wakefield.energy.rose import rose_of
from wakefield.formats.answers import chosen_member
from wakefield.formats.archives import File, unpack
from wakefield.formats.bundles import YAML_SUFFIXES
from wakefield.formats.tables import read_table
from wakefield.formats.wind.answers import WindAnswers, WindReading
from wakefield.formats.wind.records import read_records
from wakefield.formats.wind.sector_table import is_sector_table, read_sector_table
from wakefield.formats.wind.wasp import is_wasp, read_wasp


def read_wind(file: File, answers: WindAnswers) -> WindReading:
    """The wind in a file of any of the known formats, which may be packed."""
    companions = unpack(file)
    if any(member.suffix in YAML_SUFFIXES for member in companions):
        return _read_windio(file, answers)
    file = chosen_member(companions, answers.member)
    if is_wasp(file):
        return read_wasp(file, answers)
    table = read_table(file, answers.sheet, answers.decimal)
    if is_sector_table(table) and not answers.speed_column:
        return read_sector_table(file.name, table, answers)
    return read_records(file.name, table, companions, answers)


def _read_windio(file: File, answers: WindAnswers) -> WindReading:
    # Imported here, since those modules need this package.
    from wakefield.formats.windio.includes import read_windio
    from wakefield.formats.windio.resource import resource_wind

    wind, notes = resource_wind(read_windio(file, answers.member), answers.height_m)
    wind = wind.replace(notes=notes)
    return WindReading("windIO resource", wind, wind.mean_speed_ms, rose_of(wind), (wind.height_m,))
