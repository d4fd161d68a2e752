"""WAsP's text formats: the observed climate (.tab), and the wind atlas (.lib) that the Global Wind Atlas hands out."""

import math
import re
from dataclasses import replace

import numpy as np

from wakefield.energy.fitting import shear_exponent
from wakefield.errors import InputError
from wakefield.formats.archives import File
from wakefield.formats.files import MEGABYTE, decode_text
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.tables.rows import opening_text
from wakefield.formats.wind.answers import WindAnswers, WindReading, reading_of, settle_height
from wakefield.formats.wind.distributions import sector_distribution, state_distribution
from wakefield.study.values import Floats
from wakefield.study.wind import Distribution

Line = tuple[int, list[float]]

MAX_WASP_MB = 2
_WATER_ROUGHNESS_M = 0.0002  # What an atlas means by a roughness of 0.
_USUAL_HUB_M = 100


def is_wasp(file: File) -> bool:
    """Told by the counts in the first lines, since `.tab` also names tab-separated tables."""
    lines = _number_lines(opening_text(file.content))
    return _is_lib(file, lines) or _is_tab(file, lines)


def read_wasp(file: File, answers: WindAnswers) -> WindReading:
    if len(file.content) > MAX_WASP_MB * MEGABYTE:
        raise InputError(f"the file is larger than the limit of {MAX_WASP_MB} MB for a WAsP climate.")
    lines = _number_lines(decode_text(file.content))
    for line, numbers in lines:
        if np.isnan(numbers).any():
            raise InputError(f"line {line}: value {np.isnan(numbers).argmax() + 1} is not a number.")
    return (_read_lib if _is_lib(file, lines) else _read_tab)(file.name, lines, answers)


def _is_lib(file: File, lines: list[Line]) -> bool:
    if len(lines) < 4 or len(counts := lines[0][1]) != 3:
        return False
    sizes = [len(numbers) for _, numbers in lines[2:4]]
    return file.suffix in (".lib", ".gwc") or (sizes == counts[1:] and counts[2] > 3)


def _is_tab(file: File, lines: list[Line]) -> bool:
    if len(lines) < 4 or len(lines[0][1]) != 3 or len(lines[1][1]) not in (3, 4) or len(lines[3][1]) < 5:
        return False
    return file.suffix == ".tab" or len(lines[3][1]) == lines[1][1][0] + 1


def _number_lines(text: str) -> list[Line]:
    """The lines from the first to the last that hold nothing but numbers."""
    lines = []
    for line, row in enumerate(text.split("\n"), start=1):
        row = re.split(r"[!#|]", row)[0].replace('"', "").strip(" \t,;\x1a")
        commas_separate = "." in row or not re.search(r"[\s;]", row) or ", " in row
        cells = re.split(r"[\s;,]+" if commas_separate else r"[\s;]+", row)
        if row:
            lines.append((line, [parse_number(cell.replace(",", ".")) for cell in cells]))
        if len(lines) == 40 and len({len(numbers) for _, numbers in lines}) == 1:
            return []  # A plain table.
    clean = [at for at, (_, numbers) in enumerate(lines) if len(numbers) > 2 and not np.isnan(numbers).any()]
    return lines[clean[0] : clean[-1] + 1] if clean else []


def _read_tab(name: str, lines: list[Line], answers: WindAnswers) -> WindReading:
    """After the position: sectors, speed factor and direction offset; the sectors' frequencies; then the speed bins.

    A bin has its upper edge and its share of each sector. Where counts stand for shares, there are no frequencies.
    """
    (_, position), (_, (count, factor, offset_deg, *_)), (_, third) = lines[:3]
    has_frequencies = len(third) == count
    rows = lines[3:] if has_frequencies else lines[2:]
    for line, numbers in rows:
        if len(numbers) != count + 1:
            raise InputError(f"line {line} has {len(numbers)} values; a speed and {count:g} sectors are needed.")
    table = np.array([numbers for _, numbers in rows])
    edges_ms, shares = np.append(0, table[:, 0]) * factor, table[:, 1:].T
    if (np.diff(edges_ms[1:]) <= 0).any():
        raise InputError(f"line {rows[int((np.diff(edges_ms[1:]) <= 0).argmax()) + 1][0]}: the speeds must rise.")
    if has_frequencies:
        totals = shares.sum(axis=1, keepdims=True)
        _require_whole(totals[totals > 0])
        shares = shares / np.where(totals > 0, totals, 1) * np.array(third)[:, None]
    direction_deg = np.linspace(0, 360, len(shares), endpoint=False) + offset_deg
    grid = np.meshgrid(direction_deg, (edges_ms[:-1] + edges_ms[1:]) / 2, indexing="ij")
    distribution = state_distribution(grid[0].ravel(), grid[1].ravel(), shares.ravel() / (shares.sum() or 1))
    notes: list[str] = []
    height_m = settle_height(position[2] if position[2] >= 1 else None, answers.height_m, notes)
    return reading_of("WAsP .tab", name, distribution, height_m, notes)


def _require_whole(totals: Floats) -> None:
    if ((totals > 200) & (totals < 950)).all() and totals.size and np.ptp(totals) < totals.max() / 2:
        raise InputError(f"a sector's bins sum to only {totals.min():.0f} per mille. The file seems to be cut off.")


def _read_lib(name: str, lines: list[Line], answers: WindAnswers) -> WindReading:
    """After the three counts: roughnesses; heights; then for each roughness its frequencies, and A and k by height."""
    classes, levels, sectors = (int(count) for count in lines[0][1])
    roughness_m, heights_m = np.array(lines[1][1][:classes]), np.array(lines[2][1][:levels])
    values = np.concatenate([numbers for _, numbers in lines[3:]])
    needed = classes * (1 + 2 * levels) * sectors
    found = len(roughness_m), len(heights_m), len(values)
    if min(classes, levels, sectors) < 1 or found != (classes, levels, needed):
        raise InputError(
            f"line {lines[0][0]} announces {classes} roughnesses, {levels} heights and {sectors} sectors, which need "
            f"{needed:,} values. The file has {len(values):,}."
        )
    if heights_m[0] <= 0 or (np.diff(heights_m) <= 0).any() or (np.diff(roughness_m) <= 0).any():
        raise InputError(f"lines {lines[1][0]} and {lines[2][0]}: roughnesses and heights must rise.")
    blocks = values.reshape(classes, -1, sectors)
    notes = []
    settled = [Question("height_m", "Height", "number", unit="m", suggestion=f"{answers.height_m or heights_m[-1]:g}")]
    if classes > 1:
        given_m = _roughness(roughness_m, answers.roughness_m)
        settled.append(replace(_roughness_question(roughness_m), suggestion=f"{given_m:g}"))
        blocks = _between(roughness_m.clip(_WATER_ROUGHNESS_M), blocks, max(given_m, _WATER_ROUGHNESS_M))[None]
        notes.append(f"The atlas holds for flat land with a roughness of {given_m:g} m, without hills or obstacles.")
    frequency, weibulls = blocks[0, 0], blocks[0, 1:].reshape(levels, 2, sectors)

    def at(height_m: float) -> Distribution:
        scale, shape = _between(heights_m, weibulls, height_m)
        return sector_distribution(np.linspace(0, 360, sectors, endpoint=False), frequency, scale, shape)

    if levels == 1:
        height_m = settle_height(float(heights_m[0]), answers.height_m, notes)
        return replace(reading_of("WAsP .lib", name, at(heights_m[0]), height_m, notes), settled=tuple(settled))
    height_m = answers.height_m or float(heights_m[-1])
    if not heights_m[0] <= height_m <= heights_m[-1]:
        raise InputError(f"height_m: the atlas reaches from {heights_m[0]:g} to {heights_m[-1]:g} m.")
    other_m = min(heights_m[heights_m != height_m], key=lambda other: abs(math.log(other / _USUAL_HUB_M)))
    exponent = shear_exponent(at(height_m).mean_speed_ms, height_m, at(other_m).mean_speed_ms, other_m)
    reading = reading_of("WAsP .lib", name, at(height_m), height_m, notes, shear={"exponent": round(exponent, 4)})
    return replace(reading, heights_m=tuple(heights_m.tolist()), settled=tuple(settled))


def _roughness_question(classes_m: Floats) -> Question:
    text = (
        f"What is the site's roughness length? The atlas has {', '.join(f'{value:g}' for value in classes_m)} m: "
        "0 is water, 0.03 open fields, 0.1 farmland with hedges, 0.4 villages and woods."
    )
    return Question("roughness_m", text, "number", unit="m")


def _roughness(classes_m: Floats, answer_m: float | None) -> float:
    if answer_m is None or not classes_m[0] <= answer_m <= max(classes_m[-1], _WATER_ROUGHNESS_M):
        raise UnclearInputError(_roughness_question(classes_m))
    return answer_m


def _between(lengths_m: Floats, blocks: Floats, length_m: float) -> Floats:
    """The blocks, one for each length, interpolated by the length's logarithm."""
    weights = [np.interp(math.log(length_m), np.log(lengths_m), unit) for unit in np.eye(len(lengths_m))]
    return np.tensordot(weights, blocks, axes=1)
