"""The brief's first page: all that a minister needs to act. Every part has a bound, so that it stays one page."""

import pandas as pd

from .. import study
from .._common._text import escape, percent, rounded
from ..display import Decision
from . import _html
from ._doubt import CHANGE, hedges
from ._findings import Findings
from ._html import amount, cut

_MOST_FUNDED = 6
_NAME_WIDTH = 36
_ROOM_FOR_CAUTIONS = 8  # lines, of about as many characters as follow
_LINE = 105
_INPUTS = {
    "Support share": "The support paid for each device",
    "Basic price share": "The factory's share of the shop price",
    "Grid emissions": "The grid's emissions for each kWh",
}
_COUNTERFACTUALS = {
    "whole": "a working ordinary device is scrapped early, so all of the new one's making counts against its saving",
    "extra": "each buyer would otherwise have bought the ordinary device, so only the extra making counts",
}


def summary(findings: Findings) -> list[str]:
    """What to fund, what it costs and saves, what matters most, and the gravest cautions."""
    decision = findings.decision
    counterfactual = decision.case.assumptions.counterfactual
    year = f" of {decision.case.price_year}" if decision.case.price_year else ""
    return [
        _html.text(_advice(findings), "lead"),
        _figures(decision),
        _html.heading("What to fund"),
        _html.table(_funded(findings)),
        _html.heading("What it costs and saves"),
        _html.items([*_money(decision), *_energy(decision), *_jobs(decision)]),
        _html.heading("The three inputs that matter most"),
        *_inputs(findings),
        _html.heading("Before you act"),
        _html.items(_gravest(findings), kind="caution"),
        _html.text(
            f"Counterfactual: {counterfactual}. That is, {_COUNTERFACTUALS[counterfactual]}. Money is in USD{year}. "
            "A present value is a sum over the devices' lives, discounted to today. Tonnes are of CO2e.",
            "note",
        ),
    ]


def _advice(findings: Findings) -> str:
    decision = findings.decision
    count, weight = len(decision.funded), decision.strategy.return_weight
    aim = study.formulation_of(decision.formulation).title.lower()
    if decision.formulation in ("ghg", "energy", "peak"):
        aim += " avoided"
    aims = {1.0: "electricity saved", 0.0: aim}.get(weight, f"electricity saved and {aim}")
    why = f"Within the limits set, this mix does best on {aims} for each dollar."
    if findings.doubt.no_choice:
        why = "It is the only mix that the limits allow."
    elif hedged := hedges(decision.strategy):
        why = f"{why[:-1]}, allowing for the {hedged}."
    budget, devices = amount(decision.case.assumptions.budget, "USD"), amount(decision.programme["devices"])
    kinds = "one kind" if count == 1 else f"{count} kinds"
    return f"Spend {budget} to help buy {devices} efficient devices of {kinds}. {why}"


def _figures(decision: Decision) -> str:
    """Four figures in large type."""
    totals = decision.programme
    figures = [(amount(totals["support"] + totals["administration"], "USD"), "cost to the state")]
    if pd.notna(bills := totals["bill_saving_per_year"]):
        figures.append((amount(abs(bills), "USD"), f"a year {'off' if bills >= 0 else 'added to'} household bills"))
    else:
        kwh = totals["kwh_per_year"]
        figures.append((amount(abs(kwh), "kWh"), f"a year {'saved' if kwh >= 0 else 'added'}"))
    tonnes = totals["tonnes"]
    figures.append((amount(abs(tonnes), "t"), f"of CO2e {'avoided' if tonnes >= 0 else 'added'} in all"))
    if tonnes <= 0:
        figures.append(("No cost a tonne", "since emissions do not fall"))
    else:
        figures.append((f"{rounded(totals['support_per_tonne'])} USD", "of support for each tonne"))
    cells = "".join(f"<p><strong>{escape(figure)}</strong> {escape(words)}</p>" for figure, words in figures)
    return f'<div class="figures">{cells}</div>'


def _funded(findings: Findings) -> pd.DataFrame:
    """A row for each funded technology, largest first. Of many, the smallest share one row."""
    decision = findings.decision
    funded = decision.funded.sort_values("share", ascending=False, kind="stable")
    rows = funded[["share", "devices"]].assign(tonnes=funded["devices"] * findings.per_device["tonnes"][funded.index])
    rows.index = pd.Index([cut(name, _NAME_WIDTH) for name in funded["name"]])
    if len(rows) > _MOST_FUNDED:
        first, rest = rows.iloc[: _MOST_FUNDED - 1], rows.iloc[_MOST_FUNDED - 1 :]
        rows = pd.concat([first, rest.sum().to_frame(f"{len(rest)} others, listed further on").T])
    support = rows["share"] * decision.case.assumptions.budget
    columns = {
        "% of budget": 100 * rows["share"],
        "million USD": support / 1e6,
        "million devices": rows["devices"] / 1e6,
        "USD a device": support / rows["devices"],
        "million tonnes": rows["tonnes"] / 1e6,
    }
    return pd.DataFrame(columns).rename_axis("appliance")


def _money(decision: Decision) -> list[str]:
    totals, assumed = decision.programme, decision.case.assumptions
    households = "Households: their bill savings are unknown, since no tariff is set."
    if pd.notna(bills := totals["bill_saving_per_year"]):
        households = (
            f"Households {'save' if bills >= 0 else 'pay a further'} {amount(abs(bills), 'USD')} a year on their "
            f"bills, a present value of {amount(abs(totals['bill_saving']), 'USD')}."
        )
    elif assumed.tariff is not None:
        households = "Households: their bill savings are unknown, since a fuel has no price (fuel_prices)."
    if pd.isna(benefit := totals["net_benefit"]):
        missing = "no cost of supply is set" if assumed.avoided_cost is None else "a fuel has no price"
        return [households, f"The country: its net benefit and net cost a tonne are unknown, since {missing}."]
    country = (
        f"The country {'gains' if benefit >= 0 else 'loses'} {amount(abs(benefit), 'USD')} in present value: the "
        "energy that need not be supplied, less the devices' extra cost."
    )
    if pd.notna(cost := totals["cost_per_tonne"]):
        country += f" The net cost is {rounded(cost)} USD a tonne" + (", so abating saves money." if cost < 0 else ".")
    return [households, country]


def _energy(decision: Decision) -> list[str]:
    totals = decision.programme
    kwh, kw, mj = totals["kwh_per_year"], totals["peak_kw"], totals["fuel_mj_per_year"]
    grid = f"The grid supplies {amount(abs(kwh), 'kWh')} {'less' if kwh >= 0 else 'more'} a year"
    if pd.isna(kw):
        grid += ". The effect on its peak is unknown."
    else:
        peak = cut(study.peak_name(decision.case), 20)
        grid += f", and its {peak} peak {'falls' if kw >= 0 else 'rises'} by {rounded(abs(kw) / 1e3)} MW."
    if mj:
        grid += f" The use of other fuels {'falls' if mj > 0 else 'rises'} by {amount(abs(mj) / 1e3, 'GJ')} a year."
    return [grid]


def _jobs(decision: Decision) -> list[str]:
    """The net of the balanced account, where there is one. No other figure of jobs belongs on this page."""
    if (account := decision.account) is None:
        return []
    respent = 1e6 * account.at["respending", "ghg"]
    rebound = (
        f"The change in households' other spending {'adds' if respent >= 0 else 'avoids'} "
        f"{amount(abs(respent), 'tonnes')}, which the figures above leave out."
    )
    if "jobs" not in account:
        return [rebound]
    jobs = float(f"{1e3 * account.at['total', 'jobs']:.2g}")  # the weakest of the figures
    return [f"Jobs {'rise' if jobs >= 0 else 'fall'} by about {amount(abs(jobs), 'job-years')}, net. {rebound}"]


def _inputs(findings: Findings) -> list[str]:
    swings = findings.doubt.swings
    top = swings[swings["swing"] > 0].head(3)
    if top.empty:
        why = (
            "No single input moves the result." if findings.doubt.varied else "Too many kinds are funded to vary each."
        )
        return [_html.text(why)]
    sentences = []
    for name, row in top.iterrows():
        effect = f"If lower, {_moved(row['down'], row['base'])}; if higher, {_moved(row['up'], row['base'])}."
        choice = "It can change what is funded." if row["changes_choice"] else "The same kinds are funded."
        owner, _, what = str(name).rpartition(": ")
        label = f"{cut(owner, _NAME_WIDTH)}: its {what}" if owner else _INPUTS.get(what, what)
        sentences.append(f"{label}. {effect} {choice}")
    left_out = ", with the scenarios left aside" if findings.decision.strategy.scenarios is not None else ""
    return [
        _html.text(
            f"How the result for each dollar moves if one input is {percent(CHANGE)} lower or higher{left_out}:"
        ),
        _html.items(sentences, "ol"),
    ]


def _moved(value: float, base: float) -> str:
    if pd.isna(value):
        return "no mix meets the limits"
    return f"{(value - base) / abs(base):+.0%}" if base else f"{rounded(value)} in place of 0"


def _gravest(findings: Findings) -> list[str]:
    """As many cautions as the page has room for, and where the data come from."""
    cautions, kept, lines = [*findings.cautions, *findings.decision.caveats], [], 0
    for caution in cautions:
        sentence = cut(caution, 3 * _LINE)
        lines += 1 + len(sentence) // _LINE
        if lines > _ROOM_FOR_CAUTIONS:
            break
        kept.append(sentence)
    kept.append(f"Appliance data: {findings.provenance['technologies']}")
    if more := len(cautions) + 1 - len(kept):
        kept.append(f"See “Cautions in full” for {more} more.")
    return kept
