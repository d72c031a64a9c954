"""Warnings that point at the user's own line."""

import sys
import warnings
from types import FrameType

# Besides our own modules, those that may stand between the user's line and ours.
_NOT_THE_USER = ("pensionlib", "dataclasses", "copy", "functools")


def warn(message: str) -> None:
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _NOT_THE_USER:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
