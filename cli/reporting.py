"""Commands that tell people how they did: feedback and report."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..model.errors import FractutorError
from .shared import PATH, counted, engine_option, jobs_option, progress_bar, release_argument

if TYPE_CHECKING:
    from ..generator.workers import Engine


@click.command()
@release_argument
@engine_option
@jobs_option
def feedback(folder: Path, engine: "Engine", jobs: int | None) -> None:
    """Make each student a PDF of their marks, mistakes and solution."""
    from ..generator.feedback import write_feedback
    from ..grader.grading import class_results
    from ..model.release import Release

    with Release(folder) as release, progress_bar("Typesetting") as progress:
        paths = write_feedback(release, class_results(release), engine, jobs, progress)
    if not paths:
        raise FractutorError(f"{folder}: nothing has been marked yet. Run `fractutor grade` first.")
    click.echo(f"Wrote feedback for {counted(len(paths), 'student')} to {folder / 'feedback'}")


@click.command()
@release_argument
@click.option("--out", type=PATH, metavar="FILE", help="[default: DIR/report.html]")
def report(folder: Path, out: Path | None) -> None:
    """Write one HTML page on how the class did."""
    from ..grader.grading import class_results
    from ..lms.report import report_html
    from ..model.files import write_whole
    from ..model.release import Release

    out = out or folder / "report.html"
    with Release(folder) as release:
        release.check_not_own(out)
        write_whole(out, report_html(release, class_results(release)))
    click.echo(f"Wrote {out}")
