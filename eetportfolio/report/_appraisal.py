"""The brief's sections on money and effects: the cost tests, the cost curve, and jobs."""

import pandas as pd

from .. import plots
from .._common._checks import listing
from .._common._text import rounded
from . import _html
from ._findings import Findings

_TESTS = {
    "participant": "Participant: is the buyer better off?",
    "administrator": "Administrator: is the programme cheaper than supplying the electricity?",
    "total_resource": "Total resource: is the country better off?",
    "ratepayer": "Ratepayer: can other customers' tariffs fall?",
}
_ACCOUNT = {
    "spending": "spending (million USD)",
    "value_added": "value added (million USD)",
    "jobs": "jobs (thousand job-years)",
    "ghg": "CO2e (million tonnes)",
}


def cost_tests(findings: Findings) -> list[str]:
    """Benefit over cost from four points of view, and what one device costs and saves."""
    decision = findings.decision
    parts = [
        _html.text(
            "The cost tests need the retail price of a kWh and the cost of supplying it, and this case sets neither. "
            "Give --tariff and --avoided-cost, in USD a kWh."
        )
    ]
    if findings.tests is not None:
        whole = decision.programme[list(_TESTS)].to_frame("The whole programme").T
        tests = pd.concat([whole, _html.by_name(decision, findings.tests)]).rename_axis("appliance")
        failed = [name.replace("_", " ") for name in _TESTS if decision.programme[name] < 1]
        verdict = (
            f"The programme as a whole fails on: {', '.join(failed)}."
            if failed
            else "The programme passes each that can be made."
        )
        if whole.isna().any(axis=None):
            verdict += f" {decision.money_lacks()}"
        tests.attrs["note"] = "∞: the device costs nothing extra. –: a price is missing. Funded appliances come first."
        parts = [
            _html.text(f"Each test is a benefit over a cost, and passes above 1. {verdict}"),
            _html.items(_TESTS.values()),
            _html.table(tests),
        ]
    columns = ["support", "extra_cost", "bill_saving_per_year", "tonnes", "cost_of_conserved_energy", "cost_per_tonne"]
    each = _html.by_name(decision, findings.per_device[columns]).dropna(axis=1, how="all")
    return [
        *parts,
        _html.text("For one device, with support at the middle of its range. The programme's totals follow."),
        _html.table(each.rename(columns={"support": "support (USD)"})),
        _html.table(decision.money()),
    ]


def cost_curve(findings: Findings) -> list[str]:
    """The tonnes that each technology could abate, cheapest first."""
    curve, case = findings.curve, findings.decision.case
    if curve is None:
        return [_html.text("The cost curve needs the cost of supplying a kWh. Give --avoided-cost, in USD a kWh.")]
    parts = []
    if len(curve):
        free = curve.loc[curve["cost_per_tonne"] < 0, "tonnes"].sum()
        title = f"{free / curve['tonnes'].sum():.0%} of the tonnes on offer cost less than the energy that they save"
        parts += [
            _html.text(
                "Each bar is one appliance, funded as far as its sales, its stock or the whole budget allows. "
                "The bars are alternatives, and one budget may not buy them all. A bar below zero saves the country "
                f"money. {case.counterfactual_note}"
            ),
            _html.image(plots.cost_curve(curve, title, names=case.names)),
        ]
    if left_out := curve.attrs["left_out"]:
        names = listing(case.names[left_out])
        parts.append(_html.text(f"These have no bar, since they abate nothing or their fuel has no price: {names}."))
    return parts


def effects(findings: Findings) -> list[str]:
    """Energy, emissions, value added and jobs, with the balanced account where the case allows one."""
    decision = findings.decision
    parts = [_html.table(decision.impacts())]
    if (account := decision.account) is not None:
        respent = account.at["respending", "spending"]
        parts += [
            _html.text(
                "Support moves money from taxpayers to buyers, and makes none, so the changes in spending add up to "
                f"zero. After paying the extra price, households have {rounded(abs(respent))} million USD "
                f"{'more' if respent >= 0 else 'less'} to spend on other things (respending). Nothing here is "
                "discounted, and a job-year is one job for one year, at the productivity of the economy's year."
            ),
            _html.table(account.rename(columns=_ACCOUNT)),
        ]
    return parts
