"""Telling wind files apart by their content, and reading them."""

from wakefield.formats.answers import chosen_member
from wakefield.formats.archives import File
from wakefield.formats.tables import read_table
from wakefield.formats.wind.answers import WindAnswers, WindReading
from wakefield.formats.wind.records import read_records
from wakefield.formats.wind.sector_table import read_sector_table
from wakefield.formats.wind.wasp import read_wasp


def read_wind(file: File, answers: WindAnswers) -> WindReading:
    """The wind in a file of any of the known formats, which may be packed."""
    file, companions = chosen_member(file, answers.member)
    if reading := read_wasp(file, answers):
        return reading
    table = read_table(file, answers.sheet, answers.decimal)
    return read_sector_table(file.name, table, answers) or read_records(file.name, table, companions, answers)
