"""Students' personal links."""

import secrets
from pathlib import Path

from .errors import FractutorError
from .files import write_whole
from .release import Decision, Release
from .sheets import csv_for_spreadsheets

LINKS_FILE = "links.csv"


def personal_link(address: str, token: str) -> str:
    return f"{address.rstrip('/')}/s/{token}"


def require_roster(release: Release) -> None:
    if not release.setting("has_roster"):
        raise FractutorError(
            f"{release.folder} was built without a class list, so it has no personal links. Build it into a new "
            "folder with --roster."
        )


def links_table(release: Release, address: str) -> str:
    """For a mail merge. A revoked link is an empty cell."""
    require_roster(release)
    tokens = release.column("token")
    rows = [
        [
            student.id,
            student.name,
            student.identifiers.get("email", ""),
            personal_link(address, tokens[student.id]) if student.id in tokens else "",
        ]
        for student in release.students()
    ]
    return csv_for_spreadsheets([["student", "name", "email", "link"], *rows])


def write_links(release: Release, address: str) -> Path:
    write_whole(release.folder / LINKS_FILE, links_table(release, address), private=True)
    return release.folder / LINKS_FILE


def replace_link(release: Release, identifier: str, reissue: bool) -> None:
    """The old link stops working at once. The student's answers stay."""
    with release.transaction():
        student = release.find_student(identifier).id
        release.store_column("token", {student: secrets.token_urlsafe(18) if reissue else None})
        release.store_decision(Decision("link", student, None, "reissued" if reissue else "revoked", ""))
