"""Run inside a notebook's kernel, after its last cell, to hold its claims against its own variables."""

import numpy as np
import pandas as pd

from eetportfolio import datasets, frontier, lca, study
from eetportfolio.portfolio import SOLUTIONS, Strategy


def funded_in(case, number, formulation="ghg"):
    return set(study.solve(case, formulation, SOLUTIONS[number]).funded.index)


def false_claims(claims, variables):
    """The quotations whose condition fails, or cannot be evaluated."""
    modules = {"np": np, "pd": pd, "datasets": datasets, "frontier": frontier, "lca": lca, "study": study}
    shared = modules | {"funded_in": funded_in, "Strategy": Strategy, "case": datasets.load_case()}
    false = []
    for quotation, condition in claims.items():
        try:
            if not eval(condition, shared | variables):
                false.append(quotation)
        except Exception as error:
            false.append(f"{quotation} ({error!r})")
    return false
