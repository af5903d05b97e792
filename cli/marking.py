"""Commands that give or change marks: grade, override, regrade and history."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .shared import PATH, counted, json_option, print_json, print_rows, release_argument, table_options, warn

if TYPE_CHECKING:
    from ..lms.tables import TableOptions
    from ..model.marks import Result


@click.command()
@release_argument
@click.argument("responses", type=PATH, required=False)
@click.option("--dates", type=click.Choice(["dmy", "mdy"]), help="Whether 03/04/2027 starts with the day or the month.")
@table_options
@json_option
def grade(folder: Path, responses: Path | None, dates: str | None, table: "TableOptions", as_json: bool) -> None:
    """Mark a file of responses, and show the class's marks.

    Without RESPONSES, shows the marks already in the release.
    """
    from ..grader.flags import find_flags
    from ..grader.grading import class_results, record_submissions
    from ..lms.responses import Responses, read_responses
    from ..model.release import Release

    with Release(folder) as release:
        read = (
            read_responses(responses, release, table, None if dates is None else dates == "dmy")
            if responses
            else Responses()
        )
        with release.transaction():
            for student, paper in read.newcomers:
                release.enrol(student, paper)
            marked = record_submissions(release, read.submissions)
        results = class_results(release, marked)
        flags = find_flags(release, results)
        names = {student.id: student.name for student in release.students()}
    review = [
        {"student": student, "part": part, "typed": result.parts[part].typed}
        for student, result in results.items()
        for part in result.to_review
    ]
    warn(read.notices)
    if as_json:
        students = {student: _summary(result) for student, result in results.items()}
        print_json(
            {
                "students": students,
                "flags": [flag._asdict() for flag in flags],
                "review": review,
                "notices": read.notices,
            }
        )
        return
    print_rows(
        [
            ("Student", "Name", "Marks"),
            *((student, names[student], _total(result)) for student, result in results.items()),
        ]
    )
    submitted = sum(result.submitted for result in results.values())
    click.echo(
        f"\n{submitted} of {counted(len(results), 'student')} submitted; {len(marked)} had new answers in this file."
        if responses
        else ""
    )
    if review:
        click.echo(
            f"\nTo review: {counted(len(review), 'answer')} could not be read. Each scores nothing until you use "
            "`fractutor override`."
        )
        print_rows([(f"  {entry['student']}", entry["part"], repr(entry["typed"][:60])) for entry in review])
    for flag in flags:
        click.echo(
            f"\nFlag: {len(flag.evidence)} wrong answers of {flag.student} fit the paper of {flag.matches}. No mark "
            "is changed; `fractutor report` shows the evidence."
        )


def _summary(result: "Result") -> dict[str, Any]:
    return {**result._asdict(), "parts": {name: mark.summary() for name, mark in result.parts.items()}}


def _total(result: "Result") -> str:
    from ..model.numerals import marks_text

    if not result.submitted:
        return "nothing submitted"
    late = f" (after {marks_text(result.late_penalty)} off for lateness)" if result.late_penalty else ""
    return f"{marks_text(result.score)} / {marks_text(result.max_score)}{late}"
