"""A map of a layout as a file of its own."""

from wakefield.report.figures import as_file
from wakefield.report.maps import site_map, wake_map
from wakefield.report.subject import Subject
from wakefield.study import Study


def plot_site(study: Study, file_format: str) -> bytes:
    """The turbines and their cables on the site's map, as `png`, `svg` or `pdf`."""
    return as_file(site_map(Subject(study)), file_format)


def plot_wakes(study: Study, file_format: str, direction_deg: float | None, speed_ms: float | None) -> bytes:
    """The wakes in one wind state: by default the most frequent direction, at the mean speed."""
    subject = Subject(study)
    direction_deg = subject.prevailing_deg if direction_deg is None else direction_deg
    return as_file(
        wake_map(subject, direction_deg, subject.usual_speed_ms if speed_ms is None else speed_ms), file_format
    )
