"""Write a notebook for each student, and the model's answers for the lecturer."""

import nbformat
from tqdm import tqdm

from .classroom import Homework
from .engine import Engine
from .sheets import write_table


def release(homework: Homework) -> None:
    homework.start()
    released = Engine(homework).prepare()
    students = homework.roster.rows
    # First, so that nobody is handed numbers on which the model fails.
    answers = {s: homework.answers(s) for s in tqdm(students, "Solving", disable=None, leave=False)}
    table: list[list[str | float]] = [["id", "question", "answer", "value", "tolerance"]]
    for student, own in answers.items():
        identifier = students[student][0]
        table += [[identifier, a.question, name, a.value, a.tolerance] for name, a in own.items()]
    write_table(homework, "answers.csv", table)

    new, outdated = 0, 0
    for student in students:
        file = homework.handout(student)
        notebook = homework.questions.handout(released, homework.secret, student)
        if not file.exists():
            file.parent.mkdir(exist_ok=True)
            nbformat.write(notebook, file)
            new += 1
        elif [c.source for c in nbformat.read(file, 4).cells] != [c.source for c in notebook.cells]:
            outdated += 1
    print(f"The questions and the marking guide are in {homework.folder / homework.name}.md.")
    print(f"Notebooks in {homework.folder / 'handouts'}: {new} new, {len(students) - new} kept.")
    if outdated:
        print(f"Of those kept, {outdated} differ from the questions. Delete them for new copies.")
    print(f"Give each student their own, and put what comes back in {homework.inbox}.")
