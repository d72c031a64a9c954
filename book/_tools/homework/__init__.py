"""Hand out and mark the homework with nbgrader. The manual is book/homework.md."""

import sys
from pathlib import Path

from ..make import nbgrader_folder

sys.path.append(str(nbgrader_folder(Path(sys.prefix))))


class HomeworkError(Exception):
    """Something that the lecturer can put right, in words that say how."""
