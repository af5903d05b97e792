"""How far honest working can stray from the key, and the tolerances that allow for it."""

import math
from dataclasses import replace

from ..mechanics import OutOfRange
from ..model.formula import Values
from ..model.numerals import half_unit, round_to
from ..model.problem import Problem, Step
from ..model.tolerance import Tolerance
from ..model.variant import Question


def working_figures(tolerance: Tolerance) -> int:
    """The significant figures that students are told to keep: three, and more under a tight tolerance."""
    if tolerance.kind == "figures":
        return int(tolerance.amount) + 2
    if tolerance.kind == "absolute":
        return 6
    share = tolerance.amount - (tolerance.kind == "factor")
    return 3 + max(0, math.ceil(math.log10(0.02 / max(share, 1e-8)) - 1e-9))


def spreads(problem: Problem, values: Values, figures: int) -> dict[str, float]:
    """For each numeric step, the worst |ln(honest answer / key)| when every step is rounded and every graph misread."""
    numeric = [step for step in problem.steps.values() if step.kind == "number" and not step.hidden]
    spread = {step.name: 0.0 for step in numeric}
    for step in numeric:
        strays = _strays(problem, step, values, figures, disturbed=spread[step.name] > 0)
        if not strays:
            continue
        spread[step.name] += max(_distance(stray, values[step.name]) for stray in strays)
        if later := [name for name in spread if step.name in problem.upstream[name]]:
            outcomes = [problem.rework(values, {step.name: stray}) for stray in strays]
            for name in later:
                spread[name] += max(_distance(outcome[name], values[name]) for outcome in outcomes)
    return spread


def _strays(problem: Problem, step: Step, values: Values, figures: int, disturbed: bool) -> list[float]:
    value, factor, rule = values[step.name], step.unit.factor, step.rule
    if step.read:
        return list(problem.plots[step.read[0]].misreading(step.read[1], value, values))
    if not disturbed and math.isclose(round_to(value / factor, figures), value / factor, rel_tol=1e-12):
        return []
    error = half_unit(value / factor, figures) * factor
    if rule and rule.where:  # an iteration magnifies the rounding inside each pass
        settled = rule.trial(values, value)
        for name, _ in rule.where:
            size = problem.locals[name].unit.factor
            try:
                error += abs(
                    replace(rule, nudge=(name, half_unit(settled[name] / size, figures) * size))(values) - value
                )
            except OutOfRange:
                error += abs(value)
    return [value - math.copysign(error, value)]


def _distance(stray: float | None, value: float) -> float:
    if stray == value:
        return 0.0
    return abs(math.log(stray / value)) if stray and value and stray / value > 0 else math.inf


def fair_tolerances(
    question: Question, parts: list[str], values: Values, spread: dict[str, float]
) -> dict[str, Tolerance]:
    problem = question.problem
    tolerances: dict[str, Tolerance] = {}
    for part in parts:
        step = problem.steps[part]
        if step.kind != "number":
            continue
        tolerance, key = question.tolerance, values[part] / step.unit.factor
        needed = math.expm1(min(spread[part], 10))
        if part in question.part_tolerances:
            tolerance = question.part_tolerances[part]
        elif not all(tolerance.accepts(stray, key) for stray in (key * (1 + needed), key / (1 + needed))):
            on_log_scale = any(
                earlier.read and getattr(problem.plots[earlier.read[0]], earlier.read[1]).log
                for earlier in problem.lineage[part]
            )
            if needed > 0.1 and on_log_scale:
                tolerance = Tolerance("factor", round(1 + math.ceil(needed * 20) / 20, 2))
            else:
                grain = 0.01 if needed > 0.02 else 10 ** math.floor(math.log10(needed))
                tolerance = Tolerance("relative", round(math.ceil(needed / grain) * grain, 12))
        tolerances[part] = tolerance
    return tolerances
