"""Telling wind files apart by their content, and reading them."""

from wakefield.energy.rose import rose_of
from wakefield.formats.answers import chosen_member
from wakefield.formats.archives import File, unpack
from wakefield.formats.bundles import YAML_SUFFIXES
from wakefield.formats.fused_wake import columns_of, is_fused_wake, named_entry
from wakefield.formats.tables import read_table
from wakefield.formats.wind.answers import WindAnswers, WindReading, reading_of
from wakefield.formats.wind.distributions import sector_distribution
from wakefield.formats.wind.records import read_records
from wakefield.formats.wind.sector_table import read_sector_table, sector_table_in
from wakefield.formats.wind.wasp import is_wasp, read_wasp


def read_wind(file: File, answers: WindAnswers) -> WindReading:
    """The wind in a file of any of the known formats, which may be packed."""
    companions = unpack(file)
    if is_fused_wake(companions[0]):
        return _read_fused_wake(companions[0], answers)
    if any(member.suffix in YAML_SUFFIXES for member in companions):
        return _read_windio(file, answers)
    file = chosen_member(companions, answers.member)
    if is_wasp(file):
        return read_wasp(file, answers)
    table = read_table(file, answers.sheet, answers.decimal)
    if not answers.speed_column and (rose := sector_table_in(table)):
        return read_sector_table(file.name, rose, answers)
    return read_records(file.name, table, companions, answers)


def _read_fused_wake(file: File, answers: WindAnswers) -> WindReading:
    rose = columns_of(named_entry(file, "metmasts", answers.member), "wind_rose", 4)
    distribution = sector_distribution(rose[0], rose[1], rose[2], rose[3])
    turbulence = {"turbulence_intensity": round(float(rose[4] @ rose[1] / rose[1].sum()), 4)} if len(rose) > 4 else {}
    return reading_of("FUSED-Wake plant", file.name, distribution, answers.height_m, [], **turbulence)


def _read_windio(file: File, answers: WindAnswers) -> WindReading:
    # Imported here, since those modules need this package.
    from wakefield.formats.windio.includes import read_windio
    from wakefield.formats.windio.resource import resource_wind

    wind, notes = resource_wind(read_windio(file, answers.member), answers.height_m)
    wind = wind.replace(notes=notes)
    return WindReading("windIO resource", wind, wind.mean_speed_ms, rose_of(wind), (wind.height_m,))
