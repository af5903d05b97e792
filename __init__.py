"""Personal exam and tutorial papers on fracture, fatigue and Weibull statistics, with a grader."""
