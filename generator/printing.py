"""What the print room and the markers need: one file of all handouts, and a compact key."""

import io
from pathlib import Path

from pypdf import PdfReader, PdfWriter

from ..model.amendments import Amendments
from ..model.errors import FractutorError
from ..model.files import file_stem, write_whole
from ..model.numerals import RESULT_FIGURES
from ..model.prose import Line, Span
from ..model.release import Release
from ..model.variant import Variant, part_label
from .documents import Documents, Page
from .page import line, maths, quantity
from .workers import Engine, run_job
from .working import symbols_of


def write_merged_handouts(release: Release) -> Path:
    """Each paper starts on a new sheet when printed on both sides."""
    merged = PdfWriter()
    departed = release.column("departed")
    for student in (student for student in release.column("pages") if student not in departed):
        path = release.folder / "handouts" / f"{file_stem(student)}.pdf"
        if not path.is_file():
            raise FractutorError(f"{path} is missing. Run build again to restore it.")
        first = len(merged.pages)
        for page in PdfReader(path).pages:
            merged.add_page(page)
        merged.add_outline_item(title=student, page_number=first)
        if len(merged.pages) % 2:
            merged.add_blank_page()
    file, path = io.BytesIO(), release.folder / "print" / "handouts.pdf"
    merged.write(file)
    write_whole(path, file.getvalue())
    return path


def _answers(number: int, variant: Variant, usual: object, decimal: str) -> Line:
    pieces: list[Line] = [line(Span(f"Q{number}", "strong"))]
    for index, part in enumerate(variant.parts):
        step, tolerance = variant.problem.steps[part], variant.tolerances.get(part)
        if step.expression:
            answer = maths(symbols_of(variant.problem, step.expression.tree, inline=True))
        else:
            answer = (
                quantity(variant.values[part], step.unit, RESULT_FIGURES) if tolerance else Span(variant.key_text(part))
            )
        margin = f" [{tolerance.describe(step.unit, decimal)}]" if tolerance and tolerance != usual else ""
        pieces.append(line(f"{';' if index else ''} ({part_label(index)})\N{NO-BREAK SPACE}", answer, margin))
    return line(*pieces)


def write_markers_key(release: Release, engine: Engine = "typst") -> Path:
    assignment, versions = release.assignment, release.column("version")
    documents, amendments = Documents(assignment, engine), Amendments(assignment, release.decisions())
    students = {student.id: student for student in release.students()}
    entries: dict[str, list[Line]] = {}
    for student, paper in release.papers():
        if assignment.settings.papers == "each":
            owner = documents.content(students[student])["footer"]
        else:
            owner = "Everybody" if assignment.settings.papers == "one" else f"Version {versions[student]}"
        if owner not in entries:
            numbered = enumerate(amendments.paper(paper), 1)
            entries[owner] = [_answers(n, v, assignment.tolerance, assignment.decimal) for n, v in numbered]
    content = documents.content(None, entries=sorted(entries.items()) if versions else list(entries.items()))
    path, latex = release.folder / "print" / "markers-key.pdf", release.folder / "latex"
    run_job(documents.job(latex / "figures", [(Page("key", content), path, latex / "markers-key.tex")]))
    return path
