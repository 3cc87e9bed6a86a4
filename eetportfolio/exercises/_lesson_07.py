"""The exercises of lesson 7: robustness."""

import numpy as np

from .. import datasets, sensitivity
from ..portfolio import SOLUTIONS
from ._judge import Exercise, exercise


@exercise("7.1")
def _swap() -> Exercise:
    def weight(a: tuple[float, float], b: tuple[float, float]) -> float:
        return (a[1] - b[1]) / (a[1] - b[1] + b[0] - a[0])

    mistakes = {
        "That is the weight on gain. The weight on return is one minus it.": lambda a, b: 1 - weight(a, b),
        "That is the slope between the two. The weights must add up to 1.": lambda a, b: (a[1] - b[1]) / (b[0] - a[0]),
    }
    return Exercise(weight, mistakes, [((1.0, 9.0), (4.0, 8.0)), ((55.0, 201.0), (58.0, 195.0))])


@exercise("7.2")
def _draws() -> Exercise:
    mistakes = {
        "The error falls with the square root of the draws, so square it.": lambda q, error: q * (1 - q) / error,
        "That is the bound for q = 0.5. Use the q that is given.": lambda q, error: 0.25 / error**2,
    }
    return Exercise(lambda q, error: q * (1 - q) / error**2, mistakes, [(0.4, 0.005), (0.95, 0.001)])


@exercise("7.3")
def _regret() -> Exercise:
    def regret(x: np.ndarray, low: np.ndarray, high: np.ndarray) -> float:
        return max(np.where(z > x, high, low) @ (z - x) for z in np.eye(len(x)))

    mistakes = {
        "A score cannot be high for the rival and low for you at once.": lambda x, low, high: high.max() - low @ x,
        "Wrong end of an interval: the rival's own score is high.": lambda x, low, high: low.max() - low @ x,
    }
    cases = [([0.5, 0.5], [0, 1], [4, 1]), ([0.6, 0.4, 0], [3, 2, 1], [9, 4, 5]), ([1, 0], [5, 1], [6, 2])]
    return Exercise(regret, mistakes, [tuple(map(np.array, case)) for case in cases])


@exercise("7.4")
def _pump_price() -> Exercise:
    case = datasets.load_case()
    row, rate = (
        sensitivity.thresholds(case, "ghg", SOLUTIONS[5]).loc["WEP"],
        case.technologies.at["WEP", "currency_per_usd"],
    )
    mistakes = {
        "Mixed units: that is in USD. Convert it to rupees.": row["price_threshold_usd"],
        "That is the cut in price. Give the price after the cut.": (row["price_usd"] - row["price_threshold_usd"])
        * rate,
    }
    return Exercise(row["price_threshold_usd"] * rate, mistakes)
