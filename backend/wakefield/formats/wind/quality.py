"""Which records count, and what is worth saying about them."""

from datetime import date

import numpy as np

from wakefield.energy.fitting import is_calm
from wakefield.formats.wind.answers import RecordSummary
from wakefield.formats.wind.series import Series
from wakefield.formats.wind.times import Times
from wakefield.study.values import Flags, Floats

_HISTOGRAM_BINS = 41
_FULL_YEAR_DAYS = 330
_FEW_RECORDS = 2000
_LONGEST_STEADY_RUN = 36


def screen(series: Series, notes: list[str]) -> tuple[Flags, RecordSummary]:
    """The records to use, and the account of all of them."""
    has_speed = np.isfinite(series.speed_ms)
    repeated = _repeats(series, notes) & has_speed
    used = has_speed & ~repeated
    speed_ms = series.speed_ms[used]
    calm = is_calm(speed_ms)
    times = series.times
    days = np.unique(times.day[used & np.isfinite(times.day)]) if times else np.empty(0)
    dated = times is not None and times.has_years and len(days) > 0
    bins = np.bincount(np.minimum(speed_ms, _HISTOGRAM_BINS - 1).astype(int), minlength=_HISTOGRAM_BINS)
    summary = RecordSummary(
        total=len(used),
        used=len(speed_ms),
        calms=int(calm.sum()),
        without_direction=int((np.isnan(series.direction_deg[used]) & ~calm).sum()),
        without_speed=int(np.isnan(series.speed_ms).sum()),
        out_of_range=int(np.isinf(series.speed_ms).sum()),
        repeated=int(repeated.sum()),
        first_day=str(date.fromordinal(int(days[0]))) if dated else None,
        last_day=str(date.fromordinal(int(days[-1]))) if dated else None,
        histogram_share=tuple((bins / max(len(speed_ms), 1)).tolist()),
    )
    notes += _losses(summary) + _seasons(days, summary.used)
    if dated and summary.used <= len(days):
        notes.append(
            "There is only one record a day. Daily or monthly means hide strong winds, and misjudge the yield."
        )
    notes += _stuck("speed", speed_ms[~calm]) + _stuck("direction", series.direction_deg[used][~calm])
    return used, summary


def _repeats(series: Series, notes: list[str]) -> Flags:
    """Records with the time, speed and direction of an earlier one, as where two downloads overlap."""
    repeated = np.zeros(len(series.speed_ms), dtype=bool)
    times: Times | None = series.times
    if times is None or not times.has_years:
        return repeated
    moment = times.day * 24 + times.hour
    if (np.diff(moment) > 0).all():
        return repeated
    keys = np.nan_to_num(series.direction_deg, nan=-1), series.speed_ms, moment
    order = np.lexsort(keys)
    same = [key[order][1:] == key[order][:-1] for key in keys]
    repeated[order[1:]] = np.logical_and.reduce(same)
    if (shared := int(same[2].sum() - repeated.sum())) > len(moment) / 10:
        notes.append(f"{shared:,} records share their time with another. Does the table mix heights or places?")
    return repeated


def _losses(summary: RecordSummary) -> list[str]:
    reasons = {
        "without a speed": summary.without_speed,
        "with an impossible speed, such as -999": summary.out_of_range,
        "repeated": summary.repeated,
    }
    notes = []
    if dropped := summary.total - summary.used:
        listed = "; ".join(f"{count:,} {reason}" for reason, count in reasons.items() if count)
        notes.append(f"Dropped {dropped:,} of {summary.total:,} wind records: {listed}.")
    if summary.without_direction:
        notes.append(f"Records without a direction ({summary.without_direction:,}) are spread like those with one.")
    if summary.calms > summary.used / 5:
        notes.append(f"{summary.calms / summary.used:.0%} of the records are calms. Was the anemometer stuck?")
    return notes


def _stuck(quantity: str, values: Floats) -> list[str]:
    """Long runs of one value, as from an iced or broken sensor. They are kept, since only a person can judge them."""
    starts = np.flatnonzero(np.diff(values, prepend=np.nan) != 0)
    runs = np.diff(starts, append=len(values))
    stuck = int(runs[runs > _LONGEST_STEADY_RUN].sum())
    if stuck <= len(values) / 50:
        return []
    return [f"In {stuck:,} records the {quantity} stays the same for hours. If the sensor was stuck, remove them."]


def _seasons(days: Floats, count: int) -> list[str]:
    if len(days) == 0:
        return [f"There are only {count:,} wind records, so they may not be typical."] if count < _FEW_RECORDS else []
    if len(days) < _FULL_YEAR_DAYS:
        return [f"The wind records cover only {len(days)} day{'s' * (len(days) > 1)}, so they may not be typical."]
    months = np.bincount([date.fromordinal(int(day)).month for day in days], minlength=13)[1:]
    quarters = np.roll(months, 1).reshape(4, 3).sum(axis=1)
    if quarters.max() > 1.3 * quarters.min():
        return ["The wind records cover some seasons more often than others, and those weigh more."]
    return []
