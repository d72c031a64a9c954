"""Write the course pack: a student and an instructor edition, each a folder and a zip file."""

from ..build import build
from ..contents import ROOT
from ..repository import find_repository
from .editions import write_edition

if __name__ == "__main__":
    built = build()
    for name in ("student", "instructor"):
        write_edition(built, ROOT / "_build" / "course" / name, find_repository(ROOT))
    print("The course pack is in _build/course: student, instructor and a zip file of each.")
