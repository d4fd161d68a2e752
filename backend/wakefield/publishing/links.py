"""How residents get to their page."""

from io import BytesIO


def page_path(token: str) -> str:
    return f"/r/{token}"


def qr_code(link: str) -> bytes:
    """An SVG that scales to any size. It still reads with a quarter of it torn or faded."""
    import segno

    image = BytesIO()
    segno.make_qr(link, error="q").save(image, kind="svg", scale=10, light="white")
    return image.getvalue()
