from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from eetportfolio import portfolio, replication, study
from eetportfolio.errors import InputError
from eetportfolio.portfolio import SOLUTIONS


@pytest.fixture(scope="module")
def calibration(paper):
    return replication.calibrate(paper)


@pytest.fixture(scope="module")
def ledger(paper, case):
    return replication.ledger(paper, case).set_index("claim")


def test_support_and_counts(paper):
    support = replication.implied_support(paper)
    assert_allclose(support.loc[["TFL", "WEP"]], [[2.015, 2.635, 17 / 13], [12.34, 16.15, 17 / 13]], rtol=1e-3)
    assert_allclose(support.loc[["CF", "EG", "WM", "RAC"], "high"], [12.8, 29.1, 78, 141], rtol=3e-3)
    seven = replication.device_counts(paper).loc[7].loc[["TFL", "WEP"]]
    assert_allclose(seven[["computed_million", "implied_share"]], [[236.5, 0.38], [38.6, 0.38]], rtol=1e-3)


def test_the_impossibility_needs_all_three(paper):
    def margin(*numbers):
        return replication.margin(paper, [("ghg", k) for k in numbers], labels=False)

    assert margin(1, 3, 5) == 0 < min(margin(1, 3), margin(1, 5), margin(3, 5))


@pytest.mark.parametrize("method", ["auto", "mip"])
def test_the_ordinary_solver_gives_12_portfolios_and_42_labels(paper, calibration, method):
    missed = []
    for (name, number), shares in paper.shares.iterrows():
        table = calibration.candidates[name]
        if not np.allclose(portfolio.solve(table, SOLUTIONS[number], paper.limits(name), method=method).shares, shares):
            missed.append((name, number))
        valued = portfolio.evaluate(table, shares, SOLUTIONS[number])
        assert_allclose([valued.sir.low, valued.sir.high, valued.gain], paper.labels.loc[(name, number)], atol=0.5)
    assert missed == [("ghg", 5), ("energy", 5)] == calibration.left_out


def test_the_open_ranges(calibration):
    ranges = calibration.ranges
    assert ((ranges["low"] < ranges["chosen"]) & (ranges["chosen"] < ranges["high"])).all()
    # By hand: WM = 4 * solution 7 - 3 * solution 2, which is 16 give or take 3.5.
    assert_allclose(ranges.loc[("sir_low", "WM"), ["low", "high"]], [12.5, 19.5])


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("Solution 7's TFL count follows from its 37.5% share", "inconsistent in the paper"),
        ("ghg solutions 1, 3 and 5 can all be strict optima", "inconsistent in the paper"),
        ("energy solution 5 is best at equal raw weights", "inconsistent in the paper"),
        ("ghg solution 2", "by calibration only"),
        ("WEP is always funded", "not reproduced"),
        ("There are that many lamps to replace", "not reproduced"),
        ("BAT adds more value than BAU", "reproduced"),
        ("The robustness indices", "cannot be tested"),
    ],
)
def test_verdicts(ledger, claim, verdict):
    assert ledger.at[claim, "verdict"] == verdict


def test_verdicts_follow_the_inputs(paper, case):
    devices = paper.devices.copy()
    devices["ghg", 7, "TFL"] = 236.5
    better_pump = case.editing("WEP", bat_price=500, bau_price=400)
    verdicts = replication.ledger(replace(paper, devices=devices), better_pump).set_index("claim")["verdict"]
    claims = ["Solution 7's TFL count follows from its 37.5% share", "WEP is always funded", "ghg solution 2"]
    assert set(verdicts[claims]) == {"reproduced"}


def test_a_readers_coefficients_get_their_own_ledger(paper, case, calibration, ledger):
    theirs = replication.ledger(paper, case, calibration.candidates).set_index("claim")
    assert theirs.index.equals(ledger.index) and "by calibration only" not in set(theirs["verdict"])
    assert theirs.loc["ghg solution 1", ["evidence", "verdict"]].tolist() == ["your coefficients", "reproduced"]
    assert set(theirs.loc[["BAT adds more value than BAU", "TV is never funded"], "verdict"]) == {"cannot be tested"}
    with pytest.raises(InputError, match="lack WEP"):
        replication.ledger(paper, case, {name: table.drop("WEP") for name, table in calibration.candidates.items()})


def test_the_bridge_puts_in_the_papers_figures(paper, case):
    first, supported, capped = replication.bridge(paper, case).values()
    shares = paper.shares.loc[("ghg", 2)]
    assert_allclose(study.devices(supported, shares, SOLUTIONS[2])["devices"][["TFL", "WEP"]], [363.8e6, 59.4e6])
    assert first is case and study.limits(capped, "energy").max_payback.low == 2.65
