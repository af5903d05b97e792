"""Commands that write files for other systems: export and bank."""

from pathlib import Path

import click

from .shared import PATH, release_argument, warn


@click.command()
@release_argument
@click.option("--to", "system", required=True, type=click.Choice(["csv", "xlsx"]))
@click.option("--out", required=True, type=PATH, metavar="FILE")
def export(folder: Path, system: str, out: Path) -> None:
    """Write the marks as a gradebook."""
    from ..grader.grading import class_results
    from ..lms.marks_table import marks_csv
    from ..model.files import write_whole
    from ..model.release import Release

    with Release(folder) as release:
        write_whole(out, marks_csv(release, class_results(release)))
    warn([])
    click.echo(f"Wrote {out}.")
