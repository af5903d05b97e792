"""`--help` and `list` against importing Click."""

import sys
from pathlib import Path
from statistics import median

from measure import fractutor, report, timed

_REPEATS = 21


def run(folder: Path) -> None:
    for word in ("--help", "list"):
        pairs = [
            (fractutor(word).seconds, timed(sys.executable, "-c", "import click").seconds) for _ in range(_REPEATS)
        ]
        own, click = (median(column) for column in zip(*pairs, strict=True))
        report(word, own, "import click", click, f"{own / click:.1f} times as long (target 3)", own <= 3 * click)
