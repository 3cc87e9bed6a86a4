"""From a confirmed table to the fields of an economy, with a note of where each was found."""

from typing import Any

import numpy as np
import pandas as pd

from .._common import _text
from . import _io_roles as roles
from ._io_balance import Balance
from ._io_lines import Line, Side, Terms, added
from ._io_square import Square

_MOST_NAMED = 12


def listed(lines: Terms | list[Line]) -> str:
    """Some lines, by their places and names."""
    names = [str(line) for line in lines]
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


class Figures:
    """`fields` for `Economy`, in the table's own money, and the `notes` and `doubts` that go with them."""

    def __init__(self, balance: Balance, sectors: list[str]) -> None:
        self.balance, self.sectors = balance, sectors
        self.values = balance.square.cells.values
        self.inputs, self.uses = balance.inputs or {}, balance.uses or {}
        self.notes = [f"Output: {balance.output}."]
        self.doubts = list(balance.doubts)
        self.households: Terms = {}
        self.fields: dict[str, Any] = {
            "flows": pd.DataFrame(balance.square.flows, sectors, sectors),
            "output": pd.Series(balance.output.values, sectors, name="output"),
        }
        self._identities()
        self._households()
        self._kind()
        self._accounts()

    def _identities(self) -> None:
        balance = self.balance
        if self.uses:
            self.fields["final_demand"] = pd.Series(added(self.uses) - added(balance.supply_imports), self.sectors)
            self.notes.append(f"Final demand: {listed(self.uses)}.")
        shown = []
        for error, terms, words in zip(balance.errors(), (self.uses, self.inputs), ("rows", "columns"), strict=True):
            if terms:
                shown.append(
                    f"the {words} add up to output to within {_text.rounded(max(np.abs(error).max(), 1e-3), 2)}"
                )
        if shown:
            self.notes.append(f"Confirmed: {', and '.join(shown)}.")

    def _confirmed(self, side: Side, terms: Terms, role: str) -> Terms:
        """The lines with a role that take part in an identity: a total of its terms, or else the terms themselves."""
        own = {line: sign for line, sign in terms.items() if line.role == role}
        named = [line for line in side.lines if line.role == role and line not in terms]
        for line in sorted(named, key=lambda line: -line.values.sum()):
            within = side.explain(line.values, list(terms))
            if within and set(own) <= set(within):
                return {line: 1.0}
        return own

    def _households(self) -> None:
        self.households = self._confirmed(self.balance.beside, self.uses, "household")
        if not self.households:
            named = [line for line in self.balance.beside.lines if line.role == "household"]
            if named and self.uses:
                self.doubts.append(f"{listed(named)} does not add up with the other final uses, and is left out")
            self.notes.append("Households: not found.")
            return
        columns = [line.positions[0] for line in self.households]
        bought = added(self.households)
        paid = [sign * self.values[np.ix_(line.positions, columns)].sum() for line, sign in self.inputs.items()]
        self.fields["household"] = pd.Series(bought, self.sectors)
        if bought.sum() + sum(paid) > 0:
            self.fields["household_spending"] = float(bought.sum() + sum(paid))
        self.notes.append(f"Households: {listed(self.households)}.")

    def _kind(self) -> None:
        """Imports are either taken off along the rows (total flows), or added down the columns (domestic flows)."""
        output = self.balance.output.values.sum()
        taken_off = list(self.balance.supply_imports)
        rows = [line for line in self.inputs if line.role == "imports"]
        for line, sign in self.uses.items():
            effect = sign * line.values
            is_large_and_negative = effect.sum() < -0.02 * output and effect.clip(0).sum() < 0.002 * output
            # Beside a row of imports, a negative column is something else, such as a fall in stocks.
            seems_imports = not rows and (is_large_and_negative or roles.NET_EXPORTS.search(line.name))
            if seems_imports or (line.role == "imports" and effect.sum() < 0):
                taken_off.append(line)
        if taken_off:
            self.fields["flow_kind"] = "total"
            self.notes.append(
                f"Imports: {listed(taken_off)}, by product. So the flows are total: domestic plus imported."
            )
            self.doubts.append(
                "these are total flows: domestic and imported inputs are added together. Multipliers will count "
                "imports as if made at home, which overstates output, value added and jobs. Use the publisher's "
                "table of domestic flows if there is one (the OECD's has 'dom' in its name)"
            )
        elif rows:
            self.fields["flow_kind"] = "domestic"
            self.notes.append(f"Imports: {listed(rows)}. So the flows are domestic.")
            if len(rows[0].positions) > 1 and self._columns_hold():
                self._take_imports(self.values, rows[0].positions, self.balance.square.columns)
        else:
            self.notes.append("Imports: not found, so the flows may be domestic or total.")

    def _columns_hold(self) -> bool:
        """Whether the columns add up closely enough to vouch for figures as small as imports by product."""
        return bool(np.abs(self.balance.errors()[1]).sum() < 1e-4 * self.balance.output.values.sum() + self._rounding())

    def _rounding(self) -> float:
        slack = self.balance.below.slack
        return slack.step * slack.count**0.5 * len(self.sectors) / 2

    def _take_imports(self, values: np.ndarray, rows: list[int], columns: list[int], shift: int | None = 0) -> None:
        self.fields["imports"] = pd.DataFrame(values[np.ix_(rows, columns)], self.sectors, self.sectors)
        if self.households and shift is not None:
            households = [line.positions[0] + shift for line in self.households]
            self.fields["household_imports"] = pd.Series(values[np.ix_(rows, households)].sum(axis=1), self.sectors)

    def offer_imports(self, other: Square, sectors: list[str]) -> None:
        """Take another square of the same sectors for the imports, if its columns add up to this table's imports."""
        rows = {line: sign for line, sign in self.inputs.items() if line.role == "imports"}
        if "imports" in self.fields or not rows or sectors != self.sectors:
            return
        if other.cells.is_text[np.ix_(other.rows, other.columns)].any():
            return
        if self.balance.below.slack.best(other.flows.sum(axis=0)[None, :], added(rows), added(rows)) is None:
            return
        shift = other.columns[0] - self.balance.square.columns[0]
        alike = all(
            line.positions[0] + shift < other.right and other.column_label(line.positions[0] + shift) == line.name
            for line in self.households
        )
        self._take_imports(other.cells.values, other.rows, other.columns, shift if alike else None)
        sheet = f"sheet {other.cells.grid.sheet!r}, " if other.cells.grid.sheet else ""
        self.notes.append(f"Imports by product: {sheet}{other.range}, whose columns add up to those imports.")

    def _accounts(self) -> None:
        found = {
            "value_added": self._value_added(),
            "labour_income": self._confirmed(self.balance.below, self.inputs, "labour"),
        }
        accounts = {name: added(terms) for name, terms in found.items() if terms}
        if accounts:
            self.fields["accounts"] = pd.DataFrame(accounts, self.sectors).T
        self.notes.append(f"Value added: {listed(found['value_added']) or 'not found'}.")
        if found["labour_income"]:
            self.notes.append(f"Labour income (employees alone): {listed(found['labour_income'])}.")

    def _value_added(self) -> Terms:
        named = self._confirmed(self.balance.below, self.inputs, "value_added")
        if named and not set(named) <= set(self.inputs):
            return named
        parts = {line: sign for line, sign in self.inputs.items() if line.role in roles.IN_VALUE_ADDED}
        if named or all(line.role in roles.PRIMARY_INPUTS - {"other_input"} for line in self.inputs):
            return parts
        # Final users pay taxes and buy imports, but add no value. So value added is what is empty under their columns.
        columns = [line.positions[0] for line in self.uses]
        empty = {line: s for line, s in self.inputs.items() if not self.values[np.ix_(line.positions, columns)].any()}
        if not empty or len(empty) == len(self.inputs):
            return {}
        self.doubts.append(f"{listed(empty)} was taken for value added, since final users have no part in it")
        return empty
