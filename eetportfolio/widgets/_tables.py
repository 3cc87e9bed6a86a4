"""What stands under the explorer's picture: the programme's effects, beside those of a pinned one, and the reasons."""

from typing import NamedTuple

import pandas as pd

from .._common._text import escape, table_html
from ..display import Decision
from ._panel import notice

_MOST_REASONS = 30


class Pinned(NamedTuple):
    """A portfolio kept for comparison, with its `effects` under the settings that chose it."""

    shares: pd.Series
    headline: str
    effects: list[pd.DataFrame]


def effects(decision: Decision) -> list[pd.DataFrame]:
    """The impacts, which lead with the balanced account where there is one, then the money."""
    impacts = decision.impacts()
    if decision.account is not None:
        impacts = impacts.iloc[::-1]  # it comes last in the table
    return [impacts, decision.money()]


def details(decision: Decision, pinned: Pinned | None) -> str:
    """The tables and notes, as HTML."""
    tables = effects(decision)
    parts = [notice(caution) for caution in decision.cautions()]
    if pinned is not None:
        parts.append(f"<p>Pinned: {escape(pinned.headline)}.</p>")
        tables = [_beside(now, before) for now, before in zip(tables, pinned.effects, strict=True)]
    boxes = "".join(f'<div style="max-width:520px">{table_html(table)}</div>' for table in tables)
    parts.append(f'<div style="display:flex;flex-wrap:wrap;gap:8px 16px;margin-bottom:8px">{boxes}</div>')
    reasons = decision.reasons()
    parts.append(table_html(reasons.head(_MOST_REASONS)))
    if len(reasons) > _MOST_REASONS:
        parts.append(f"<p>and {len(reasons) - _MOST_REASONS} more, listed in the download</p>")
    parts += [f'<p style="font-size:12px">{escape(note)}</p>' for note in (*decision.binding(), *decision.caveats)]
    return "".join(parts)


def _beside(now: pd.DataFrame, before: pd.DataFrame) -> pd.DataFrame:
    both = pd.concat({"now": now.iloc[:, 0], "pinned": before.iloc[:, 0]}, axis=1, sort=False)
    both.attrs = now.attrs
    if before.attrs.get("counterfactual") != now.attrs.get("counterfactual"):
        both = both.rename(columns={"pinned": f"pinned ({before.attrs['counterfactual']})"})
    return both
