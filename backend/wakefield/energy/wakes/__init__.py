"""The wake models, by the name that a study gives them."""

from wakefield.energy.wakes import binary_park, gaussian, iea37, larsen, modified_park, park
from wakefield.energy.wakes.model import WakeModel
from wakefield.study.assumptions import WakeName

WAKE_MODELS: dict[WakeName, WakeModel] = {
    "park": park.MODEL,
    "modified-park": modified_park.MODEL,
    "binary-park": binary_park.MODEL,
    "larsen": larsen.MODEL,
    "gaussian": gaussian.MODEL,
    "iea37": iea37.MODEL,
}
