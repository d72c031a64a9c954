"""One equation, solved from its end or from its start."""

from ._canvas import BLUE, GREY, ORANGE, Canvas

ALT = (
    "Two time lines. The backward planner chooses the end date and solves back to today's payout "
    "rate, which needs a model of all the years between. The forward planner chooses today's "
    "payout rate and steps forwards with each day's market, so the end date is a result."
)


def _end(canvas: Canvas, x: float, top: float, words: str, colour: str, is_chosen: bool) -> None:
    canvas.box(x, top, 128, 72, colour, **({} if is_chosen else {"fc": "none", "ls": "--"}))
    canvas.title(x + 64, top + 17, "She chooses" if is_chosen else "The result", colour)
    canvas.text(x + 64, top + 37, words)


def draw() -> Canvas:
    canvas = Canvas(height=284)
    canvas.title(2, 12, "Backward utility", ORANGE, ha="left")
    _end(canvas, 2, 28, "today's payout\nrate $c_0$", ORANGE, is_chosen=False)
    _end(canvas, 350, 28, "the fund's\nend date $T$", ORANGE, is_chosen=True)
    canvas.arrow((346, 46), (134, 46), colour=ORANGE, width=3)
    canvas.text(240, 68, "needs a model of every\nyear up to $T$")

    canvas.title(2, 132, "Forward utility", BLUE, ha="left")
    _end(canvas, 2, 148, "today's payout\nrate $c_0$", BLUE, is_chosen=True)
    _end(canvas, 350, 148, "the fund's\n" r"end date $\tau$", BLUE, is_chosen=False)
    for start in (134, 206, 278):
        canvas.arrow((start, 166), (start + 68, 166), colour=BLUE, width=3)
    canvas.text(240, 188, "each step needs only\n" r"that day's $r$ and $\eta$")

    canvas.arrow((2, 248), (478, 248), width=1.3)
    for x, date in ((66, "Today"), (414, "The end")):
        canvas.line((x, 243), (x, 253))
        canvas.text(x, 268, date, GREY)
    return canvas
