"""The explorer: the whole model under live controls, with a sheet to upload and results to download."""

import base64
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import ipywidgets as ipw

from .. import datasets, study
from .._common import _checks
from .._common._text import escape
from ..case import Case
from ..display import assuming, decide, keywords, script, source
from ..errors import EETPortfolioError, InputError, InputWarning
from ..export import csv_bytes
from ..plots import scene
from ..portfolio import SOLUTIONS, Strategy
from ..readers import parse_technologies
from . import _controls, _tables
from ._panel import Panel, choice, labelled, notice, show

_SHIPPED = [("2011, as in the paper", "india_2011"), ("India 2024", "india_2024")]
_MOVE_THE_GAINS = ("case", "formulation", "support_basis", "counterfactual", "scope", "peak")
_UPLOAD_HELP = "A sheet may have up to 200 MB under the command eetportfolio lab, and 10 MB under a plain jupyter lab."


def _link(name: str, data: bytes) -> str:
    address = f"data:application/octet-stream;base64,{base64.b64encode(data).decode()}"
    return f'<a download="{name}" href="{address}">{name}</a>'


class Explorer(Panel):
    """What `explorer` returns. `case`, `strategy` and `call` follow the `controls`; `pin` is the pinning button."""

    def __init__(
        self, case: Case | str | None, name: str, formulation: str = "ghg", strategy: Strategy = SOLUTIONS[5]
    ) -> None:
        _checks.kind(strategy, Strategy, "strategy", "a portfolio.Strategy")
        self._given_strategy, self._setting_up = strategy, True
        self._pinned: _tables.Pinned | None = None
        self._image, self._still_of = ipw.Image(format="png"), ""
        self._own, cases = (case, name), _SHIPPED
        if case is not None and case not in datasets.CASES:
            cases = [("Yours", "own"), ("India 2011", "india_2011"), ("India 2024", "india_2024")]
        self.controls = controls = _controls.make(cases)
        if isinstance(case, str) and case in datasets.CASES:
            controls["case"].value = case
        self._open()
        if formulation not in [value for _, value in controls["formulation"].options]:
            raise InputError(study.lacks(self._base, formulation), setting="formulation")
        controls["formulation"].value = formulation
        self._show_strategy(strategy)
        controls["case"].observe(self._switch, "value")
        self._setting_up = False
        super().__init__(controls, self._above(), ipw.HTML(), *self._below())

    def _above(self) -> Any:
        self.pin = ipw.ToggleButton(description="Pin this portfolio", icon="thumb-tack", layout={"width": "auto"})
        self.more = ipw.ToggleButton(description="More settings", icon="sliders", layout={"width": "auto"})
        about = ipw.HTML("Pin, then move a control, to compare two portfolios.").add_class("eet-help")
        buttons = ipw.VBox([ipw.HBox([self.pin, self.more]), about])
        boxes = {key: _controls.with_help(key, control) for key, control in self.controls.items()}
        first = ipw.HBox([*(boxes.pop(key) for key in _controls.FIRST), buttons], layout={"flex_flow": "row wrap"})
        folded = ipw.HBox(list(boxes.values()), layout={"flex_flow": "row wrap", "display": "none"})
        self.more.observe(lambda change: show(folded, change.new), "value")
        self.pin.observe(self._keep, "value")
        return ipw.VBox([first, folded])

    def _below(self) -> list[Any]:
        wide, kinds = {"width": "auto"}, ".csv,.tsv,.txt,.xlsx,.xls,.ods"
        self.upload = ipw.FileUpload(description="Upload a technology sheet", accept=kinds, layout=wide)
        self.download = ipw.Button(description="Download results and sheet", icon="download", layout=wide)
        self.files = ipw.HTML()
        encoding = ipw.Text(placeholder="such as cp1251; then Enter", continuous_update=False)
        decimal = choice([("as the file shows", ""), ("point", "."), ("comma", ",")])
        self.reading = {"encoding": labelled(encoding, "Encoding"), "decimal": labelled(decimal, "Decimal mark")}
        self._reading_box = ipw.HBox(list(self.reading.values()), layout={"display": "none", "flex_flow": "row wrap"})
        self.upload.observe(self._receive, "value")
        self.download.on_click(self._offer)
        for control in self.reading.values():
            control.observe(self._read, "value")
        about = ipw.HTML(_UPLOAD_HELP).add_class("eet-help")
        return [ipw.HBox([self.upload, self.download]), about, self.files, self._reading_box]

    def _open(self) -> None:
        """Take the case that its control names, and move the other controls to that case's own settings."""
        chosen = self.controls["case"].value
        case, self._origin = self._own if chosen == "own" else (chosen, "")
        if not isinstance(case, Case):
            case, self._origin = datasets.open_case(str(case)), f"datasets.open_case({str(case)!r})"
        self._base, self._read_call = case, ""
        _controls.fit(self.controls, case)
        _controls.set_to(self.controls, case)
        self._start = {key: self.controls[key].value for key in _controls.ASSUMPTIONS}

    def _show_strategy(self, strategy: Strategy) -> None:
        controls, budget = self.controls, strategy.uncertainty_budget
        controls["return_weight"].value, controls["pessimism"].value = strategy.return_weight, strategy.indices.sir
        controls["uncertainty_budget"].options = ["off", *sorted({*range(10), budget or 0})]
        controls["uncertainty_budget"].value = "off" if budget is None else budget
        controls["scaled"].value = True if strategy.scaled else "auto"
        for key in _MOVE_THE_GAINS:  # scenarios are fixed numbers, which would not follow these
            controls[key].disabled = strategy.scenarios is not None

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        """Move several controls without drawing for each."""
        self._setting_up = True
        try:
            yield
        finally:
            self._setting_up = False

    def _switch(self, _: Any) -> None:
        with self._quietly():
            self._open()

    def _refresh(self, _: Any = None) -> None:
        if not self._setting_up:
            super()._refresh()

    @property
    def case(self) -> Case:
        """The case under the controls' settings. An unmoved control leaves its assumption exactly as given."""
        values = {key: self.controls[key].value for key in _controls.ASSUMPTIONS}
        moved = {key: _controls.assumption(key, value) for key, value in values.items() if value != self._start[key]}
        if self.controls["formulation"].value == "peak" and study.peak_name(self._base) != values["peak"]:
            moved["peak"] = values["peak"]
        return self._base.assuming(**moved)

    @property
    def strategy(self) -> Strategy:
        """The strategy that the controls show. Raw weights suit only the paper's two aims, so ours are scaled."""
        given, values = self._given_strategy, {key: control.value for key, control in self.controls.items()}
        pessimism, budget, scaled = round(values["pessimism"], 10), values["uncertainty_budget"], values["scaled"]
        return replace(
            given,
            return_weight=round(values["return_weight"], 10),
            pessimism=given.pessimism if values["pessimism"] == given.indices.sir else pessimism,
            scaled=values["formulation"] not in study.FORMULATIONS if scaled == "auto" else scaled,
            uncertainty_budget=None if budget == "off" else budget,
        )

    @property
    def image(self) -> Any:
        """The picture as an Image widget, whose `value` is a PNG. It is drawn only when it is asked for."""
        show(self._image, not self.message.value)
        if not self.message.value and self._still_of != self._view.value:
            self._image.value, self._still_of = self._scene.picture().png, self._view.value
        return self._image

    def _still(self) -> bytes:
        return bytes(self.image.value)

    def _named_controls(self) -> str:
        return ", ".join(self.controls[key].description.lower() for key in _controls.FIRST[:4]) + " and more"

    def _pinned_shares(self) -> Any:
        """The pinned shares, if the case on show has those technologies."""
        if self._pinned is not None and self._pinned.shares.index.isin(self._base.technologies.index).all():
            return self._pinned.shares
        return None

    def _describe(self) -> str:
        self._case, aim = self.case, repr(self.controls["formulation"].value)
        lines = [f"shown = {self._origin}"]
        if self._read_call:
            lines.append(f"shown = Case(shown.economy, {self._read_call}, shown.assumptions)")
        if changes := assuming(self._case.assumptions, self._base.assumptions):
            lines.append(f"shown = shown{changes}")
        pinned = "" if self._pinned_shares() is None else f", pinned={source(self._pinned_shares())}"
        lines += [
            f"strategy = {source(self.strategy)}",
            f"result = study.solve(shown, {aim}, strategy)",
            f"why = portfolio.explain(study.candidates(shown, {aim}), strategy, study.limits(shown, {aim}))",
            "effects = impacts.e3s(shown, result.shares, strategy, scopes=[shown.assumptions.scope], matched=True)",
            "money = appraisal.programme(shown, result.shares, strategy)",
        ]
        if not study.account_lacks(self._case):
            lines.append("account = impacts.balanced(shown, result.shares, strategy)")
        return script(*lines, f"plots.dashboard(shown, {aim}, strategy{pinned})")

    def _draw(self) -> None:
        self.files.value = ""  # links made for other settings would mislead
        self._decision = decide(self._case, self.controls["formulation"].value, self.strategy)
        self._scene = scene(self._decision, self._pinned_shares())
        self._view.value, self.alt = self._scene.svg(), self._scene.alt  # this is on its way while the tables are made
        self.details.value = _tables.details(self._decision, self._pinned)

    def _keep(self, change: Any) -> None:
        self._pinned = None
        if change.new and not self.message.value:
            decision = self._decision
            self._pinned = _tables.Pinned(decision.result.funded, decision.headline, _tables.effects(decision))
        self.pin.value = self._pinned is not None
        self.pin.description = "Unpin" if self.pin.value else "Pin this portfolio"
        self._refresh()

    def _receive(self, _: Any) -> None:
        """A new file starts afresh, since the last one's encoding or decimal mark could misread it silently."""
        with self._quietly():
            for control in self.reading.values():
                control.value = ""
        show(self._reading_box, False)
        self._read()

    def _read(self, _: Any = None) -> None:
        if self._setting_up or not self.upload.value:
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
                show(self._reading_box, True)
                return
        arguments = f"{file['name']!r}, {keywords(options)}" if options else repr(file["name"])
        self._read_call = f"readers.read_technologies({arguments})"
        with self._quietly():
            _controls.fit(self.controls, self._base)
            self._start["peak"] = self.controls["peak"].value
        self._refresh()
        said = "".join(notice(str(doubt.message)) for doubt in doubts if doubt.category is InputWarning)
        self.files.value = f"<p>Loaded {len(sheet)} technologies from {escape(file['name'])}.</p>{said}"
        if said:
            show(self._reading_box, True)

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


def explorer(
    case: Case | str | None = None, *, name: str = "case", formulation: str = "ghg", strategy: Strategy = SOLUTIONS[5]
) -> Explorer:
    """The whole model under live controls, starting from the paper's case, a case of your own, or a case's name.

    The controls start at the `formulation` and the `strategy`. The case's rules and the strategy's scenarios hold
    throughout; scenarios also lock the controls that would change the gains. `name` is what your case is called in the
    Python call that the explorer shows.

    >>> widget = explorer()
    >>> widget.controls["pessimism"].value = 0
    >>> widget.strategy
    Strategy(return_weight=0.5, pessimism=0.0, scaled=False)
    """
    return Explorer(case, name, formulation, strategy)
