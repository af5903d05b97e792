"""The one error that users are meant to read."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class FractutorError(Exception):
    """Bad input. The message names the file, the place and the remedy."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` before the message of a complaint about input raised inside."""
    try:
        yield
    except (FractutorError, ValueError) as error:
        raise FractutorError(f"{place}: {error}") from error


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown name: the likely one, or the list."""
    known = list(choices)
    same_letters = [choice for choice in known if sorted(choice.lower()) == sorted(word.lower())]
    close = same_letters or get_close_matches(word, known, n=1)
    if close:
        return f"Did you mean {close[0]}?"
    if not known:
        return "There are none to choose from."
    return f"Choose from: {', '.join(known[:20])}{', …' if len(known) > 20 else '.'}"
