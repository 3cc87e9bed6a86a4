"""The explorer: the whole model under nine controls, with a sheet to upload and results to download."""

import base64
import warnings
from typing import Any

import ipywidgets as ipw

from .. import datasets
from .._common._text import escape, table_html
from ..case import Assumptions, Case
from ..display import assuming, decide, keywords, script, source
from ..economy import SCOPES
from ..errors import EETPortfolioError, InputWarning
from ..export import csv_bytes
from ..interval import Interval
from ..plots import Dashboard
from ..portfolio import Strategy
from ..readers import parse_technologies
from ._panel import Panel, choice, labelled, notice

_MOST_REASONS = 30
_SCOPE_TIPS = ["The makers of the parts alone", "With their supply chains (Type I)", "With wage spending too (Type II)"]
# How a control's value becomes an assumption, where the two differ.
_CONVERT = {
    "budget": lambda millions: millions * 1e6,
    "max_share": lambda ends: Interval(ends[0] / 100, ends[1] / 100),
    "max_technologies": lambda ends: Interval(*ends),
}
_OWN = ("formulation", "return_weight", "pessimism")


def _controls(assumed: Assumptions, technologies: int) -> dict[str, Any]:
    share = [round(100 * float(end)) for end in map(_largest, (assumed.max_share.low, assumed.max_share.high))]
    count = [int(assumed.max_technologies.low), int(assumed.max_technologies.high)]
    millions = assumed.budget / 1e6
    made = {
        "formulation": ("Formulation: gain in", choice([("ghg", "ghg"), ("energy", "energy")])),
        "scope": ("Scope", choice([(scope, scope) for scope in SCOPES], value=assumed.scope, tooltips=_SCOPE_TIPS)),
        "pessimism": ("Pessimism", ipw.FloatSlider(1.0, min=0, max=1, step=0.05)),
        "return_weight": ("Weight on return", ipw.FloatSlider(0.5, min=0, max=1, step=0.05)),
        "max_share": ("Share cap (%)", ipw.IntRangeSlider(value=share, min=0, max=100)),
        "max_technologies": (
            "Most technologies",
            ipw.IntRangeSlider(value=count, min=1, max=max(min(technologies, 30), 9, *count)),
        ),
        "budget": (
            "Budget (million USD)",
            ipw.BoundedFloatText(millions, min=min(millions, 0.001), max=max(millions, 1e7), step=100),
        ),
        "support_basis": (
            "Support is a share of",
            choice([("whole price", "price"), ("price premium", "premium")], value=assumed.support_basis),
        ),
        "market_cap": ("Cap at installed stock", choice([("no", False), ("yes", True)], value=assumed.market_cap)),
    }
    return {name: labelled(control, description, 162) for name, (description, control) in made.items()}


def _reading_controls() -> dict[str, Any]:
    """What a file cannot always tell about itself. Blank leaves it to the reader."""
    encoding = ipw.Text(placeholder="such as cp1251; then Enter", continuous_update=False)
    decimal = choice([("as the file shows", ""), ("point", "."), ("comma", ",")])
    return {"encoding": labelled(encoding, "Encoding"), "decimal": labelled(decimal, "Decimal mark")}


def _largest(value: Any) -> Any:
    return value.max() if hasattr(value, "max") else value


def _link(name: str, data: bytes) -> str:
    return (
        f'<a download="{name}" href="data:application/octet-stream;base64,{base64.b64encode(data).decode()}">{name}</a>'
    )


class Explorer(Panel):
    """What `explorer` returns. `case`, `strategy` and `call` follow the `controls`."""

    def __init__(self, case: Case | None, name: str) -> None:
        self._base = case or datasets.load_case()
        self._origin = name if case else "datasets.load_case()"
        self._read_call = ""
        self._board = Dashboard()
        controls = _controls(self._base.assumptions, len(self._base.technologies))
        self._start = {name: control.value for name, control in controls.items()}
        wide = {"width": "auto"}
        self.upload = ipw.FileUpload(
            description="Upload a technology sheet", accept=".csv,.tsv,.txt,.xlsx,.xls,.ods", layout=wide
        )
        self.download = ipw.Button(description="Download results and sheet", icon="download", layout=wide)
        self.files = ipw.HTML()
        self.reading = _reading_controls()
        self._reading_box = ipw.HBox(list(self.reading.values()), layout={"display": "none", "flex_flow": "row wrap"})
        self.upload.observe(self._receive, "value")
        self.download.on_click(self._offer)
        for control in self.reading.values():
            control.observe(self._read, "value")
        super().__init__(controls, ipw.HBox([self.upload, self.download]), self.files, self._reading_box)

    @property
    def case(self) -> Case:
        """The case under the controls' settings. An unmoved control leaves its assumption exactly as given."""
        moved = {n: c.value for n, c in self.controls.items() if n not in _OWN and c.value != self._start[n]}
        return self._base.assuming(**{name: _CONVERT[name](v) if name in _CONVERT else v for name, v in moved.items()})

    @property
    def strategy(self) -> Strategy:
        """The strategy that the sliders show."""
        return Strategy(*(round(self.controls[name].value, 10) for name in _OWN[1:]))

    def _describe(self) -> str:
        self._case, formulation = self.case, repr(self.controls["formulation"].value)
        lines = [f"shown = {self._origin}{assuming(self._case.assumptions, self._base.assumptions)}"]
        if self._read_call:
            lines.append(f"shown = Case(shown.economy, {self._read_call}, shown.assumptions)")
        return script(
            *lines,
            f"strategy = {source(self.strategy)}",
            f"result = study.solve(shown, {formulation}, strategy)",
            f"why = portfolio.explain(study.candidates(shown, {formulation}), strategy, study.limits(shown, "
            f"{formulation}))",
            "effects = impacts.e3s(shown, result.shares, strategy, scopes=[shown.assumptions.scope])",
            f"plots.dashboard(shown, {formulation}, strategy)",
        )

    def _draw(self) -> tuple[bytes, str, str]:
        self.files.value = ""  # links made for other settings would mislead
        decision = decide(self._case, self.controls["formulation"].value, self.strategy)
        png, reasons = self._board.png(decision), decision.reasons()
        more = f"<p>and {len(reasons) - _MOST_REASONS} more, listed in the download</p>" * (
            len(reasons) > _MOST_REASONS
        )
        tables = (
            f"<div>{table_html(decision.impacts())}</div><div>{table_html(reasons.head(_MOST_REASONS))}{more}</div>"
        )
        cautions = "".join(map(notice, decision.cautions()))
        return png, self._board.alt, f'{cautions}<div style="display:flex;flex-wrap:wrap;gap:8px 16px">{tables}</div>'

    def _receive(self, _: Any) -> None:
        """A new file starts afresh, since the last one's encoding or decimal mark could misread it silently."""
        for control in self.reading.values():
            control.unobserve(self._read, "value")
            control.value = ""
            control.observe(self._read, "value")
        self._reading_box.layout.display = "none"
        self._read()

    def _read(self, _: Any = None) -> None:
        if not self.upload.value:
            return
        file, economy = self.upload.value[-1], self._base.economy
        options = {name: value for name, control in self.reading.items() if (value := control.value.strip())}
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", InputWarning)
            try:
                sheet = parse_technologies(bytes(file["content"]), file["name"], economy.sectors, **options)
                self._base = Case(economy, sheet, self._base.assumptions)
            except EETPortfolioError as error:
                self.files.value = notice(f"The sheet was not loaded, and the earlier one stays.\n{error}")
                self._reading_box.layout.display = None
                return
        arguments = ", ".join(filter(None, [repr(file["name"]), keywords(options)]))
        self._read_call = f"readers.read_technologies({arguments})"
        count = self.controls["max_technologies"]
        count.max = max(count.max, min(len(sheet), 30))
        self._refresh()
        said = "".join(notice(str(doubt.message)) for doubt in doubts if doubt.category is InputWarning)
        self.files.value = f"<p>Loaded {len(sheet)} technologies from {escape(file['name'])}.</p>{said}"
        if said:
            self._reading_box.layout.display = None

    def _offer(self, _: Any) -> None:
        from ..report import BRIEF, WORKBOOK, brief, gather, workbook

        self.files.value = "<p>Preparing the files…</p>"
        links = _link("technologies.csv", csv_bytes(self._base.technologies))
        try:
            findings = gather(self.case, self.controls["formulation"].value, self.strategy, 10_000, 0)
        except EETPortfolioError as error:
            self.files.value = f"<p>Click to save: {links}</p>" + notice(f"There are no results to save. {error}")
            return
        results = _link(BRIEF, brief(findings).encode()) + _link(WORKBOOK, workbook(findings))
        self.files.value = f"<p>Click to save: {results}{links}</p>"


def explorer(case: Case | None = None, *, name: str = "case") -> Explorer:
    """The whole model under live controls, for the shipped case or your own. Units are on the labels.

    The share cap and the number of technologies are ranges: pessimism 1 takes the low end, and 0 the high end.
    `name` is what your case is called in the Python call that the explorer shows.

    >>> widget = explorer()
    >>> widget.controls["pessimism"].value = 0
    >>> widget.strategy
    Strategy(return_weight=0.5, pessimism=0.0, scaled=False)
    """
    return Explorer(case, name)
