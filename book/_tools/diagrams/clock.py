"""The depletion clock as the fraction of the fund's units that have been sold."""

from matplotlib.patches import Circle, Rectangle, Wedge

from ._canvas import GREEN, GREY, ORANGE, Canvas, tint

ALT = (
    "The fund as ten units, at three dates. At the start all are held and the clock is 0. Later "
    "each unit is worth more, four have been sold and the clock is 0.4: the six that are left are "
    "the cushion, and all ten together are the untouched fund. At the end all are sold and the "
    "clock is 1."
)
_UNITS, _LEFT = 10, 128


def _date(canvas: Canvas, y: float, name: str, sold: int, price: float) -> None:
    clock = sold / _UNITS
    canvas.add(Wedge((22, y + 16), 19, -90, 360 * clock - 90, fc=ORANGE, lw=0))
    canvas.add(Circle((22, y + 16), 19, fc="none", ec=ORANGE, lw=1.5))
    canvas.title(50, y + 7, name, ha="left")
    canvas.text(50, y + 26, f"$A = {clock:g}$", ORANGE, ha="left")
    for unit in range(_UNITS):
        place = (_LEFT + unit * price, y)
        if unit < _UNITS - sold:
            canvas.add(Rectangle(place, price - 3, 32, fc=tint(GREEN, 0.35), ec=GREEN))
        else:
            canvas.add(Rectangle(place, price - 3, 32, fc="none", ec=ORANGE, ls="--"))


def _bracket(canvas: Canvas, start: float, end: float, y: float, tips: float, colour: str) -> None:
    canvas.line((start, y + tips), (start, y), (end - 3, y), (end - 3, y + tips), colour=colour)


def draw() -> Canvas:
    canvas, price = Canvas(height=272), 33
    _date(canvas, 10, "Start", sold=0, price=22)
    canvas.text(354, 17, "The width shows\na unit's value", GREY, ha="left", size=13)

    _date(canvas, 108, "Later", sold=4, price=price)
    held, whole = _LEFT + 6 * price, _LEFT + _UNITS * price
    _bracket(canvas, _LEFT, whole, 96, 6, GREY)
    canvas.text((_LEFT + whole) / 2, 82, r"Untouched fund $\hat{X}$: all the units")
    _bracket(canvas, _LEFT, held, 152, -6, GREEN)
    canvas.text(
        (_LEFT + held) / 2, 168, "Still held: the cushion\n" r"$X = (1 - A)\,\hat{X}$", GREEN
    )
    _bracket(canvas, held, whole, 152, -6, ORANGE)
    canvas.text((held + whole) / 2, 168, "Sold to pay\nthe surplus", ORANGE)

    _date(canvas, 228, r"End, $\tau$", sold=_UNITS, price=35)
    return canvas
