"""What the tests of cases share."""

import csv

import pandas as pd


def assert_same(opened, case):
    assert opened.assumptions == case.assumptions
    assert (opened.name, opened.sources) == (case.name, case.sources)
    pd.testing.assert_frame_equal(opened.technologies, case.technologies, check_exact=True, check_like=True)
    for table in ("flows", "accounts"):
        ours, theirs = getattr(opened.economy, table), getattr(case.economy, table)
        pd.testing.assert_frame_equal(ours, theirs, check_exact=True, check_like=True)


def read_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))


def write_rows(path, rows):
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)


def keep_rows(folder, codes):
    """Cut a folder's sheet down to these technologies."""
    header, *rows = read_rows(folder / "technologies.csv")
    write_rows(folder / "technologies.csv", [header, *(row for row in rows if row[0] in codes)])
