"""Make a picture light enough to send."""

from io import BytesIO

from PIL import Image


def shrink(png: bytes) -> bytes:
    """The same pixels in 128 colours, which is plenty for a chart and a fraction of the bytes."""
    picture = Image.open(BytesIO(png)).convert("RGB")
    few = picture.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    file = BytesIO()
    few.save(file, "png")
    return file.getvalue()
