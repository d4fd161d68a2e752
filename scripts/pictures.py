"""Saving the manual's pictures."""

from io import BytesIO
from pathlib import Path

from PIL import Image

_FOLDER = Path(__file__).parents[1] / "docs/images"
_MOST_BYTES = 300_000


def save_picture(name: str, screenshot: bytes) -> None:
    """In full colour, or with a palette where that would be too large."""
    picture, path = Image.open(BytesIO(screenshot)).convert("RGB"), _FOLDER / f"{name}.png"
    picture.save(path, optimize=True)
    if path.stat().st_size > _MOST_BYTES:
        picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1).save(path, optimize=True)
