import numpy as np
import pandas as pd
import pytest

from eetportfolio import sensitivity, study
from eetportfolio.errors import InputError
from eetportfolio.portfolio import Rule, Strategy

SETTINGS = [
    {},
    {"support_basis": "premium", "market_cap": True},
    {"support_usd": pd.Series({"WEP": 15.0, "TV": 200.0})},
    {"counterfactual": "extra", "grid_decline": 0.03},
    pytest.param({"rules": [Rule("one", {"FR": 1, "RAC": 1}, at_most=0.25)]}, marks=pytest.mark.slow),
]


@pytest.mark.parametrize("settings", SETTINGS)
def test_thresholds_flip_the_decision_when_the_whole_chain_is_run(case, settings):
    case, strategy, checked = case.assuming(**settings), Strategy(0.5, 1), 0
    for code, row in sensitivity.thresholds(case, "ghg", strategy).iterrows():
        old = case.technologies.loc[code]
        edits = {
            row.price_threshold_usd / row.price_usd: lambda k, old=old: dict(old[["bat_price", "bau_price"]] * k),
            row.saving_threshold_kwh / row.saving_kwh: lambda k, old=old, row=row: {
                "bat_kwh_per_year": old.bau_kwh_per_year - k * row.saving_kwh
            },
        }
        for factor, edit in ((factor, edit) for factor, edit in edits.items() if np.isfinite(factor)):
            nudge = 1.001 if factor > 1 else 0.999
            short, past = (
                study.solve(case.editing(code, **edit(k)), "ghg", strategy) for k in (factor / nudge, factor * nudge)
            )
            assert (short.shares[code] > 0, past.shares[code] > 0) == (row.funded, not row.funded)
            checked += 1
    assert checked >= 12


def test_tornado_by_hand(case):
    table = sensitivity.tornado(case, "ghg", Strategy(1, 1))
    lamp = 0.25 * study.candidates(case).at["TFL", "sir_low"]
    assert table.at["Tube light: saving", "swing"] == pytest.approx(0.4 * lamp)
    assert table.at["Tube light: price", "down"] - table["base"].iloc[0] == pytest.approx(lamp * (1 / 0.8 - 1))
    assert table.at["Computer: life", "swing"] == 0 and (table["swing"].diff().dropna() < 1e-9).all()
    assert sensitivity.tornado(case, "ghg", Strategy(1, 1), change=0.4).at["Air conditioner: saving", "changes_choice"]


@pytest.mark.parametrize("formulation", ["ghg", "benefit", "jobs"])
def test_thresholds_with_a_fuel_and_money(case, formulation):
    case = case.editing("EG", fuel="lpg", bau_fuel_mj_per_year=900, bau_kwh_per_year=0, bat_kwh_per_year=60)
    case = case.assuming(tariff=0.07, avoided_cost=0.1, admin_share=0.1, fuel_prices={"lpg": 0.015}, epbt_cap="life")
    strategy, checked = Strategy(0.1, 1), 0
    table = sensitivity.thresholds(case, formulation, strategy)
    for code, row in table.iterrows():
        factors = {
            "price": row.price_threshold_usd / row.price_usd,
            "saving": row.saving_threshold_kwh / row.saving_kwh,
        }
        for what, factor in factors.items():
            if np.isfinite(factor):
                nudge = 1.001 if factor > 1 else 0.999
                for k, expected in ((factor / nudge, row.funded), (factor * nudge, not row.funded)):
                    assert (
                        study.solve(study.scaled(case, code, **{what: k}), formulation, strategy).shares[code] > 0
                    ) == expected
                checked += 1
    assert checked >= 10 and table.at["EG", "fuel_saving_mj"] == 900


@pytest.mark.parametrize("saving", [0, 1e-4])
def test_a_device_that_saves_next_to_nothing_has_a_saving_at_which_it_enters(case, saving):
    use, strategy = case.technologies.at["TFL", "bau_kwh_per_year"], Strategy(0.5, 1)
    found = sensitivity.thresholds(case.editing("TFL", bat_kwh_per_year=use - saving), "ghg", strategy)
    enters = found.at["TFL", "saving_threshold_kwh"]
    short, past = (case.editing("TFL", bat_kwh_per_year=use - k * enters) for k in (0.999, 1.001))
    assert study.solve(short, "ghg", strategy).shares["TFL"] == 0 < study.solve(past, "ghg", strategy).shares["TFL"]


@pytest.mark.parametrize("analysis", [sensitivity.thresholds, sensitivity.tornado])
def test_scenarios_are_refused_by_name(case, analysis):
    gains = study.scenarios(case, "ghg", pd.DataFrame({"TFL": [1, 0.2]}))
    with pytest.raises(InputError, match=f"{analysis.__name__} cannot honour the strategy's scenarios"):
        analysis(case, "ghg", Strategy(0, 1, scenarios=gains))
