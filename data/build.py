"""Build the shipped economies and the technology sheet from the source files that README.md lists.

python data/build.py SOURCES [--out FOLDER]
"""

import argparse
from pathlib import Path
from typing import Any

import pandas as pd

from eetportfolio import export, readers
from eetportfolio.economy import Economy
from eetportfolio.export import csv_bytes, write_all

YEAR = 2011
SECTORS = {
    "agriculture": "AtB",
    "mining": "C",
    "food": "15t16",
    "textiles": "17t18 19 17t18+19",
    "wood_paper": "20 21t22",
    "refining": "23",
    "chemicals": "24",
    "rubber_plastics": "25",
    "minerals": "26",
    "metals": "27t28",
    "machinery": "29",
    "electrical": "30t33",
    "other_manufacturing": "34t35 36t37",
    "utilities": "E",
    "construction": "F",
    "trade": "50 51 52 H",
    "transport": "60 61 62 63",
    "services": "64 J 70 71t74 L M N O P",
}
FROM_35 = pd.Series({code: sector for sector, codes in SECTORS.items() for code in codes.split()})
ECONOMIES = {
    "india": ("IND", "IND_NIOT_row_sep12.xlsx"),
    "india_2016": ("IND", "IND_NIOT_nov16.xlsx"),
    "brazil": ("BRA", "BRA_NIOT_nov16.xlsx"),
    "france": ("FRA", "FRA_NIOT_nov16.xlsx"),
    "portugal": ("PRT", "PRT_NIOT_nov16.xlsx"),
}
# Where EDGAR's CH4 and N2O go. The two industrial categories follow CO2; buildings belong to households.
EDGAR = {
    "Agriculture": "agriculture",
    "Fuel Exploitation": "mining",
    "Power Industry": "utilities",
    "Transport": "transport",
    "Waste": "services",
}
INDUSTRY = [*list(SECTORS)[2:13], "construction"]
NAMES = {
    "TFL": "Tube light",
    "CF": "Ceiling fan",
    "TV": "Television",
    "COM": "Computer",
    "FR": "Refrigerator",
    "RAC": "Air conditioner",
    "WM": "Washing machine",
    "EG": "Water heater",
    "WEP": "Water pump",
}
# A saving is uncertain by the base, plus so much for each proxy or assumed figure behind it.
BASE_UNCERTAINTY = 0.20
ADDED_UNCERTAINTY = {"proxy": 0.10, "assumed": 0.15}


def rounded(values: Any) -> Any:
    """Four decimals: far finer than the sources, and coarse enough to rebuild identically on any machine."""
    return round(values, 4)


def concordance_56(sources: Path) -> pd.Series:
    to_35 = pd.read_csv(sources / "extracts/concordance_56_to_35.csv", index_col="code56", dtype=str)["code35"]
    return to_35.map(FROM_35)


def physical_accounts(sources: Path, country: str) -> tuple[pd.DataFrame, float]:
    """Primary and gross energy (TJ), CO2 and GHG (kt) by 18 sectors, and electricity delivered (TWh)."""
    groups = concordance_56(sources)
    use = pd.read_excel(sources / f"jrc/NAMEA_GEU5610_{country}.xls", str(YEAR), index_col=0, engine="calamine")
    industries = use.iloc[: len(groups)].set_axis(groups.index)  # in table order, under other labels
    electricity = industries["ELECTR_HEATPROD"]
    primary = industries["TOTAL"] - electricity
    primary["C19"] -= industries.at["C19", "COAL_COKE_CRUDE"]
    delivered = (electricity.drop("D35").sum() + use.at["vCONS_h_new", "ELECTR_HEATPROD"]) / 3600

    emitted = pd.read_excel(sources / "jrc/CO2 emissions.xlsx", country, index_col=0, engine="calamine")
    co2 = emitted.rename(columns=str)[str(YEAR)].loc[groups.index].groupby(groups).sum()
    edgar = pd.read_csv(sources / "extracts/edgar_ch4_n2o_2011.csv").query("country == @country")
    other = edgar.groupby("edgar_sector")["mt_co2e_ar5_2011"].sum() * 1000
    ghg = co2.add(other[list(EDGAR)].rename(EDGAR), fill_value=0)
    ghg[INDUSTRY] += other[["Industrial Combustion", "Processes"]].sum() * co2[INDUSTRY] / co2[INDUSTRY].sum()
    energy, gross = (each.groupby(groups).sum() for each in (primary, industries["TOTAL"]))
    return pd.DataFrame({"energy": energy, "ghg": ghg, "co2": co2, "gross_energy": gross}).T, delivered


def labour_accounts(sources: Path, country: str, value_added: pd.Series) -> pd.DataFrame:
    """Labour income (million USD) as the latest known share of value added, and jobs (thousand)."""
    sea = pd.read_csv(sources / "extracts/wiod_sea_2009_2011.csv", dtype={"code": str})
    sea = sea[(sea["country"] == country) & (sea["code"] != "TOT")].set_index(["year", "code"]).sort_index()
    now, latest = sea.loc[YEAR], sea.loc[sea["LAB"].dropna().index.get_level_values("year").max()]
    income = (latest["LAB"] / latest["VA"]).fillna(0) * now["VA"]
    share = income.groupby(FROM_35).sum() / now["VA"].groupby(FROM_35).sum()
    return pd.DataFrame({"labour_income": share * value_added, "jobs": now["EMP"].groupby(FROM_35).sum()}).T


def build_economy(sources: Path, country: str, workbook: str) -> Economy:
    table = readers.read_wiod(sources / "wiod" / workbook, year=YEAR)
    groups = FROM_35 if "AtB" in table.sectors else concordance_56(sources)
    economy = table.aggregate(groups.sort_values(key=lambda names: names.map(list(SECTORS).index), kind="stable"))
    physical, delivered = physical_accounts(sources, country)
    labour = labour_accounts(sources, country, economy.accounts.loc["value_added"])
    economy = economy.with_accounts(pd.concat([physical, labour]))
    fields = "flows imports output accounts final_demand household household_imports household_spending"
    return economy.replace(
        **{name: rounded(getattr(economy, name)) for name in fields.split()},
        electricity_twh=rounded(delivered),
        source=f"Computed from {table.source}; Corsatea et al. (2019); EDGAR (Crippa et al. 2024)",
    )


def build_technologies(sources: Path, india: Economy) -> pd.DataFrame:
    found = pd.read_csv(sources / "appliances/appliances.csv", index_col="tech").loc[list(NAMES)]
    parameters = pd.read_csv(sources / "appliances/parameters.csv", index_col=["parameter", "period"])["value"]
    evidence = found[["bau_power_w_status", "bat_power_w_status", "hours_per_year_status"]]
    added = sum(extra * evidence.eq(status).sum(axis=1) for status, extra in ADDED_UNCERTAINTY.items())
    shares = pd.read_csv(sources / "appliances/cost_shares.csv", index_col="technology").drop(columns="bea_industry")
    # The US industries that make televisions and computers mostly design and assemble, so India's own column serves.
    shares.loc[["TV", "COM"]] = india.coefficients(imports=True).loc[shares.columns, "electrical"].round(3).to_numpy()
    sheet = pd.DataFrame(
        {
            "name": pd.Series(NAMES),
            "bau_kwh_per_year": found["bau_kwh_per_year"],
            "bat_kwh_per_year": found["bat_kwh_per_year"],
            "bau_price": found["bau_price_inr"],
            "bat_price": found["bat_price_inr"],
            "currency_per_usd": parameters["exchange rate", str(YEAR)],
            "life_years": found["lifetime_years"],
            "saving_uncertainty": rounded(BASE_UNCERTAINTY + added),
            "stock_million": found["stock_million"],
        }
    )
    return sheet.join(shares.add_prefix("share_")).rename_axis("technology")


def build(sources: Path, out: Path) -> None:
    economies = {name: build_economy(sources, *source) for name, source in ECONOMIES.items()}
    for name, economy in economies.items():
        export.write_economy(economy, out / "economies" / name, overwrite=True)
    write_all({out / "technologies.csv": csv_bytes(build_technologies(sources, economies["india"]))}, overwrite=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", type=Path)
    parser.add_argument("--out", type=Path, default=Path(__file__).parent)
    arguments = parser.parse_args()
    build(arguments.sources, arguments.out)
