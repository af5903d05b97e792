"""Roots and fixed points, with the trials that a worked solution shows."""

import math
from collections.abc import Callable

from .law import OutOfRange

_MOST_PASSES = 500


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The zero of `function` between two values at which it has opposite signs."""
    from scipy.optimize import brentq  # slow to import, and most problems need no root

    if function(low) * function(high) > 0:
        raise OutOfRange(f"there is no solution between {low:.4g} and {high:.4g}")
    root: float = brentq(function, low, high, xtol=1e-300, rtol=1e-13, maxiter=_MOST_PASSES)  # pyright: ignore[reportAssignmentType, reportArgumentType]
    return root


def fixed_point(function: Callable[[float], float], start: float) -> list[float]:
    """The passes of x = function(x), from `start` until x settles. The last is the solution."""
    passes = [start]
    for _ in range(_MOST_PASSES):
        passes.append(function(passes[-1]))
        if math.isclose(passes[-1], passes[-2], rel_tol=1e-11):
            return passes
    raise OutOfRange(f"the iteration does not settle in {_MOST_PASSES} passes")
