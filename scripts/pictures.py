"""Saving the manual's pictures."""

from io import BytesIO
from pathlib import Path

from PIL import Image

_FOLDER = Path(__file__).parents[1] / "docs/images"


def save_picture(name: str, screenshot: bytes) -> None:
    """With a palette, which takes a third of the room."""
    picture = Image.open(BytesIO(screenshot)).convert("RGB")
    palette = picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)
    palette.save(_FOLDER / f"{name}.png", optimize=True)
