"""The class report: one HTML page that needs nothing else."""

from statistics import fmean, median
from typing import Any

from ..generator.html_writer import HtmlWriter
from ..grader.common_slips import FEEDBACK
from ..grader.flags import find_flags
from ..grader.grading import review_list
from ..grader.statistics import class_statistics
from ..model.clock import now, show_moment
from ..model.marks import Result
from ..model.numerals import RESULT_FIGURES
from ..model.release import Release
from ..model.variant import paper_labels

_MOST_SLIPS = 15


def report_content(release: Release, results: dict[str, Result]) -> dict[str, Any]:
    assignment, statistics = release.assignment, class_statistics(results)
    questions = assignment.questions
    holders = {layout: student for student, layout in release.layouts()}
    # A printed label means the same to everybody only when all papers have one layout.
    labels = paper_labels(release.paper(*holders.values())) if len(holders) == 1 else {}
    printed = {name: f"{label} " for label, name in labels.items()}

    def quantity(name: str, value: float) -> str:
        key, _, part = name.rpartition(".")
        return questions[key].problem.steps[part].unit.show(value, RESULT_FIGURES)

    def feedback(key: str, slip: str) -> object:
        slips = questions[key].problem.slips
        return slips[slip].say.line() if slip in slips else FEEDBACK.get(slip, "")

    return {
        "title": assignment.settings.title,
        "course": assignment.settings.course,
        "made": show_moment(now(), assignment.zone),
        "students": len(results),
        "submitted": sum(result.submitted for result in results.values()),
        "statistics": statistics,
        "mean": fmean(statistics.percentages or [0]),
        "median": median(statistics.percentages or [0]),
        "slips": [
            (questions[key].problem.title, slip, feedback(key, slip), count)
            for key, slip, count in statistics.slips[:_MOST_SLIPS]
        ],
        "review": review_list(release, results),
        "flags": find_flags(release, results),
        "names": {student.id: student.name for student in release.students()},
        "label": lambda name: printed.get(name, "") + name,
        "quantity": quantity,
    }


def report_html(release: Release, results: dict[str, Result]) -> str:
    return HtmlWriter(release.assignment.files).document("report", **report_content(release, results))
