"""The exercises of lesson 4: minimax."""

import numpy as np
import pandas as pd

from ..minimax import minimax_portfolio
from ._judge import Exercise, exercise


def _scenarios() -> list[pd.DataFrame]:
    return [
        pd.DataFrame({"a": [9, 1, 6], "b": [2, 7, 6], "c": [1, 2, 3]}, ["dry", "wet", "mild"]),
        pd.DataFrame({"a": [-2, 5, -9], "b": [-6, 4, -1], "c": [-8, 9, -7]}, ["boom", "calm", "bust"]),
    ]


@exercise("4.1")
def _worst() -> Exercise:
    mistakes = {
        "That takes each asset's own worst case, but those fall in different scenarios. Mix first.": lambda r, x: (
            r.min(axis=0) @ x
        ),
        "The matrix is transposed. Rows are scenarios, so use returns @ weights.": lambda r, x: (x @ r).min(),
        "That is the mean over scenarios, not the worst.": lambda r, x: (r @ x).mean(),
        "That is the best scenario.": lambda r, x: (r @ x).max(),
    }
    weights = np.array([0.5, 0.3, 0.2]), np.array([0.1, 0.2, 0.7])
    return Exercise(
        lambda r, x: (r @ x).min(), mistakes, [(r.to_numpy(), x) for r, x in zip(_scenarios(), weights, strict=True)]
    )


@exercise("4.2")
def _floor() -> Exercise:
    returns = pd.DataFrame({"fan": [12, 2, 8], "heater": [1, 7, 5]})
    mistakes = {
        "That is the worst return with no floor on the mean.": minimax_portfolio(returns).worst,
        "That is the mean. Give the worst return, v.": 6.5,
    }
    return Exercise(minimax_portfolio(returns, min_mean=6.5).worst, mistakes)


@exercise("4.3")
def _cost_of_cap() -> Exercise:
    def worst(returns: pd.DataFrame, cap: float = 1.0) -> float:
        return minimax_portfolio(returns, max_share=cap).worst

    mistakes = {"That is the capped worst return. Subtract it from the uncapped one.": worst}
    return Exercise(
        lambda r, cap: worst(r) - worst(r, cap), mistakes, list(zip(_scenarios(), (0.4, 0.35), strict=True))
    )


@exercise("4.4")
def _binding() -> Exercise:
    def priced(returns: pd.DataFrame) -> set[str]:
        return set(returns.index[minimax_portfolio(returns).prices > 0])

    mistakes = {
        "Those are the scenarios with slack. The binding ones have a price above zero.": lambda r: (
            set(r.index) - priced(r)
        ),
        "That is the scenario with the lowest mean. What binds depends on the portfolio.": lambda r: {
            r.mean(axis=1).idxmin()
        },
    }
    return Exercise(priced, mistakes, [(r,) for r in _scenarios()])
