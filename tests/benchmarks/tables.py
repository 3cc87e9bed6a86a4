"""Reading published input-output tables, beside reading their cells alone."""

import os
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from eetportfolio import readers

from ..readers.dressing import write_workbook
from .timing import header, medians, row, shown

PUBLISHED = {
    "published/THA2022dom.csv": {},
    "published/indonesia-tables-as-of-june-2023.xlsx": {"year": 2022},
    "published/nasu1719pr.xlsx": {"currency_per_usd": 1},
    "published/IO2016.xlsx": {"sheet": "IxI", "currency_per_usd": 1},
    "wiod/IDN_NIOT_nov16.xlsx": {"year": 2014},
}


def write(size, path):
    rng = np.random.default_rng(1)
    names = [f"S{number}" for number in range(size)]
    table = pd.DataFrame(rng.uniform(0, 100, (size, size)).round(3), names, names)
    output = table.sum(axis=1) + (demand := rng.uniform(80, 120, size).round(3) * size)
    rows = {"Imports": 0.1 * output, "Value added": 0.9 * output - table.sum(), "Output": output}
    table = pd.concat([table.assign(Households=demand, Total=output), pd.DataFrame(rows).T])
    if path.suffix == ".csv":
        table.to_csv(path)
    else:
        write_workbook(path, Table=[["", *table.columns], *table.fillna("").itertuples()])
    return path


def cells(path, sheet=None):
    if path.suffix == ".csv":
        return pd.read_csv(path)
    return pd.read_excel(path, sheet, header=None, engine="calamine")


def main():
    warnings.simplefilter("ignore")
    if folder := os.environ.get("EETPORTFOLIO_REFERENCE_DATA"):
        header("Published file", "`read_table`", "pandas, the cells alone", "Ratio")
        for name, options in PUBLISHED.items():
            path = Path(folder, name)
            ours, theirs = medians(
                lambda path=path, options=options: readers.read_table(path, **options),
                lambda path=path, options=options: cells(path, options.get("sheet")),
                repeats=3,
            )
            row(path.name, shown(ours), shown(theirs), f"{ours / theirs:.1f}")
        print()
    header("Ten times the cells", "Sectors", "`read_table`", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".csv", ".xlsx"):
            paths = [write(size, Path(folder, f"{size}{suffix}")) for size in (200, 632)]
            small, large = medians(*(lambda path=path: readers.read_table(path) for path in paths), repeats=3)
            row(suffix, "200, 632", f"{shown(small)}, {shown(large)}", f"{large / small:.1f}")
