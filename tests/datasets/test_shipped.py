import runpy

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from eetportfolio import datasets, lca, solve_case
from eetportfolio.errors import InputError

from ..oracles import ROOT

FOUR = ["metals", "electrical", "minerals", "utilities"]


def test_indias_multipliers_match_the_independent_check_values(india):
    type_1 = india.multipliers()[FOUR]
    assert_allclose(type_1.loc["output"], [2.198, 2.086, 2.001, 1.992], atol=5e-4)
    assert_allclose(india.multipliers("induced").loc["output", FOUR], [2.868, 2.861, 2.944, 2.903], atol=5e-4)
    assert_allclose(type_1.loc["energy"], [33.6, 11.6, 40.3, 142.6], atol=0.05)
    assert_allclose(type_1.loc["co2"], [2.70, 0.91, 5.68, 11.70], atol=0.005)


def test_indias_totals_and_what_a_kwh_avoids(case, india):
    totals = [
        india.output.sum(),
        india.accounts.loc["value_added"].sum(),
        india.household_spending,
        india.electricity_twh,
    ]
    assert_allclose(totals, [3_609_764, 1_784_792, 1_085_800, 803], atol=0.5)
    assert_allclose(india.accounts.loc[["jobs", "co2"]].sum(axis=1) / 1000, [480.3, 1848 - 138], rtol=5e-4)
    assert_allclose(lca.avoided(case)[["energy", "co2"]], [12.1, 0.99], rtol=5e-3)
    assert lca.avoided(case.assuming(scope="direct"))["co2"] == pytest.approx(0.95, abs=0.005)
    assert_allclose(lca.embodied(case).loc[["FR", "RAC", "WM"], "co2"], [197, 320, 149], atol=0.5)
    assert datasets.load_economy("france").grid_factor == pytest.approx(0.07, abs=0.005)


def test_embodied_ghg_is_within_a_factor_of_three_of_ademe(case):
    ratios = (lca.embodied(case)["ghg"] / datasets.load_process_lca()["ghg_kg"]).dropna()
    assert len(ratios) == 5 and ratios.between(1 / 3, 3).all()


@pytest.mark.parametrize("name", datasets.ECONOMIES)
def test_every_economy_balances_and_solves(name):
    economy, table = datasets.load_economy(name), solve_case(name)
    assert_allclose(economy.flows.sum(axis=1) + economy.final_demand, economy.output, rtol=1e-5)
    assert_allclose(table.groupby(["formulation", "solution"])["share"].sum(), [1] * 14)


def test_a_loaded_economy_is_the_callers_own():
    flows = datasets.load_economy().flows
    flows.iloc[0, 0] = -1
    assert datasets.load_economy().flows.iloc[0, 0] > 0


def test_aggregation_keeps_totals_and_names_what_is_missing(india):
    groups = pd.Series("goods", india.sectors).mask(india.sectors == "utilities", "power")
    two = india.aggregate(groups[::-1])
    assert_allclose(two.accounts.sum(axis=1), india.accounts.sum(axis=1))
    assert two.flows.at["power", "goods"] == pytest.approx(india.flows.loc["utilities"].drop("utilities").sum())
    assert two.grid_factor == pytest.approx(india.grid_factor)
    with pytest.raises(InputError, match="no group for sector 'food'"):
        india.aggregate(groups.drop("food"))
    with pytest.raises(InputError, match="missing 'food'"):
        india.with_accounts(india.accounts.drop(columns="food"))


def test_the_data_rebuild_byte_for_byte(reference, tmp_path):
    runpy.run_path(str(ROOT / "data/build.py"))["build"](reference, tmp_path)
    built = {file.relative_to(tmp_path): file.read_bytes() for file in tmp_path.rglob("*.csv")}
    assert len(built) == 1 + 4 * len(datasets.ECONOMIES) + 3  # the sheet, the economies, and India 2024
    assert built == {name: (ROOT / "data" / name).read_bytes() for name in built}
