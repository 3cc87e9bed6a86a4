"""What the readers and the writers agree on: the economy format's names, and how text is kept inert in CSV."""

import re

VERSION = 1
TABLES = ("about", "sectors", "flows", "coefficients", "imports")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")

# Columns of the sectors table: those that are fields of an Economy, and those that are accounts, named with their unit.
FIELD_COLUMNS = ("output", "final_demand", "household", "household_imports")
ACCOUNT_COLUMNS = {
    "energy": "energy_tj",
    "ghg": "ghg_kt",
    "co2": "co2_kt",
    "value_added": "value_added",
    "labour_income": "labour_income",
    "jobs": "jobs_thousand",
}
ACCOUNT_OF_COLUMN = {column: account for account, column in ACCOUNT_COLUMNS.items()}
OTHER_ACCOUNT = "account_"
ABOUT_TEXT = ("name", "source", "electricity_sector")
ABOUT_NUMBERS = ("household_spending", "electricity_twh")

_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return "'" + text if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    """The reverse of `guard`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
