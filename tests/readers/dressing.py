"""A known input-output table, dressed at random in the ways that publishers have."""

import csv
import io
from types import SimpleNamespace

import numpy as np
import openpyxl

WORDS = {
    "english": "Households|Government|Investment|Exports|Imports|Taxes on products|Wages|Operating surplus|Value added",
    "german": "Private Haushalte|Konsum des Staates|Investitionen|Exporte|Importe|Gütersteuern|Arbeitnehmerentgelt"
    "|Betriebsüberschuss|Bruttowertschöpfung",
    "codes": "P3_S14|P3_S13|P51G|P6|P7|D21X31|D1|B2A3G|B1G",
}
TOTALS = ["Total", "Yhteensä", "Σ", "All", "Razem", "TOT"]
TRADES = "Farms Mines Mills Looms Kilns Forges Docks Shops Inns Banks Schools Clinics Ferries Presses".split()  # noqa: SIM905


def known(rng, size):
    """A table that balances exactly, in whole numbers or to a few decimals."""
    digits = int(rng.choice([0, 1, 3]))

    def draw(high, *shape, sparse=0.0):
        return (rng.uniform(1, high, shape) * (rng.random(shape) >= sparse)).round(digits)

    flows, imports = draw(900, size, size, sparse=0.25), draw(200, size, size, sparse=0.3)
    flows[np.diag_indices(size)] += 50
    imports[np.diag_indices(size)] += 5
    uses = draw(400 * size, size, 4) + np.array([1500 * size, 0, 0, 0])
    output = flows.sum(axis=1) + uses.sum(axis=1)
    taxes = draw(90, size)
    added = output - flows.sum(axis=0) - imports.sum(axis=0) - taxes
    wages = (added * rng.uniform(0.3, 0.7, size)).round(digits)
    return SimpleNamespace(**locals())


def dress(rng, table):
    """Rows of cells, and the position of the first flow in them."""
    size = table.size

    def maybe(chance=0.5):
        return rng.random() < chance

    def total(kind):
        return f"{rng.choice(TOTALS)} {kind}".strip()

    *buyers, imported, taxed, wages, surplus, added = WORDS[rng.choice(list(WORDS))].split("|")
    names = [
        f"{TRADES[k % len(TRADES)]} {'nesw'[k // len(TRADES) % 4] * (k // len(TRADES))}".strip() for k in range(size)
    ]
    numbers = [f"{k + 1:02d}" for k in range(size)]
    before_row, before_column = [("", ""), ("CPA_A", "A"), ("TTL_", "D"), ("r", "c"), ("S", "S")][rng.integers(5)]
    style = rng.choice(["codes", "names", "both", "rows have both"])
    row_names = [[before_row + number, name] for number, name in zip(numbers, names, strict=True)]
    column_names = [[before_column + number, name] for number, name in zip(numbers, names, strict=True)]

    body = np.hstack([table.flows, table.uses])
    rows = list(zip(row_names, body, strict=True))
    if size > 4 and maybe(0.2):
        rows.insert(3, (["", "Goods"], body[:3].sum(axis=0)))
    if maybe():
        rows.append((["", total("")], body.sum(axis=0)))
    import_block = np.hstack([table.imports, np.full((size, 4), 7.0)])
    table.has_block = maybe(0.3)
    if table.has_block:
        rows += list(zip(row_names, import_block, strict=True))
    else:
        rows.append((["", imported], import_block.sum(axis=0)))
    rows.append((["", taxed], np.append(table.taxes, [11, 3, 5, 0])))
    parts = [(["", wages], table.wages), (["", surplus], table.added - table.wages)]
    whole = [(["", added], table.added)]
    rows += [parts, whole, parts + whole, whole + parts][rng.integers(4)]
    has_output_row = maybe(0.8)
    if has_output_row:
        rows.append((["", total("x")], table.output))
        if maybe(0.2):
            rows.append((["", "Persons"], rng.integers(1, 99, size)))
    matrix = np.array([np.pad(np.asarray(line, float), (0, size + 4 - len(line))) for _, line in rows])

    order = rng.permutation(size) if maybe(0.15) else range(size)
    columns = [(column_names[k], matrix[:, k]) for k in order]
    if maybe():
        columns.append((["", total("")], matrix[:, :size].sum(axis=1)))
    if maybe(0.3):
        columns.append((["", total("c")], matrix[:, size : size + 2].sum(axis=1)))
    columns += [(["", name], matrix[:, size + k]) for k, name in enumerate(buyers)]
    if maybe(0.3):
        columns.append((["", total("f")], matrix[:, size:].sum(axis=1)))
    has_output_column = maybe(0.8)
    table.prints_output = has_output_row or has_output_column
    if has_output_column:
        columns.append((["", total("x")], matrix.sum(axis=1)))

    def shown(pair, both):
        code, name = pair
        return [code, name] if both else [name if style == "names" else code or name]

    zero = [0, "", ".", "-", "..", "–"][rng.integers(6)]
    stubs = [shown(pair, "both" in style) for pair, _ in rows]
    headers = list(zip(*(shown(pair, style == "both") for pair, _ in columns), strict=True))
    cells = [["Code"] * len(stubs[0]) + list(header) for header in headers]
    for position, stub in enumerate(stubs):
        cells.append(stub + [round(float(line[position]), 3) or zero for _, line in columns])
    first = [len(headers), len(stubs[0])]
    if maybe(0.2):
        cells, first = [list(line) for line in zip(*cells, strict=True)], first[::-1]
    left = int(rng.integers(3))
    titles = [["Input-output table of Ruritania, 2019"], ["US$ million"]] + [[]] * int(rng.integers(3))
    notes = [[], ["Source: the statistical office"]] if maybe() else []
    return titles + [[""] * left + line for line in cells] + notes, (first[0] + len(titles), first[1] + left)


def save(rng, cells, path):
    """As a workbook, or as text with the delimiter and the marks of some country."""
    if rng.random() < 0.2:
        return write_workbook(path, Notes=[["About these tables"]], **{"Table 1": cells})
    delimiter, point, group = [(",", ".", ""), (",", ".", ","), (";", ",", "."), ("\t", ",", " ")][rng.integers(4)]

    def text(cell):
        if not isinstance(cell, float):
            return cell
        return f"{cell:,.4f}".translate(str.maketrans({",": group, ".": point}))

    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows([text(cell) for cell in line] for line in cells)
    path.write_bytes(stream.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"])))
    return path


def write_workbook(path, **sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(path)
    return path
