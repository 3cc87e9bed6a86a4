"""The brief: one HTML page for a reader who has not taken the course."""

import html

import pandas as pd

from .. import plots
from .._common._text import escape, percent, rounded, table_html
from ..frontier import describe
from ..plots import Picture, image_html, still
from ._findings import MAX_REGRET_TECHNOLOGIES, WORKBOOK, Findings

_STYLE = """
body {font: 16px/1.5 system-ui, sans-serif; max-width: 54rem; margin: 2rem auto; padding: 0 1rem; color: #222}
h2 {margin-top: 2rem; border-bottom: 1px solid #ccc} img {margin: .8rem 0}
table {border-collapse: collapse; font-size: 14px; margin: .8rem 0; display: block; overflow-x: auto}
td, th {padding: .2rem .6rem; border-bottom: 1px solid #ddd}
pre {background: #f4f4f4; padding: .8rem; white-space: pre-wrap}
.caution {border-left: 4px solid #d55e00; padding-left: .8rem}
"""
_MOST_PLOTTED = 20


def _text(words: str, kind: str = "") -> str:
    return f'<p class="{kind}">{escape(words)}</p>'


def _image(picture: Picture) -> str:
    return image_html(picture.png, picture.alt)


def brief(findings: Findings) -> str:
    """The findings as a page with its figures inside it, and no script."""
    title = html.escape(f"Which appliances to subsidise: {findings.decision.case.economy.name}")
    sections = {
        "Recommendation": _recommendation,
        "What it would achieve": _impacts,
        "Why these, and not the others": _reasons,
        "How robust it is": _robustness,
        "What it rests on": _assumptions,
        "How to repeat it": _repeat,
    }
    body = "\n".join(f"<h2>{heading}</h2>\n" + "\n".join(write(findings)) for heading, write in sections.items())
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width">'
        f"<title>{title}</title><style>{_STYLE}</style></head>\n<body><h1>{title}</h1>\n{body}\n</body></html>\n"
    )


def _recommendation(findings: Findings) -> list[str]:
    decision = findings.decision
    funded, strategy = decision.funded.sort_values("rank"), decision.strategy
    millions = decision.case.assumptions.budget / 1e6
    rows = {
        "appliance": funded["name"],
        "share of budget": funded["share"].map(percent),
        "million USD": funded["share"] * millions,
        "devices (million)": funded["devices"] / 1e6,
    }
    saved = "greenhouse gas" if decision.formulation == "ghg" else "primary energy"
    return [
        f"<p><strong>{escape(decision.headline)}</strong> of a budget of {rounded(millions)} million USD.</p>",
        table_html(pd.DataFrame(rows).reset_index(drop=True)),
        *(_text(caution, "caution") for caution in findings.cautions),
        _text(f"Appliance data: {findings.provenance['technologies']}", "caution"),
        _text(
            "The choice weighs two things for each dollar of subsidy. Return is the electricity saved, "
            f"discounted (the savings-to-investment ratio, SIR). Gain is the {saved} avoided, less what it "
            f"takes to make the device. Return has a weight of {strategy.return_weight:g} out of 1. Uncertain "
            f"figures are taken at a pessimism of {strategy.indices.sir:g}, where 1 is the unfavourable end "
            "of each range and 0 the favourable end."
        ),
        _image(still(decision)),
    ]


def _impacts(findings: Findings) -> list[str]:
    table = findings.decision.impacts()
    electricity, _, ghg = table["change"].iloc[:3]
    return [
        _text(
            f"Over their lives the devices save {rounded(-electricity)} TWh of electricity and "
            f"{'cut' if ghg < 0 else 'raise'} emissions by {rounded(abs(ghg))} million tonnes of CO2e. The net effect "
            "is that of making the efficient (BAT) devices, less that of the ordinary (BAU) ones they displace, plus "
            "that of the electricity which utilities no longer sell. What households do with the money saved is not "
            "counted, so net value added and jobs look worse here than they would be."
        ),
        table_html(table),
    ]


def _reasons(findings: Findings) -> list[str]:
    case, table = findings.decision.case, findings.decision.table
    shown = findings.assessed.loc[table.sort_values("rank").index[:_MOST_PLOTTED]].rename(case.names)
    times = shown[["epbt_years", "gpbt_years"]].set_axis(["energy", "greenhouse gas"], axis=1)
    title = f"{shown['repays_ghg'].sum()} of these {len(shown)} repay the emissions of their making within their life"
    return [table_html(findings.decision.reasons()), _image(plots.payback(times, shown["life_years"], title))]


def _robustness(findings: Findings) -> list[str]:
    names = findings.decision.case.names
    often = (
        findings.acceptability.sort_values("selected", ascending=False, kind="stable").head(_MOST_PLOTTED).rename(names)
    )
    sure = often.index[often["selected"] >= 0.9]
    parts = [
        _text(
            f"We drew the uncertain figures at random within their ranges {findings.draws:,} times, and chose "
            f"again each time. Funded in at least nine draws of ten: {', '.join(sure) or 'none'}."
        ),
        _image(plots.bars(100 * often["selected"], "How often each appliance is funded", "% of draws")),
    ]
    if findings.regret is None:
        parts.append(
            _text(f"The least-regret portfolio is computed only for up to {MAX_REGRET_TECHNOLOGIES} technologies.")
        )
    else:
        own, least = findings.regret
        parts.append(
            _text(
                f"In its worst case the recommendation scores {rounded(own.regret)} below the best choice in "
                "hindsight, on the weighted sum of return and gain. The least that this shortfall can be made is "
                f"{rounded(least.regret)}, by {describe(least.shares.rename(names))}."
            )
        )
    if len(findings.solutions):
        parts.append(_image(plots.portfolios(findings.solutions, "What the seven standard strategies would fund")))
    return parts


def _assumptions(findings: Findings) -> list[str]:
    case = findings.decision.case
    sheet = case.technologies.set_index("name")
    shares = sheet.filter(regex="^share_")
    return [
        _text(
            "The model takes one year's economy as fixed, and assumes that every subsidised device replaces "
            "an ordinary one and is used no more than it. It leaves out buyers who would have switched "
            "anyway, the cost of running the scheme, and disposal. “The paper” is the source of the method, "
            "cited below."
        ),
        table_html(case.assumptions.table().reset_index(drop=True)),
        table_html(sheet.drop(columns=shares.columns), 4),
        _text("Share of each device's basic price that is spent on each sector:"),
        table_html(shares.rename(columns=lambda column: column.removeprefix("share_"))),
    ]


def _repeat(findings: Findings) -> list[str]:
    return [
        table_html(findings.provenance.to_frame()),
        _text(f"Run this in the folder that holds {WORKBOOK}:"),
        f"<pre>{html.escape(findings.code)}</pre>",
    ]
