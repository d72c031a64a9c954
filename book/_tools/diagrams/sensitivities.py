"""How the four kinds of news reach the planner's two decisions."""

from ._canvas import BLUE, GREY, ORANGE, Canvas

ALT = (
    "Four sensitivities lead to two parts. The one to equity is hedgeable. The one to the variance "
    "is split, since the variance partly moves with equity. Those to the interest rate and the "
    "wage are unhedgeable. The hedgeable part changes the risky share, and the unhedgeable part "
    "changes the surplus."
)
_NEWS = (r"Equity $\delta^S$", r"Variance $\delta^\nu$", r"Rate $\delta^r$", r"Wage $\delta^e$")


def _part(canvas: Canvas, top: float, colour: str, name: str, meaning: str, effect: str) -> None:
    canvas.box(172, top, 166, 92, colour)
    canvas.title(255, top + 22, name, colour)
    canvas.text(255, top + 48, meaning)
    canvas.arrow((340, top + 46), (376, top + 46), colour=colour, width=3)
    canvas.box(378, top + 14, 100, 64, colour, fc="none")
    canvas.text(428, top + 37, effect)


def draw() -> Canvas:
    canvas = Canvas(height=262)
    for x, heading in (
        (57, "Her reaction\nto news of"),
        (255, "\nhas two parts,"),
        (428, "\nwhich change"),
    ):
        canvas.text(x, 10, heading, GREY)
    for k, news in enumerate(_NEWS):
        canvas.box(2, 48 + 57 * k, 110, 40, GREY)
        canvas.text(57, 68 + 57 * k, news)
    _part(
        canvas,
        48,
        BLUE,
        r"Hedgeable $\bar\delta_1$",
        "news that moves\nwith equity",
        "the risky\nshare $w$",
    )
    _part(
        canvas,
        167,
        ORANGE,
        r"Unhedgeable $\bar\delta_\perp$",
        "all other news, which\nshe cannot trade",
        "the\nsurplus $q$",
    )
    canvas.arrow((114, 68), (170, 68), colour=BLUE)
    canvas.arrow((114, 120), (170, 104), colour=BLUE)
    canvas.arrow((114, 130), (170, 180), colour=ORANGE)
    canvas.arrow((114, 182), (170, 208), colour=ORANGE)
    canvas.arrow((114, 239), (170, 239), colour=ORANGE)
    return canvas
