"""Who pays whom: the PAYG scheme above, and the fund and its market below."""

from matplotlib.patches import Circle, Rectangle, Wedge

from ._canvas import BLUE, GREEN, GREY, ORANGE, Canvas, tint

ALT = (
    "Workers pay contributions, which go straight to retirees as the PAYG pension. Beside them "
    "stands a buffer fund, whose cushion is the money above its bound. The planner puts a risky "
    "share of the cushion in equity and the rest in the bank, and the market pays returns. She "
    "also pays a surplus from the fund to the retirees, on top of the PAYG pension."
)


def _people(canvas: Canvas, x: float, y: float, colour: str, present: list[bool]) -> None:
    for k, is_present in enumerate(present):
        left, top = x + 22 * (k % 5), y + 26 * (k // 5)
        face = colour if is_present else "none"
        canvas.add(Circle((left, top), 4.5, fc=face, ec=colour))
        canvas.add(Wedge((left, top + 15), 8.5, 180, 360, fc=face, ec=colour))


def draw() -> Canvas:
    canvas = Canvas(height=330)
    canvas.box(2, 2, 136, 124, BLUE)
    canvas.title(70, 20, "Workers $N^w$", BLUE)
    _people(canvas, 26, 46, BLUE, [True] * 10)
    canvas.text(70, 108, "earn the wage $e$")

    canvas.box(342, 2, 136, 124, BLUE)
    canvas.title(410, 20, "Retirees $N^r$", BLUE)
    _people(canvas, 366, 46, BLUE, [True] * 3 + [False] * 2)
    canvas.text(410, 76, "ageing adds more", GREY, size=12)
    canvas.text(410, 108, r"get $p = p^{\min} + q$")

    canvas.arrow((140, 64), (340, 64), colour=BLUE, width=7)
    canvas.text(236, 40, "Contributions $C$", BLUE)
    canvas.text(236, 88, "are paid out at once as\n" r"the PAYG pension $p^{\min}$", BLUE)

    canvas.box(2, 176, 96, 112, GREY)
    canvas.title(50, 196, "Market")
    canvas.text(50, 230, "equity and\nthe bank")

    canvas.box(212, 148, 150, 140, GREEN, fc="none")
    canvas.title(287, 165, "Buffer fund $F$", GREEN)
    canvas.text(287, 184, "saved in the past", GREY, size=12)
    canvas.add(Rectangle((212, 198), 150, 66, fc=tint(GREEN, 0.22), lw=0, zorder=0))
    canvas.text(287, 222, "Cushion\n$X = F - K$")
    canvas.line((212, 264), (362, 264), colour=GREEN, ls="--")
    canvas.text(287, 276, "Bound $K$, usually 0", size=13)

    canvas.arrow((210, 212), (100, 212), colour=ORANGE, width=3)
    canvas.text(155, 194, "Risky share $w$", ORANGE)
    canvas.arrow((100, 246), (210, 246), width=3)
    canvas.text(155, 264, "Returns", GREY)
    canvas.arrow((364, 228), (420, 228), (420, 128), colour=ORANGE, width=3)
    canvas.text(422, 246, "Surplus $q$", ORANGE)
    canvas.text(240, 314, "The planner makes two decisions: $w$ and $q$.", ORANGE)
    return canvas
