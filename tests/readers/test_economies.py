import shutil
import warnings
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from eetportfolio import datasets, diagnostics, export, readers
from eetportfolio.errors import InputError, InputWarning

from ..oracles import HOSTILE
from .test_technologies import workbook

# Format 1, as users have stored it. Every later release must read these tables.
FORMAT_1 = {
    "about.csv": "setting,value\nformat,1\nname,Tiny\nelectricity_sector,01\nelectricity_twh,2.5\n",
    "sectors.csv": "sector,output,ghg_kt,account_water\nNA,10000,1,7\nNone,20000,2,8\n01,30000,3,9\n",
    "flows.csv": "sector,NA,None,01\nNA,1.5,2,3\nNone,4,5,6\n01,7,8,1250\n",
}
FLOWS = [[1.5, 2, 3], [4, 5, 6], [7, 8, 1250]]


@pytest.fixture
def read(tmp_path):
    def reading(**changes):
        for name, text in (FORMAT_1 | {name.replace("_", "."): text for name, text in changes.items()}).items():
            if text is not None:
                (tmp_path / name).write_text(text, encoding="utf-8")
        return readers.read_economy(tmp_path)

    return reading


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"flows_csv": ",01,NA,None\nNone,6,4,5\n01,1250,7,8\nNA,3,1.5,2\n"},
        {
            "flows_csv": "Flows 2011\n\nx;NA;None;01;Total\nNA;1,5;2;3;6,5\n"
            "None;4;5;6;15\n01;7;8;1.250;1.265\nTotal;1;1;1;3\n"
        },
        {
            "flows_csv": "about,code,NA,None,01,Exports\nn,NA,1.5,2,3,9\n"
            "n,None,4,5,6,9\nn,01,7,8,1250,9\nn,Wages,1,1,1,\n"
        },
        {"flows_csv": None, "Flows_tsv": FORMAT_1["flows.csv"].replace(",", "\t")},
        {
            "flows_csv": None,
            "coefficients_csv": "s,NA,None,01\nNA,0.00015,0.01%,1e-4\n"
            "None,4e-4,2.5e-4,2e-4\n01,7e-4,4e-4,0.041666666667\n",
        },
        {
            "sectors_csv": FORMAT_1["sectors.csv"].replace("ghg_kt,account_water", "GHG (kt),Account WATER")
            + "Total,60000,6,24\n"
        },
    ],
)
def test_untidy_tables_give_the_same_economy(read, changes):
    economy = read(**changes)
    assert (economy.sectors.tolist(), economy.electricity_sector, economy.electricity_twh) == (
        ["NA", "None", "01"],
        "01",
        2.5,
    )
    assert_allclose(economy.flows, FLOWS)
    assert economy.accounts.T.to_dict("list") == {"ghg": [1, 2, 3], "water": [7, 8, 9]}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"flows_csv": None}, "needs a table named"),
        ({"flows_tsv": "x"}, "could each be the flows table"),
        ({"about_csv": "setting,value\nformat,3\n"}, "format 3 is newer"),
        ({"about_csv": "setting,value\nelectricity_sector,grid\n"}, "'grid' is not in the sectors table"),
        ({"flows_csv": FORMAT_1["flows.csv"].replace("\n01,", "\n1,")}, "no row for sector '01'; unexpected '1'"),
        ({"flows_csv": FORMAT_1["flows.csv"] + "NA,1,1,1\n"}, "row 5.*duplicate name 'NA'"),
        (
            {"flows_csv": FORMAT_1["flows.csv"].replace(",5,", ",,")},
            "flows.csv, row 3, column 'None': the cell is empty",
        ),
        ({"sectors_csv": "sector,output\nNA,1\n01,1\n"}, "'None' has a row and a column here"),
        (
            {
                "sectors_csv": "sector,output\nNA,1\nNone,-1\n01,x\n",
                "flows_csv": FORMAT_1["flows.csv"].replace("5,6", "5,?"),
            },
            "3 problems",
        ),
    ],
)
def test_what_cannot_be_read_is_named(read, changes, message):
    with pytest.raises(InputError, match=message):
        read(**changes)


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
def test_what_is_written_reads_back(india, tmp_path, name):
    odd = india.aggregate(dict(zip(india.sectors, [*HOSTILE, "Sector", "Total fun", *india.sectors[11:]], strict=True)))
    export.write_economy(odd, tmp_path / name)
    back = datasets.load_economy(tmp_path / name)
    for field, value in vars(odd).items():
        if isinstance(value, pd.DataFrame | pd.Series):
            assert getattr(back, field).index.tolist() == value.index.tolist()
            assert_allclose(getattr(back, field), value, rtol=1e-15)
        else:
            assert getattr(back, field) == value


def test_the_402_industries_of_the_us(reference, tmp_path):
    shutil.copyfile(reference / "us_2017/flows.csv", tmp_path / "flows.csv")
    shutil.copyfile(reference / "us_2017/accounts.csv", tmp_path / "sectors.csv")
    us = readers.read_economy(tmp_path)
    z, x = (pd.read_csv(tmp_path / name, index_col=0) for name in ("flows.csv", "sectors.csv"))
    inverse = np.linalg.inv(np.eye(402) - z.to_numpy() / x["output"].to_numpy())
    assert_allclose(us.multipliers().loc["output"], inverse.sum(axis=0))
    checks = diagnostics.check_economy(us)
    assert "Negative flows: 20" in checks.at["negative cells", "detail"] and "warning" not in set(checks["result"])


def test_real_wiod_2013(reference):
    path = reference / "wiod/IND_NIOT_row_sep12.xlsx"
    india = readers.read_wiod(path, year=2011)
    assert (len(india.sectors), round(india.output.sum()), india.sectors[4]) == (35, 3_609_764, "19")
    assert np.abs(np.linalg.eigvals(india.coefficients())).max() == pytest.approx(0.4299, abs=5e-5)
    for year in range(1995, 2011):
        assert diagnostics.check_economy(readers.read_wiod(path, year=year)).at["rows balance", "result"] == "ok"


@pytest.mark.parametrize(("country", "year"), [("IND", 2011), ("BRA", 2000), ("FRA", 2014), ("PRT", 2007)])
def test_real_wiod_2016(reference, country, year):
    economy = readers.read_wiod(reference / f"wiod/{country}_NIOT_nov16.xlsx", year=year)
    assert_allclose(economy.flows.sum(axis=1) + economy.final_demand, economy.output, atol=0.01)
    assert economy.multipliers().shape == (2, 56) and str(year) in economy.name
    assert country != "IND" or (economy.output == 0).sum() == 11


def small_wiod(release):
    domestic, imported = [[1, 2, 5, 2, 10], [3, 4, 6, 7, 20]], [[0, 1, 2, 0, 0], [1, 0, 0, 0, 0]]
    totals = [[5, 7, 13, 0, 0], [0, 0, 1, 0, 0], [5, 13, 0, 0, 0], [10, 20, 0, 0, 0]]
    blocks = {"Domestic": domestic, "Imports": imported}
    if release == 2016:
        rows = [["Year", "Code", "Description", "Origin", "19", "E", "CONS_h", "EXP", "GO"]]
        rows += [[2011, c, "", o, *r] for o in blocks for c, r in zip(["19", "E"], blocks[o], strict=True)]
        rows += [[2011, c, "", "TOT", *r] for c, r in zip(["II_fob", "TXSP", "VA", "GO"], totals, strict=True)]
        return workbook([], ("National IO-tables", rows))
    rows = [["Input-Output Table"], ["(industry-by-industry)", "", "", "", 19, "E"]]
    rows += [
        ["", "", "", "", "a", "b", "Homes", "Exports", "Total output"],
        [""] * 4 + ["IND"] * 5,
        [""] * 4 + ["c1", "c2", "c37", "c44"],
    ]
    rows += [[c, "n", o, "c", *r] for o in blocks for c, r in zip([19, "E"], blocks[o], strict=True)]
    rows += [["", "n", "", c, *r] for c, r in zip(["r60", "r99", "r64", "r69"], totals, strict=True)]
    return workbook([], ("2011", rows))


@pytest.mark.parametrize("release", [2013, 2016])
def test_both_wiod_layouts(tmp_path, release):
    (path := tmp_path / "niot.xlsx").write_bytes(small_wiod(release))
    economy = readers.read_wiod(path, year=2011)
    assert economy.flows.to_dict("list") == {"19": [1, 3], "E": [2, 4]} and economy.imports.at["19", "E"] == 1
    assert (economy.output.tolist(), economy.final_demand.tolist(), economy.household.tolist()) == (
        [10, 20],
        [7, 13],
        [5, 6],
    )
    assert (economy.household_spending, economy.accounts.loc["value_added"].tolist()) == (14, [5, 13])
    with pytest.raises(InputError, match="no table for 1990.*2011"):
        readers.read_wiod(path, year=1990)
    for content in (workbook([["hello"]]), workbook([], ("2011", [["(industry-by-industry)"]])), b"a,b"):
        path.write_bytes(content)
        with pytest.raises(InputError, match="WIOD"):
            readers.read_wiod(path, year=2011)


def test_an_object_shaped_like_pymrio():
    index = pd.MultiIndex.from_product([["IN"], ["a", "b"]])
    air = SimpleNamespace(F=pd.DataFrame([[5, 6]], ["CO2"], index))
    system = SimpleNamespace(
        A=pd.DataFrame([[0.1, 0.2], [0.3, 0.4]], index, index),
        x=pd.DataFrame({"indout": [10, 100]}, index),
        get_extensions=lambda data: [air],
    )
    economy = readers.from_pymrio(system, accounts={"ghg": "CO2"}, electricity_sector="b")
    assert_allclose(economy.flows, [[1, 20], [3, 40]])
    assert economy.accounts.loc["ghg"].tolist() == [5, 6] and economy.electricity_sector == "b"
    system.A.index = pd.MultiIndex.from_product([["IN", "BR"], ["a"]])
    with pytest.raises(InputError, match="2 regions"):
        readers.from_pymrio(system)


def test_pymrio_itself():
    pymrio = pytest.importorskip("pymrio", reason="pymrio comes with the bench extra")
    system = pymrio.load_test().calc_all().aggregate(region_agg="world").calc_all()
    ours = readers.from_pymrio(system, accounts={"ghg": system.emissions.F.index[0]})
    assert_allclose(ours.multipliers().loc["ghg"], system.emissions.M.iloc[0])


def test_an_extension_with_intensities_alone():
    index = pd.MultiIndex.from_product([["IN"], ["a", "b"]])
    air = SimpleNamespace(F=None, S=pd.DataFrame([[0.5, 2]], ["smoke"], index))
    x = pd.DataFrame({"indout": [10, 100]}, index)
    system = SimpleNamespace(Z=pd.DataFrame(1.0, index, index), x=x, get_extensions=lambda data: [air])
    assert readers.from_pymrio(system).accounts.loc["smoke"].tolist() == [5, 200]


def test_households_and_their_spending_cover_the_same_people(reference):
    bulgaria = readers.read_wiod(reference / "wiod/BGR_NIOT_nov16.xlsx", year=2000)
    bought = bulgaria.household.sum() + bulgaria.household_imports.sum()
    assert 0.8 < bought / bulgaria.household_spending < 1


@pytest.mark.parametrize(
    "rows", ["currency,INR\nunit,crore\ncurrency_per_usd,50\n", "Unit,Rs crore\nCurrency per USD,50\n"]
)
@pytest.mark.parametrize("version", [1, 2])
def test_stated_money_is_converted_and_written_back_as_stated(read, tmp_path, rows, version):
    economy = read(about_csv=f"setting,value\nformat,{version}\nyear,2011-12\nflows,Total\n{rows}")
    assert_allclose(economy.flows, np.array(FLOWS) / 5)
    assert (economy.accounts.loc["ghg"].tolist(), economy.year, economy.flow_kind) == ([1, 2, 3], 2011, "total")
    export.write_economy(economy, tmp_path / "again")
    assert "NA,10000," in (tmp_path / "again/sectors.csv").read_text(encoding="utf-8")
    assert_allclose(readers.read_economy(tmp_path / "again").flows, economy.flows)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("currency,GBP", "GBP, so it needs a rate"),
        ("unit,gross", "row 3, column 'value': unit must be"),
        ("year,recent", "year must be"),
        ("flow_kind,both", "'domestic' or 'total'"),
        ("name,#REF!", "#REF!"),
    ],
)
def test_a_wrong_setting_is_refused(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(about_csv=f"setting,value\nformat,2\n{rows}\n")


def test_format_1_opens_despite_a_row_that_format_2_would_refuse(read):
    with pytest.warns(InputWarning, match="The row is ignored"):
        assert read(about_csv=FORMAT_1["about.csv"] + "year,recent\n").year is None


def test_money_named_in_a_title_is_noticed(read):
    titled = "All in £ millions\n" + FORMAT_1["flows.csv"]
    with pytest.raises(InputError, match="'All in £ millions'.*currency_per_usd"):
        read(flows_csv=titled, about_csv=None)
    with pytest.warns(InputWarning, match="£ millions"):
        read(flows_csv=titled)
    followed = read(flows_csv=titled, about_csv="setting,value\ncurrency,GBP\ncurrency_per_usd,0.5\n")
    assert_allclose(followed.flows, np.array(FLOWS) * 2)
    with pytest.raises(InputError, match=r"unit \(thousand\)"):
        read(flows_csv="US$ thousand\n" + FORMAT_1["flows.csv"], about_csv="setting,value\nformat,2\n")


WITH_TOTAL = "s,a,b,Alle\na,100,200,300\nb,300,100,400\nAlle,400,300,700\n"


@pytest.mark.parametrize(
    ("sectors", "flows"),
    [
        ("a,1000\nb,2000\nAlle,3000\n", WITH_TOTAL),
        ("Alle,3000\na,1000\nb,2000\n", WITH_TOTAL),
        ("a,1000\nb,2000\n", WITH_TOTAL),
        ("a,1000\nb,2000\nAlle,3000\n", "s,a,b\na,100,200\nb,300,100\n"),
    ],
)
def test_a_total_is_known_by_adding_up(read, sectors, flows):
    economy = read(about_csv=None, sectors_csv=f"sector,output\n{sectors}", flows_csv=flows)
    assert_allclose(economy.multipliers().loc["output"], [1.25 / 0.825, 1 / 0.825])


def test_a_wide_economy_is_written_in_silence(india, tmp_path):
    names = [f"s{number}" for number in range(105)]
    pd.DataFrame(np.eye(105), names, names).to_csv(tmp_path / "z.csv")
    economy = type(india)(pd.read_csv(tmp_path / "z.csv", index_col=0), pd.Series(9.0, names))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        export.write_economy(economy, tmp_path / "wide")
    assert_allclose(readers.read_economy(tmp_path / "wide").flows, np.eye(105))


def test_advice_names_things_as_they_were_written(read, tmp_path):
    read()
    with pytest.raises(InputError, match="Give the folder instead"):
        readers.read_economy(tmp_path / "flows.csv")
    (tmp_path / "THA.csv").write_text("a,b\n1,2\n")
    with pytest.raises(InputError, match="eetportfolio import"):
        readers.read_economy(tmp_path / "THA.csv")
    (tmp_path / "adb.xlsx").write_bytes(workbook([], ("Notes", [["x"]]), ("Table 1.1", [["y"]])))
    with pytest.raises(InputError, match="'Table 1.1'.*eetportfolio import") as refusal:
        readers.read_economy(tmp_path / "adb.xlsx")
    assert "wiod" not in str(refusal.value)
