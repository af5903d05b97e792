"""Students' answers, from a table in long form (a row an answer) or wide form (a column a part)."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from ..model.errors import FractutorError, suggestion
from ..model.locales import day_comes_first
from ..model.release import Release, Submission
from ..model.sheets import without_guard
from ..model.students import Directory, Student, folded
from ..model.variant import part_label
from .columns import Identity, header_key
from .tables import Row, Table, TableOptions, read_table
from .timestamps import read_times
from .workbook import DateCell

_TIMES = ("completiontime", "timestamp", "submitted", "submittedat", "submissiontime", "time", "date")
_ANSWERS = ("answer", "response", "value")
_BOOKKEEPING = {
    *_TIMES,
    "id",
    "starttime",
    "lastmodifiedtime",
    "score",
    "totalscore",
    "totalpoints",
    "quizfeedback",
    "version",
}
_FORM_EXTRAS = re.compile(r"(Points|Feedback) - |.*\[(Score|Feedback)\]$")
_LABEL = re.compile(
    r"(?:q(?:uestion)?[\s._]*)?(\d+)[\s._]*(?:\(\s*([a-z]{1,2})\s*\)|([a-z])\)?(?![^\W_])|(?![^\W_]))", re.IGNORECASE
)


@dataclass
class Responses:
    submissions: list[Submission] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    # Without a roster, students are known only from here: each with the printed paper that they wrote on.
    newcomers: list[tuple[Student, str]] = field(default_factory=list)


class _Parts:
    """Finds PROBLEM.PART from what a file calls it, on one layout of paper."""

    def __init__(self, layout: tuple[tuple[str, tuple[str, ...]], ...]) -> None:
        self.layout = layout
        self.names = [f"{key}.{part}" for key, parts in layout for part in parts]
        self._found: dict[tuple[str, str], str | None] = {}

    def find(self, problem: str, part: str) -> str | None:
        if (problem, part) not in self._found:
            named, written = problem.strip(), part.strip()
            first_word = re.split(r"[\s:]", written)[0]  # as in "K_Ic (MPa√m)"
            found = self._by_name(named, written) or self._by_label(named, written)
            self._found[problem, part] = found or (self._by_name(named, first_word) if "_" in first_word else None)
        return self._found[problem, part]

    def _by_name(self, problem: str, part: str) -> str | None:
        among = self._question(problem) if problem else self.layout
        for same in (str, str.casefold, header_key):
            found = [
                f"{key}.{name}"
                for key, names in among
                for name in names
                if same(part) in (same(name), same(f"{key}.{name}"))
            ]
            if found:
                return found[0] if len(found) == 1 else None
        return None

    def _question(self, problem: str) -> list[tuple[str, tuple[str, ...]]]:
        wanted = header_key(problem)
        return [
            entry
            for number, entry in enumerate(self.layout, 1)
            if wanted in (header_key(entry[0]), f"q{number}", str(number))
        ]

    def _by_label(self, problem: str, part: str) -> str | None:
        if label := _LABEL.match(part):
            among = self._question(label[1])
            letter = (label[2] or label[3] or "").lower()
            if problem and among != self._question(problem):
                return None
        else:
            among, letter = self._question(problem), header_key(part)
        for key, names in among:
            for index, name in enumerate(names):
                if letter == part_label(index) or (not letter and len(names) == 1):
                    return f"{key}.{name}"
        return None


class _Reader:
    def __init__(self, table: Table, release: Release, day_first: bool | None) -> None:
        self.table, self.release, self.result = table, release, Responses(notices=table.notices)
        self.keys = [header_key(name) for name in table.names]
        self.identity, self.directory = Identity.of(table.names), Directory(release.students())
        self.has_roster = bool(release.setting("has_roster"))
        shared: dict[object, _Parts] = {}
        self.parts = {
            student: shared.setdefault(layout, shared.get(layout) or _Parts(layout))
            for student, layout in release.layouts()
        }
        # A part called "time" or "score" is a part, not the form's own column.
        own = {name.rpartition(".")[2] for parts in shared.values() for name in parts.names} - {*_ANSWERS, "part"}
        self.keys = ["" if name in own else key for name, key in zip(table.names, self.keys, strict=True)]
        self._known: dict[tuple[str, ...], str] = {}
        assignment, when = release.assignment, self.column(*_TIMES)
        cells = (
            {table.place(row): row.cells[when].strip() for row in table.rows if row.cells[when].strip()}
            if when is not None
            else {}
        )
        order = day_comes_first(assignment.settings.locale) if day_first is None else day_first
        self.times = read_times(cells, assignment.zone, order, dates_matter=assignment.due is not None)

    def column(self, *keys: str) -> int | None:
        return next((self.keys.index(key) for key in keys if key in self.keys), None)

    def notice(self, row: Row, message: str) -> None:
        self.result.notices.append(f"{self.table.place(row)}: {message}")

    def student(self, row: Row) -> str | None:
        cells = tuple([row.cells[index] for index in self.identity.columns.values()])
        if cells not in self._known and (found := self._identify(row)):
            self._known[cells] = found
        return self._known.get(cells)

    def _identify(self, row: Row) -> str | None:
        given = self.identity.identifiers(row.cells)
        found, written = self.directory.candidates(given), " / ".join(given.values())
        if len(found) == 1:
            student = self.directory.students[found.pop()]
            known = {folded(text) for text in (student.id, *student.identifiers.values())}
            for kind, text in given.items():
                if folded(text) not in known and (kind == "student" or kind in student.identifiers or len(given) == 1):
                    self.notice(
                        row,
                        f"{text} is not in the class list as written; the row was taken as {student.id} "
                        f"({student.name}).",
                    )
            return student.id
        if given and not found and not self.has_roster:
            return self._newcomer(row, given)
        if found:
            self.notice(
                row, f"not marked: {written} could be {' or '.join(sorted(found))}. Correct the row and grade again."
            )
        else:
            fault = f"{written} is not in the class list" if given else "it names no student"
            self.notice(row, f"not marked: {fault}. Correct the row, or add the student with build, and grade again.")
        return None

    def _newcomer(self, row: Row, given: dict[str, str]) -> str | None:
        printed, column = list(self.release.column("pages")), self.column("version")
        paper = printed[0] if len(printed) == 1 else row.cells[column].strip().upper() if column is not None else ""
        student = Student(next(iter(given.values())), self.identity.name(row.cells), given)
        if paper not in printed:
            self.notice(
                row,
                f"not marked: it needs a version column holding one of {', '.join(printed)}.",
            )
            return None
        self.result.newcomers.append((student, paper))
        self.parts[student.id] = self.parts[paper]
        self.directory.add(student)
        return student.id

    def answer(self, row: Row, column: int) -> str:
        cell = row.cells[column]
        if isinstance(cell, DateCell):
            self.notice(
                row,
                f"the spreadsheet turned the answer under {self.table.header[column]} into a date or a time ({cell}). "
                "It is on the review list.",
            )
            return f"(a date or time in the spreadsheet: {cell})"
        return without_guard(cell.strip())

    def long_form(self, part_column: int, answer_column: int) -> None:
        problem_column, unit_column = self.column("problem", "question"), self.column("unit", "units")
        used = {part_column, answer_column, problem_column, unit_column}
        self._report_unused([index for index in self._open_columns() if index not in used])
        collected: dict[tuple[str, datetime | None], list[dict[str, str]]] = {}
        for row in self.table.rows:
            if not (student := self.student(row)):
                continue
            problem = "" if problem_column is None else row.cells[problem_column]
            part, text = self.parts[student].find(problem, row.cells[part_column]), self.answer(row, answer_column)
            if not part:
                written = ".".join(filter(None, (problem.strip(), row.cells[part_column].strip())))
                self.notice(
                    row,
                    f"not marked: {student} has no part {written!r}. {suggestion(written, self.parts[student].names)}",
                )
                continue
            rounds = collected.setdefault(
                (student, self.times.get(self.table.place(row)) if self.times else None), [{}]
            )
            if text:
                if part in rounds[-1]:
                    self.notice(row, f"a duplicate answer from {student} to {part}; {self._policy()}")
                    rounds.append({})
                rounds[-1][part] = (
                    f"{text} {row.cells[unit_column].strip()}".strip() if unit_column is not None else text
                )
        for (student, time), rounds in collected.items():
            for answers in rounds:
                self._submit(student, answers, time)

    def wide_form(self) -> None:
        layouts = set(self.parts.values())
        columns = [
            index for index in self._open_columns() if any(parts.find("", self.table.names[index]) for parts in layouts)
        ]
        if not columns:
            raise FractutorError(
                f"{self.table.path}: no column is a part of this assignment. Use the columns "
                "student,problem,part,answer, "
                "or head a column for each part with its label, such as Q1(a), or with PROBLEM.PART. "
                "(A quiz taken inside an LMS has other numbers, and is marked there.)"
            )
        self._report_unused([index for index in self._open_columns() if index not in columns])
        first_row: dict[str, int] = {}
        for row in self.table.rows:
            if not (student := self.student(row)):
                continue
            answers: dict[str, str] = {}
            for column in columns:
                if text := self.answer(row, column):
                    part = self.parts[student].find("", self.table.names[column])
                    if not part:
                        self.notice(
                            row,
                            f"the answer under {self.table.header[column]} was not marked: {student} has no such part.",
                        )
                    elif answers.setdefault(part, text) != text:
                        raise FractutorError(
                            f"{self.table.place(row)}: two columns answer {part} differently. Remove one."
                        )
            if first_row.setdefault(student, row.number) != row.number:
                self.notice(
                    row, f"a resubmission or duplicate: {student} is also in row {first_row[student]}; {self._policy()}"
                )
            self._submit(student, answers, self.times.get(self.table.place(row)))

    def _submit(self, student: str, answers: dict[str, str], time: datetime | None) -> None:
        # An empty row with no time is a line on a sheet that nobody filled in, not a submission.
        if answers or time:
            self.result.submissions.append(Submission(student, answers, time, self.table.path.name))

    def _policy(self) -> str:
        return f"the {self.release.assignment.settings.marking.counts} answer to each part counts."

    def _open_columns(self) -> list[int]:
        taken = set(self.identity.columns.values())
        return [
            index
            for index, (key, name) in enumerate(zip(self.keys, self.table.names, strict=True))
            if index not in taken and key not in _BOOKKEEPING and not _FORM_EXTRAS.match(name)
        ]

    def _report_unused(self, columns: list[int]) -> None:
        for column in columns:
            filled = [row.number for row in self.table.rows if row.cells[column].strip()]
            where = f"from row {min(filled)}, {len(filled)} filled" if filled else "empty"
            self.result.notices.append(
                f"{self.table.path}: column {column + 1}, {self.table.header[column]!r} ({where}), matches no one "
                "part and was not marked. "
                "If it is one, add --header 'ITS HEADER=Q1(a)'."
            )


def read_responses(
    path: Path, release: Release, options: TableOptions | None = None, day_first: bool | None = None
) -> Responses:
    reader = _Reader(read_table(path, options), release, day_first)
    part_column, answer_column = reader.column("part"), reader.column(*_ANSWERS)
    if part_column is not None and answer_column is not None:
        reader.long_form(part_column, answer_column)
    else:
        reader.wide_form()
    refused = [notice for notice in reader.result.notices if ": not marked: " in notice]
    if refused and not reader.result.submissions:
        raise FractutorError(f"{refused[0]} No row of the file could be marked.")
    return reader.result
