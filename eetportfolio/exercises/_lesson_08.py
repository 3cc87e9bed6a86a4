"""The exercises of lesson 8: replication."""

import math

import numpy as np

from .. import datasets, lca, replication
from ._judge import Exercise, exercise


@exercise("8.1")
def _support() -> Exercise:
    pump = replication.implied_support(datasets.load_paper()).loc["WEP"]
    mistakes = {
        "Wrong end of an interval: that is the aggressive count. Use solution 1.": pump["low"],
        "That uses a share of 50%. A conservative portfolio gives each technology 25%.": 2 * pump["high"],
    }
    return Exercise(pump["high"], mistakes)


@exercise("8.2")
def _dominates() -> Exercise:
    mistakes = {
        "The paper's “risk” is a gain: more is better.": lambda a, b: a[0] >= b[0] and a[1] <= b[1] and a != b,
        "A portfolio does not dominate its equal: it must be better in at least one.": lambda a, b: (
            a[0] >= b[0] and a[1] >= b[1]
        ),
        "A tie in one objective is allowed, if the other is better.": lambda a, b: a[0] > b[0] and a[1] > b[1],
    }
    inputs = [((58, 195), (57, 193)), ((58, 195), (55, 201)), ((5, 5), (5, 5)), ((5, 6), (5, 5)), ((1, 1), (2, 2))]
    return Exercise(lambda a, b: a[0] >= b[0] and a[1] >= b[1] and a != b, mistakes, inputs)


@exercise("8.3")
def _shortfall() -> Exercise:
    paper = datasets.load_paper()
    mistakes = {
        "That leaves out the labels, without which one solution is always possible.": replication.margin(
            paper, [("energy", 5)], labels=False
        ),
        "That is the ghg formulation.": replication.margin(paper, [("ghg", 5)]),
    }
    return Exercise(replication.margin(paper, [("energy", 5)]), mistakes)


@exercise("8.4")
def _loosest_needed() -> Exercise:
    assessed, needed = lca.assess(datasets.load_case()), math.ceil(1 / datasets.load_paper().settings["max_share"].low)
    epbt, gpbt = (np.sort(assessed[column]) for column in ("epbt_years", "gpbt_years"))
    mistakes = {
        "That lets in three technologies, and a 25% cap needs four.": epbt[needed - 2],
        "That lets in five technologies, and four are enough.": epbt[needed],
        "That is a GPBT. The ghg formulation caps the EPBT.": gpbt[needed - 1],
    }
    return Exercise(epbt[needed - 1], mistakes)
