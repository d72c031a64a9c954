"""The commands `make homework`, `make marks` and `make formgrader`."""

import argparse
import sys

from . import HomeworkError
from .classroom import Homework, class_folder
from .engine import TIMEOUT
from .formgrader import open_formgrader
from .marking import mark
from .release import release


def main(command: str, *arguments: str) -> int:
    parser = argparse.ArgumentParser(prog=f"python book/_tools/make.py {command}")
    parser.add_argument("folder", metavar="CLASS", help="the folder with students.csv")
    if command == "formgrader":
        typed, options = parser.parse_known_args(arguments)  # the rest are JupyterLab's
        return open_formgrader(class_folder(typed.folder), options)
    parser.add_argument("number", metavar="N", help="which homework")
    if command == "marks":
        parser.add_argument("--timeout", type=int, default=TIMEOUT, help="seconds for each cell")
    typed = parser.parse_args(arguments)
    homework = Homework(typed.folder, f"homework{typed.number}")
    if command == "homework":
        release(homework)
    elif typed.timeout < 1:
        parser.error("--timeout must be at least 1")
    else:
        mark(homework, typed.timeout)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except (HomeworkError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
