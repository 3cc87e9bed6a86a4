import dataclasses

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from eetportfolio import datasets
from eetportfolio._common import _money
from eetportfolio.economy import Economy
from eetportfolio.errors import InputError

NAMES = ["19", "farm", "mill"]


def small(**fields):
    flows = pd.DataFrame([[1, 2, 3], [4, 5, 6], [7, 8, 9]], NAMES, NAMES)
    accounts = pd.DataFrame([[50, 60, 70], [1, 2, 3]], ["value_added", "ghg"], NAMES)
    return Economy(flows, pd.Series([100, 200, 300], NAMES), accounts=accounts, household_spending=80, **fields)


def test_money_is_converted_once_and_nothing_else_is():
    economy = small(currency="INR", unit="Crores", currency_per_usd=50)
    for copy in (economy, economy.replace(name="x"), dataclasses.replace(economy), Economy(**vars(economy))):
        assert_allclose(copy.output, [20, 40, 60])
        assert_allclose(copy.accounts, [[10, 12, 14], [1, 2, 3]])
        assert (copy.household_spending, copy.currency, copy.unit) == (pytest.approx(16), "INR", "crore")
    assert economy.aggregate({"all": NAMES}).output["all"] == pytest.approx(120)
    assert_allclose(economy.replace(currency_per_usd=100).output, [10, 20, 30])
    assert_allclose(small().replace(unit="thousand").output, [0.1, 0.2, 0.3])


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"currency": "GBP"}, "GBP needs a rate"),
        ({"currency": "US dollars", "currency_per_usd": 40}, "The currency is USD"),
        ({"currency_per_usd": 0}, "above 0"),
        ({"unit": "gross"}, "unit must be one of"),
        ({"year": 11}, "year must be"),
        ({"flow_kind": "both"}, "flow_kind must be"),
    ],
)
def test_wrong_units_and_kinds_are_refused(fields, message):
    with pytest.raises(InputError, match=message):
        small(**fields)


@pytest.mark.parametrize(
    ("title", "currency", "unit"),
    [
        ("All in £ millions", "GBP", "million"),
        ("£m", "GBP", "million"),
        ("(millions of US$)", "USD", "million"),
        ("(at current prices, $ million)", "$", "million"),
        ("$m", "$", "million"),
        ("Values in Rs. Crore", "rupees", "crore"),
        ("Rs crore (1 USD = 46.6)", "rupees", "crore"),
        ("Unit: MIO_EUR", "EUR", "million"),
        ("Mill. EUR", "EUR", "million"),
        ("en milliards d'euros", "EUR", "billion"),
        ("Miles de millones de pesos", "pesos", "billion"),
        ("(1 000 000 R$)", "BRL", "million"),
        ("$'000", "$", "thousand"),
        ("x 1,000 Canadian dollars", "CAD", "thousand"),
        ("単位:100万円", "JPY", "million"),
        ("单位:万元", "CNY", 10_000),
        ("Million units of national currency", "national currency", "million"),
        ("Prepared by Ron at the Rand office", None, None),
        ("Table 1.1: Europe, 2000", None, None),
    ],
)
def test_money_is_recognised_in_a_title(title, currency, unit):
    assert _money.stated(title) == (currency, unit)


def test_total_flows_with_their_imports_give_the_domestic_multipliers(india):
    total = india.replace(
        flows=india.flows + india.imports, household=india.household + india.household_imports, flow_kind="total"
    )
    for imports in (False, True):
        assert_allclose(total.multipliers("induced", imports=imports), india.multipliers("induced", imports=imports))


def test_shipped_economies_state_their_money_year_and_kind():
    for name in datasets.ECONOMIES:
        economy = datasets.load_economy(name)
        assert (economy.currency, economy.unit, economy.flow_kind) == ("USD", "million", "domestic")
        assert str(economy.year) in economy.name


@pytest.mark.parametrize("names", [("Energy_TJ", "GHG_kt"), ("energy (TJ)", "GHG"), (" Energy", "ghg-kt")])
def test_the_main_accounts_are_known_however_they_are_typed(names):
    economy = small().with_accounts(pd.DataFrame([[7, 8, 9], [4, 5, 6], [0, 0, 1]], [*names, "Water"], NAMES))
    accounts = economy.accounts.drop("value_added").T.to_dict("list")
    assert accounts == {"energy": [7, 8, 9], "ghg": [4, 5, 6], "Water": [0, 0, 1]}


TABLE = pd.DataFrame({"code": [19, "farm", "mill"], "name": ["x", "y", "z"], "into": ["a", "b", "a"]})
MATRIX = pd.DataFrame([[1, 0, 1], [0, 1, 0]], ["a", "b"], NAMES)


@pytest.mark.parametrize(
    "concordance",
    [
        {"a": ["19", "mill"], "b": "farm"},
        {"a": ("19", "mill"), "b": ("farm",)},
        TABLE,
        TABLE.set_index("code")[["into"]],
        TABLE[["into", "code"]],
        MATRIX,
        MATRIX.T,
        "groups.csv",
        "groups.xlsx",
    ],
)
def test_a_concordance_in_any_form(concordance, tmp_path):
    TABLE.to_csv(tmp_path / "groups.csv", index=False, sep=";")
    TABLE.to_excel(tmp_path / "groups.xlsx", index=False)
    given = tmp_path / concordance if isinstance(concordance, str) else concordance
    assert small().aggregate(given).flows.to_dict("list") == {"a": [20, 10], "b": [10, 5]}


@pytest.mark.parametrize(
    ("concordance", "message"),
    [
        ({"a": ["19", "mill"], "b": ["farm", "mill"]}, "'mill', in the groups 'a' and 'b'"),
        ({"a": ["19", "mill"]}, "no group for sector 'farm'"),
        (TABLE.assign(into=["a", None, "a"]), "no group for sector 'farm'"),
        (TABLE.assign(other="c"), "Head that column 'group'"),
        (TABLE.drop(columns="code"), "no column holds"),
        ("absent.csv", "no such file"),
        (["a", "b", "a"], "not list"),
    ],
)
def test_a_wrong_concordance_is_named(concordance, message):
    with pytest.raises(InputError, match=message):
        small().aggregate(concordance)
