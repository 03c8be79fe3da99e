"""The client's logo, as a plain PNG of a modest size."""

import io

from PIL import Image, ImageOps

from framework.errors import InputError
from framework.study import DataFile

LOGO_TYPES = ("png", "jpg", "jpeg", "gif", "webp")
_MOST_PIXELS = 40_000_000
_LONGEST_SIDE = 1200


def logo_png(file: DataFile) -> bytes:
    """The picture, upright and without its metadata."""
    too_large = InputError(f"The logo {file.name} has over {_MOST_PIXELS:,} pixels. Save a smaller copy.")
    try:
        with Image.open(io.BytesIO(file.content), formats=("PNG", "JPEG", "GIF", "WEBP")) as opened:
            fits = opened.width * opened.height <= _MOST_PIXELS
            picture = _in_colour(ImageOps.exif_transpose(opened)) if fits else None
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise InputError(f"The logo {file.name} cannot be read as a picture. Save it as PNG or JPEG.") from None
    if picture is None:
        raise too_large
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    picture.info.clear()
    content = io.BytesIO()
    picture.save(content, "PNG")
    return content.getvalue()


def _in_colour(picture: Image.Image) -> Image.Image:
    """Converting 16-bit greys directly would turn all but the darkest white."""
    return (picture.point(lambda grey: grey / 256) if picture.mode.startswith("I") else picture).convert("RGBA")
