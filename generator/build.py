"""Building a release. Pages are made in a side folder and moved in only once all are there."""

import hashlib
import json
import os
import secrets
import shutil
import sqlite3
from base64 import urlsafe_b64encode
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..model.assignment import Assignment, load_assignment
from ..model.errors import FractutorError
from ..model.files import file_stem, write_whole
from ..model.links import write_links
from ..model.release import FILE_NAME, Paper, Release, paper_json
from ..model.students import Directory, Student
from .documents import Documents
from .lists import write_lists
from .papers import EVERYBODY, PaperMaker, share_versions, version_names
from .reissue import check_reissue
from .stream import keyed_hash
from .typesetting import require_pdflatex, unprintable
from .workers import Engine, Job, Progress, run_jobs

STAGING = ".building"
_PLACES = ("latex/handouts/{}.tex", "latex/solutions/{}.tex", "handouts/{}.pdf", "solutions/{}.pdf")
_SECRETS = ("seed", "link_secret", "lecturer_secret")


@dataclass
class BuildReport:
    papers: int
    typeset: int  # how many students' pages were made anew
    warnings: list[str]


@dataclass
class _Record:
    """What the release holds, or will hold."""

    students: dict[str, Student] = field(default_factory=dict)
    papers: dict[str, Paper] = field(default_factory=dict)
    versions: dict[str, str] = field(default_factory=dict)
    tokens: dict[str, str] = field(default_factory=dict)
    pages: dict[str, str] = field(default_factory=dict)  # a fingerprint of all that went into each student's pages
    secrets: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def build_release(
    assignment_file: Path,
    roster: list[Student] | None,
    folder: Path,
    *,
    seed: str | None = None,
    engine: Engine = "typst",
    jobs: int | None = None,
    progress: Progress | None = None,
) -> BuildReport:
    if engine == "latex":
        require_pdflatex()
    _plan_start(assignment_file, roster, folder, seed)  # so that bad input is refused before anything is written
    with _staging(folder) as staging:
        assignment, record = _plan_start(assignment_file, roster, folder, seed)
        record.secrets = record.secrets or _first_secrets(staging, seed)
        record.secrets["has_roster"] = "yes" if roster else ""
        changed = _draw_papers(assignment, record, roster)
        documents = Documents(assignment, engine)
        record.warnings += _print_warnings(documents, record)
        stale = _stale_pages(assignment, record, folder, engine)
        unmade = [student for student, mark in stale.items() if not _staged(staging, mark)[-1].exists()]
        made = (_job(documents, record, student, folder, _staged(staging, stale[student])) for student in unmade)
        run_jobs(made, len(unmade), jobs, progress)
        _publish(assignment, record, changed, stale, folder)
    return BuildReport(len(record.papers), len(unmade), record.warnings)


def _plan_start(
    assignment_file: Path, roster: list[Student] | None, folder: Path, seed: str | None
) -> tuple[Assignment, _Record]:
    if (folder / FILE_NAME).exists():
        with Release(folder, create=True) as release:
            if not release.is_empty:
                return _reopen(release, assignment_file, roster, seed)
    assignment = load_assignment(assignment_file)
    if not roster and assignment.settings.papers == "each":
        raise FractutorError(
            f"{assignment_file}: a paper for each student needs a class list. Add --roster FILE, "
            'or set papers = "one" or papers = "versions".'
        )
    return assignment, _Record()


def _reopen(
    release: Release, assignment_file: Path, roster: list[Student] | None, seed: str | None
) -> tuple[Assignment, _Record]:
    assignment = load_assignment(assignment_file, release.assignment.files)
    warnings = check_reissue(release.assignment, assignment, str(release.folder), release.has_marks())
    if seed is not None and seed != release.setting("seed"):
        raise FractutorError(
            f"{release.folder}: another --seed would change the questions already issued. Nothing was written. "
            "Leave --seed out to keep them, or build into a new folder with --out."
        )
    if bool(roster) != bool(release.setting("has_roster")):
        raise FractutorError(
            f"{release.folder} was built {'without' if roster else 'with'} a class list. "
            "Build it the same way again, or into a new folder with --out."
        )
    return assignment, _Record(
        {student.id: student for student in release.students()},
        dict(release.papers(assignment=assignment)),
        *(release.column(name) for name in ("version", "token", "pages")),
        secrets={name: release.setting(name) for name in _SECRETS},
        warnings=warnings,
    )


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    """The side folder, locked against a second build. It outlives a failure, so that the next run resumes."""
    staging = folder / STAGING
    staging.mkdir(parents=True, exist_ok=True)
    # SQLite's lock works on every system, and dies with its process.
    with closing(sqlite3.connect(staging / "lock", timeout=0, isolation_level=None)) as lock:
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            raise FractutorError(
                f"{folder}: {error}. If another build is running there, wait for it to finish."
            ) from error
        yield staging
    shutil.rmtree(staging, ignore_errors=True)


def _first_secrets(staging: Path, seed: str | None) -> dict[str, str]:
    path = staging / "secrets.json"
    if not path.exists():
        write_whole(path, json.dumps({name: secrets.token_urlsafe(24) for name in _SECRETS}))
    return json.loads(path.read_text()) | ({} if seed is None else {"seed": seed})


def _enrol(record: _Record, roster: list[Student]) -> None:
    """Students keep the id they were issued under, even if the new list knows them by another identifier."""
    known, listed = Directory(record.students.values()), {student.id for student in roster}
    present: set[str] = set()
    for student in roster:
        found = (
            {student.id}
            if student.id in known.students
            else known.candidates({"student": student.id, **student.identifiers}) - listed
        )
        if len(found) > 1 or found & present:
            raise FractutorError(
                f"{student.id} in the class list could be {' or '.join(sorted(found))} of this release. Correct the "
                "list."
            )
        if found:
            before = known.students[found.pop()]
            if before.id != student.id:
                record.warnings.append(
                    f"{student.id} in the class list is taken to be {before.id}, and keeps that paper."
                )
            student = replace(before, name=student.name, identifiers=before.identifiers | student.identifiers)
        record.students[student.id] = student
        present.add(student.id)
    if gone := [student for student in record.students if student not in present]:
        record.warnings.append(f"No longer on the class list, but kept with their papers and marks: {', '.join(gone)}.")


def _draw_papers(assignment: Assignment, record: _Record, roster: list[Student] | None) -> dict[str, Paper]:
    """Give everyone a paper. Returns the papers that are new or have new questions."""
    seed, mode = record.secrets["seed"], assignment.settings.papers
    if roster:
        _enrol(record, roster)
    else:
        record.students |= {name: Student(name, "") for name in version_names(assignment) or [EVERYBODY]}
        record.versions |= {name: name for name in version_names(assignment)}
    record.versions = share_versions(assignment, seed, record.students, record.versions)
    maker = PaperMaker(assignment, seed, record.papers.values())
    owners = {
        student: student if mode == "each" else record.versions.get(student, EVERYBODY) for student in record.students
    }
    issued = {owners[student]: paper for student, paper in record.papers.items()}
    drawn = {owner: maker.paper(owner, issued.get(owner)) for owner in sorted(set(owners.values()))}
    changed = {
        student: drawn[owner]
        for student, owner in owners.items()
        if drawn[owner] != issued.get(owner) or student not in record.papers
    }
    for student in owners.keys() - record.papers.keys() if roster else ():
        record.tokens[student] = urlsafe_b64encode(keyed_hash(record.secrets["link_secret"], student)[:18]).decode()
    record.papers = {student: drawn[owner] for student, owner in owners.items()}
    record.warnings += maker.warnings
    return changed


def _print_warnings(documents: Documents, record: _Record) -> Iterator[str]:
    assignment = documents.assignment
    for student in record.students.values():
        if missing := unprintable(student.name):
            yield (
                f"No font on this machine has {missing} in the name of {student.id} ({student.name}), so the pages "
                "show the id alone. Install a font that has them, such as Noto, and build again."
            )
    if missing := unprintable("".join([assignment.source, *assignment.files.values()])):
        yield f"No font on this machine has {missing} in {assignment.origin} or its problems. Install one (Noto)."
    if assignment.settings.exam and documents.withheld:
        yield f"Left off the formula sheet, because a part asks for it: {', '.join(documents.withheld)}."


def _stale_pages(assignment: Assignment, record: _Record, folder: Path, engine: Engine) -> dict[str, str]:
    """The students whose pages are missing or out of date, with the fingerprint of their new ones."""
    printed = assignment.settings.model_dump(exclude={"marking", "online", "opens"}, warnings=False)
    design = repr((printed, assignment.settings.online.address, sorted(assignment.files.items()), engine))
    shared = hashlib.sha256(design.encode())
    stale: dict[str, str] = {}
    for student in record.students.values():
        if not record.secrets["has_roster"] and student.id not in (EVERYBODY, *version_names(assignment)):
            continue  # known only from a responses file: wrote on a printed version
        token = assignment.settings.online.address and record.tokens.get(student.id)
        own = shared.copy()
        own.update(
            repr(
                (student.id, student.name, unprintable(student.name), token, paper_json(record.papers[student.id]))
            ).encode()
        )
        mark = own.hexdigest()[:24]
        if record.pages.get(student.id) != mark or not all(path.exists() for path in _published(folder, student.id)):
            stale[student.id] = mark
    return stale


def _staged(staging: Path, mark: str) -> list[Path]:
    return [staging / place.format(mark).replace("/", "-") for place in _PLACES]


def _published(folder: Path, student: str) -> list[Path]:
    return [folder / place.format(file_stem(student)) for place in _PLACES]


def _job(documents: Documents, record: _Record, student: str, folder: Path, paths: list[Path]) -> Job:
    paper, named = record.papers[student], record.students[student] if record.secrets["has_roster"] else None
    pages = documents.paper_pages(named, paper, record.versions.get(student), record.tokens.get(student))
    return documents.job(folder / "latex" / "figures", zip(pages, paths[2:], paths[:2], strict=True))


def _publish(
    assignment: Assignment, record: _Record, changed: dict[str, Paper], stale: dict[str, str], folder: Path
) -> None:
    """The record first, then the pages, then the note that the pages are there: any prefix of this can be resumed."""
    with Release(folder, create=True) as release:
        with release.transaction():
            release.store_assignment(assignment, record.secrets)
            enrolled = {student.id for student in release.students()}
            release.store_students(record.students.values())
            release.store_papers(changed)
            release.store_column("version", dict(record.versions))
            release.store_column("token", {s: token for s, token in record.tokens.items() if s not in enrolled})
        for place in _PLACES:
            (folder / place).parent.mkdir(parents=True, exist_ok=True)
        for student, mark in stale.items():
            for staged, published in zip(_staged(folder / STAGING, mark), _published(folder, student), strict=True):
                os.replace(staged, published)
        write_lists(folder, assignment, record.students, record.papers, has_roster=bool(record.secrets["has_roster"]))
        if assignment.settings.online.address and record.secrets["has_roster"]:
            write_links(release, assignment.settings.online.address)
        with release.transaction():
            release.store_column("pages", dict(stale))
