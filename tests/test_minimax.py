import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from eetportfolio.errors import InfeasibleError, InputError
from eetportfolio.minimax import minimax_portfolio


def by_scipy(r, floor, cap):
    s, n = r.shape
    rows = np.vstack([np.c_[-r, np.ones(s)], np.r_[-r.mean(axis=0), 0]])
    return linprog(
        np.r_[np.zeros(n), -1], rows, np.r_[np.zeros(s), -floor], [[1] * n + [0]], [1], [(0, cap)] * n + [(None, None)]
    )


@pytest.mark.parametrize("seed", range(40))
def test_matches_scipy_at_any_scale_and_sign(seed):
    rng = np.random.default_rng(seed)
    r = rng.normal(rng.choice([-9, 0, 500]), 1, (rng.choice([1, 5, 60, 400]), rng.integers(3, 12)))
    scale, cap, floor = 10.0 ** rng.integers(-7, 10), rng.choice([0.4, 1]), r.mean() - 1e-3
    theirs = by_scipy(r, floor, cap)
    ours = minimax_portfolio(pd.DataFrame(r * scale), min_mean=floor * scale, max_share=cap)
    assert ours.worst / scale == pytest.approx(-theirs.fun, abs=1e-7)
    assert ours.weights.sum() == pytest.approx(1) and ours.weights.between(0, cap + 1e-9).all()
    assert ours.mean / scale >= floor - 1e-8
    assert_allclose(ours.prices, -theirs.ineqlin.marginals[:-1], atol=1e-6)


def test_all_negative_scenarios_have_an_answer():
    found = minimax_portfolio([[-1, -5], [-5, -1]])
    assert_allclose([found.worst, *found.weights], [-3, 0.5, 0.5])


def test_caps_by_asset_and_equal_returns():
    assert minimax_portfolio(
        pd.DataFrame({"a": [2], "b": [1]}), max_share=pd.Series({"b": 1, "a": 0.3})
    ).worst == pytest.approx(1.3)
    assert minimax_portfolio(np.full((2, 2), 7.0)).worst == 7


def test_infeasible_limits_say_what_would_work():
    returns = pd.DataFrame({"a": [4, 0], "b": [1, 1]})
    with pytest.raises(InfeasibleError, match="min_mean is 3.*above 2"):
        minimax_portfolio(returns, min_mean=3)
    assert minimax_portfolio(returns, min_mean=2).weights["a"] == 1
    with pytest.raises(InfeasibleError, match="max_share.*Raise it to 0.5"):
        minimax_portfolio(returns, max_share=0.4)
    with pytest.raises(InputError, match="row 1, column 'a'"):
        minimax_portfolio(returns.replace(0, np.nan))


def refusal(returns, **limits):
    with pytest.raises(InfeasibleError) as caught:
        minimax_portfolio(returns, **limits)
    return caught.value


@pytest.mark.parametrize("assets", [3, 6, 7, 9, 11, 300])
def test_the_advised_cap_works_as_printed(assets):
    returns = np.eye(assets)[:3]
    error = refusal(returns, max_share=0.001)
    [(setting, value, words, _)] = error.remedies
    assert setting == "max_share" and f" {value:g} " in words and words in str(error)
    assert value == float(f"{value:g}") == pytest.approx(1 / assets, rel=1e-3)
    assert minimax_portfolio(returns, max_share=value).weights.sum() == pytest.approx(1)


@pytest.mark.parametrize("seed", range(12))
def test_the_advised_floor_works_as_printed(seed):
    rng = np.random.default_rng(seed)
    returns = rng.normal(rng.choice([-5, 5]), 1, (3, 4)) * 10.0 ** rng.integers(-8, 11)
    [(setting, value, words, _)] = refusal(returns, min_mean=np.abs(returns).max(), max_share=0.6).remedies
    assert setting == "min_mean" and f"{value:g}" in words
    found = minimax_portfolio(returns, min_mean=float(f"{value:g}"), max_share=0.6)
    assert found.mean == pytest.approx(np.sort(returns.mean(axis=0))[-2:] @ [0.4, 0.6], rel=1e-5, abs=0)


def test_advice_covers_both_limits_when_both_are_at_fault():
    returns = np.diag([3, 2, 1])
    error = refusal(returns, max_share=0.1, min_mean=0.9)
    assert error.together and [remedy.setting for remedy in error.remedies] == ["max_share", "min_mean"]
    advised = {remedy.setting: remedy.value for remedy in error.remedies}
    assert minimax_portfolio(returns, **advised).mean >= advised["min_mean"] - 1e-9


@pytest.mark.parametrize("third", [1 / 3, 0.3333333333])
@pytest.mark.parametrize("largest", [3, 1e11])
def test_three_thirds_spend_the_budget(third, largest):
    assert minimax_portfolio([[1e-8, 3, largest]], max_share=third).weights.tolist() == pytest.approx([1 / 3] * 3)
