"""Units, formulas, problems, variants and the stored release: what the generator and the grader share."""
