# SPDX-License-Identifier: GPL-2.0
"""Picture files, fitted onto a panel."""

import contextlib
import os
import shlex
import shutil
import sys
import tempfile
import warnings
from typing import IO, Iterator, Optional

from PIL import Image, ImageOps, ImageSequence, ImageStat

from . import art, qr, xbm, xpm
from .bitmap import Bitmap
from .messages import Error, printable

Size = tuple[int, int]
# Decoded, these take 64 MB. Most JPEGs can be decoded at an eighth each way.
MOST_PIXELS = 16_000_000
# XBM and XPM files are source code, which is read whole.
MOST_SOURCE_BYTES = 64_000_000
ANIMATED = ("GIF", "PNG", "WEBP")
# As browsers have it: a frame of 10 ms or less lasts 100.
LEAST_MS, USUAL_MS = 11, 100
_ORIENTATION = 0x112


@contextlib.contextmanager
def _opened(path: str) -> Iterator[IO[bytes]]:
    """Open a file or "-". A pipe is copied, so that it can be read again."""
    with contextlib.ExitStack() as files:
        file: IO[bytes] = (sys.stdin.buffer if path == "-"
                           else files.enter_context(open(path, "rb")))
        if path == "-" or not file.seekable():
            copy = files.enter_context(tempfile.TemporaryFile())
            shutil.copyfileobj(file, copy)
            copy.seek(0)
            file = copy
        yield file


def _check_size(width: int, height: int) -> None:
    if width * height > MOST_PIXELS:
        raise ValueError(f"it has {width}x{height} pixels, and the limit is "
                         f"{MOST_PIXELS // 10 ** 6} megapixels")


def _source_code(data: IO[bytes]) -> bytes:
    if os.fstat(data.fileno()).st_size > MOST_SOURCE_BYTES:
        raise ValueError("an XBM or XPM file can have at most "
                         f"{MOST_SOURCE_BYTES // 10 ** 6} MB")
    return data.read()


def _picture_in(data: IO[bytes], path: str, size: Size) -> Image.Image:
    """Open the picture in a file, or raise ValueError with the reason."""
    start = data.read(1 << 16)
    data.seek(0)
    for reader in (xpm, xbm):
        if reader.is_one(start):
            _check_size(*reader.size(start))
            picture: Image.Image = reader.read(_source_code(data))
            return picture
    try:
        return Image.open(data)
    except Image.UnidentifiedImageError:
        if "<svg" in xbm.text_of(start) or path.lower().endswith(".svgz"):
            name = shlex.quote(printable(path))
            raise ValueError(
                "SVG is not supported. Install the package librsvg2-bin, and "
                f"run: rsvg-convert -a -w {size[0]} -h {size[1]} "
                f"{'' if path == '-' else f'< {name} '}| glcdctl show -"
            ) from None
        raise ValueError("it is not a picture in a known format, such as PNG, "
                         "JPEG, GIF or BMP") from None


def _limit(file: Image.Image, size: Size) -> None:
    """Have a JPEG decoded at a reduced size, and refuse what is too large.

    A progressive JPEG is held whole, however small it is decoded.
    """
    width, height = file.size
    file.draft("L", (2 * max(size), 2 * max(size)))
    if file.info.get("progressive") and width * height > MOST_PIXELS:
        raise ValueError(
            f"it is a progressive JPEG of {width}x{height}, and the limit for "
            f"those is {MOST_PIXELS // 10 ** 6} megapixels")
    if file.width * file.height > MOST_PIXELS:
        _check_size(width, height)


def _eight_bits(picture: Image.Image) -> Image.Image:
    """Scale deep greys to 8 bits, where Pillow would clip them.

    Floats are taken to run from 0 to 1, unless some are well above that.
    """
    picture, mode = picture.convert("F"), picture.mode
    least, most = picture.getextrema()
    if mode == "F" and most <= 1.5:
        top = 1.0
    elif mode == "F" or most > 65535:
        top = max(most, 255)
    else:
        top = 65535 if mode != "I" or most > 255 else 255
    bottom = min(least, 0)
    scale = 255 / (top - bottom)
    return picture.point(
        lambda value: value * scale + (0.5 - bottom * scale)).convert("L")


def _greys(frame: Image.Image) -> tuple[Image.Image, Optional[Image.Image]]:
    """Return a frame upright and in greys, and its opacity if it has any."""
    if frame.getexif().get(_ORIENTATION, 1) != 1:
        frame = ImageOps.exif_transpose(frame)
    if frame.mode.startswith(("I", "F")):
        return _eight_bits(frame), None
    if frame.mode == "LAB":
        return frame.getchannel("L"), None
    if frame.mode == "La":
        frame = frame.convert("LA")
    elif frame.mode in ("P", "PA", "RGBa") or (
            "transparency" in frame.info and not frame.mode.endswith("A")):
        frame = frame.convert("RGBA")
    alpha = frame.getchannel("A") if frame.mode.endswith("A") else None
    if alpha and alpha.getextrema()[0] == 255:
        alpha = None
    return frame.convert("L"), alpha


def _ground_for(grey: Image.Image, alpha: Optional[Image.Image]) -> int:
    """Return the background, 0 or 255, that contrasts with what is opaque."""
    if not alpha or not alpha.getbbox():
        return 0
    return 255 if ImageStat.Stat(grey, alpha).mean[0] < 128 else 0


def _fitted(grey: Image.Image, alpha: Optional[Image.Image], size: Size,
            ground: int, is_still: bool) -> Image.Image:
    """Return the picture scaled to fit a size, and centred on a background."""
    if alpha:
        flat = Image.new("L", grey.size, ground)
        flat.paste(grey, mask=alpha)
        grey = flat
    # A picture of just the display's size has been laid out for it.
    if is_still and grey.size != size and (code := qr.redrawn(grey, size)):
        return code
    if len(colours := grey.getcolors(2) or ()) == 2:
        darker, lighter = sorted(value for _, value in colours)
        if (darker, lighter) != (0, 255):
            grey = grey.point([0] * lighter + [255] * (256 - lighter))
        grey, border = art.fitted(grey, size, is_still)
        ground = ground if border is None else border
    else:
        scale = min(size[0] / grey.width, size[1] / grey.height)
        grey = grey.resize([max(round(side * scale), 1) for side in grey.size],
                           reducing_gap=3)
    result = Image.new("L", size, ground)
    result.paste(grey, ((size[0] - grey.width) // 2,
                        (size[1] - grey.height) // 2))
    return result


def fitted(image: Image.Image, size: Size) -> Image.Image:
    """Return a still picture in greys at that size, as frames() would."""
    grey, alpha = _greys(image)
    return _fitted(grey, alpha, size, _ground_for(grey, alpha), is_still=True)


def frames(path: str, size: Size, ground: Optional[int] = None
           ) -> Iterator[tuple[Image.Image, float]]:
    """Yield each frame of a file in greys at that size, with its seconds.

    Unless it is given, the background is chosen by the first frame.
    """
    warnings.simplefilter("ignore")  # of odd metadata, and of sizes
    Image.MAX_IMAGE_PIXELS = None
    try:
        with _opened(path) as data, _picture_in(data, path, size) as file:
            _limit(file, size)
            moves = file.format in ANIMATED and getattr(file, "is_animated",
                                                        False)
            for frame in ImageSequence.Iterator(file) if moves else [file]:
                grey, alpha = _greys(frame)
                if ground is None:
                    ground = _ground_for(grey, alpha)
                ms = frame.info.get("duration") or 0
                if ms < LEAST_MS:
                    ms = USUAL_MS
                yield (_fitted(grey, alpha, size, ground, not moves),
                       ms / 1000 if moves else 0)
    except MemoryError:
        raise Error(f"cannot read {printable(path)}: there is not enough "
                    "memory") from None
    except Exception as error:  # Pillow's decoders raise every kind
        reason = (getattr(error, "strerror", None) or str(error)
                  or "the file is damaged")
        raise Error(f"cannot read {printable(path)}: {reason}") from None


def dithered(grey: Image.Image) -> Bitmap:
    """Return a picture as one bit per pixel, with its greys dithered."""
    return Bitmap.unpacked(grey.width, grey.height,
                           grey.convert("1").tobytes())


def save(picture: Image.Image, path: str) -> None:
    """Replace a picture file at once, so that no viewer sees half of it."""
    kind = Image.registered_extensions().get(os.path.splitext(path)[1].lower())
    if kind not in Image.SAVE:
        raise Error(f"cannot write {printable(path)}: the file name must "
                    "end in a picture format, such as .png")
    draft = f"{os.path.realpath(path)}.{os.getpid()}.tmp"
    try:
        picture.convert("1").save(draft, kind)
        os.replace(draft, os.path.realpath(path))
    except (OSError, ValueError) as error:  # some formats need greys
        reason = getattr(error, "strerror", None) or error
        raise Error(f"cannot write {printable(path)}: {reason}") from None
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.unlink(draft)


def as_image(picture: Bitmap) -> Image.Image:
    """Return a bitmap as a Pillow image of mode L."""
    return Image.frombytes("L", (picture.width, picture.height),
                           picture.greys())
