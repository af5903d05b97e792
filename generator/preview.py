"""One variant of one problem as a handout and a solution, with no release."""

import json
import tempfile
from dataclasses import replace
from pathlib import Path

from ..model.assignment import Slot, stored_assignment
from ..model.variant import Variant
from .documents import Documents
from .workers import Engine, run_job


def _documents(variant: Variant, engine: Engine) -> Documents:
    question, problem = variant.question, variant.problem
    source = f'title = {json.dumps(problem.id, ensure_ascii=False)}\ncourse = "Preview"\nproblems = ["preview"]'
    assignment = stored_assignment(source, problem.origin, {"problems/preview": problem.source})
    return Documents(replace(assignment, slots=(Slot(1, (question,)),), questions={question.key: question}), engine)


def write_preview(variant: Variant, folder: Path, engine: Engine = "typst") -> list[Path]:
    documents = _documents(variant, engine)
    handout, solution = (folder / f"{variant.problem.id}-{kind}.pdf" for kind in ("handout", "solution"))
    content = documents.content(None)
    pages = [
        ("handout", content | {"questions": documents.questions([variant]), "link": None}, handout, None),
        ("solution", content | {"questions": documents.solutions([variant])}, solution, None),
    ]
    with tempfile.TemporaryDirectory() as figures:
        run_job(documents.job(Path(figures), pages))
    return [handout, solution]


def typeset_alone(variant: Variant) -> None:
    """Raise whatever typesetting this variant would."""
    with tempfile.TemporaryDirectory() as folder:
        write_preview(variant, Path(folder))
