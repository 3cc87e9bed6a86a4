"""The workbook: results first, then the case in the form that `datasets.open_case` reads."""

import pandas as pd

from .. import impacts
from ..export import case_tables, coefficient_table, workbook_bytes
from ._findings import MAX_STORED_SECTORS, Findings


def workbook(findings: Findings) -> bytes:
    """The findings as xlsx."""
    decision, case = findings.decision, findings.decision.case
    units = {"sir": "sir (kWh per USD)", "gain": f"gain ({decision.gain_unit})"}
    notes = [("recommendation", decision.headline), *(("caution", text) for text in findings.cautions)]
    notes += [*findings.provenance.items(), *(("to repeat", line) for line in findings.code.splitlines() if line)]
    sheets = {
        "summary": pd.DataFrame(notes, columns=["item", "value"]),
        "recommendation": decision.table.rename(columns=units),
        "solutions": findings.solutions,
        "impacts": impacts.e3s(case, decision.result.shares, decision.strategy, scopes=[case.assumptions.scope]),
        "robustness": findings.acceptability,
        "life_cycle": findings.assessed,
        "candidates": coefficient_table(case),
        "assumptions": case.settings(),
    }
    return workbook_bytes(sheets | case_tables(case, economy=len(case.economy.sectors) <= MAX_STORED_SECTORS))
