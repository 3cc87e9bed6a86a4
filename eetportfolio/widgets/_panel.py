"""What every widget shares: controls above, one picture below, a message in its place, and the call on request."""

import html
from typing import Any

import ipywidgets as ipw

from .._common._text import escape
from ..errors import EETPortfolioError
from ..plots import bundle

_CSS = """<style>
.eet-panel .widget-html-content {line-height: 1.45} .eet-panel .widget-label {text-align: left}
.eet-panel .eet-table {border-collapse: collapse; font-size: 12px}
.eet-panel .eet-table td, .eet-panel .eet-table th {padding: 1px 7px; border-bottom: 1px solid #8884}
.eet-panel a {color: var(--jp-content-link-color); text-decoration: underline; margin-right: 1em}
.eet-panel .eet-spoken {position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%)}
.eet-panel .widget-toggle-buttons {display: flex; align-items: center}
.eet-panel .widget-toggle-button {padding: 0 7px}
.eet-panel .noUi-handle:focus {outline: 2px solid var(--jp-brand-color1)}
.eet-panel {color: var(--jp-widgets-color)} .eet-panel .widget-html-content p {margin: 0 0 6px}
.eet-panel caption {caption-side: bottom; text-align: left; font-size: 11px; opacity: 0.8; padding-top: 3px}
.eet-panel .eet-help {font-size: 11px; line-height: 15px; opacity: 0.75; margin: -3px 0 2px}
.eet-panel .widget-toggle-buttons .widget-toggle-button.mod-active {
    background: var(--jp-brand-color1); color: var(--jp-ui-inverse-font-color0); box-shadow: none}
</style>"""


def notice(text: str) -> str:
    """A message that stands out, and that a screen reader announces."""
    style = "border-left:4px solid #d55e00;padding:4px 10px;white-space:pre-wrap"
    return f'<p role="status" style="{style}">{escape(text)}</p>'


def choice(options: list[tuple[str, Any]], **settings: Any) -> Any:
    """A row of buttons. A drop-down menu would not do: JupyterLab takes its arrow keys to move between cells."""
    return ipw.ToggleButtons(options=options, style={"button_width": "auto"}, **settings)


def labelled(control: Any, description: str, width: int = 150) -> Any:
    """A control whose label is never cut off."""
    control.description = description
    control.style.description_width = f"{max(width, 7 * len(description) + 12)}px"
    control.layout.min_width, control.layout.margin = "395px", "2px 14px 2px 0"
    control.layout.width = "auto" if isinstance(control, ipw.ToggleButtons) else "395px"
    return control


class Panel(ipw.VBox):
    """`controls` by name, a picture and its `alt` text, a `message` shown in its place on error, and `call`."""

    def __init__(self, controls: dict[str, Any], above: Any, view: Any, *below: Any) -> None:
        self.controls, self._view = controls, view
        self.message, self.details, self._code = ipw.HTML(), ipw.HTML(), ipw.HTML(layout={"display": "none"})
        self._reveal = ipw.Checkbox(description="Show the Python call", indent=False)
        self.call = self.alt = ""
        style = ipw.HTML(_CSS, layout={"display": "none"})
        super().__init__([style, above, self.message, view, self.details, *below, self._reveal, self._code])
        self.add_class("eet-panel")
        self._reveal.observe(lambda change: show(self._code, change.new), "value")
        for control in controls.values():
            control.observe(self._refresh, "value")
        self._refresh()

    def _describe(self) -> str:
        """The code for the controls' state."""
        raise NotImplementedError

    def _draw(self) -> None:
        """Bring the picture, its alt text and the `details` under it up to date."""
        raise NotImplementedError

    def _still(self) -> bytes:
        """The picture as PNG."""
        raise NotImplementedError

    def _refresh(self, _: Any = None) -> None:
        try:
            self.call = self._describe()
            self._draw()
        except Exception as error:  # raised from a callback, it would reach only JupyterLab's hidden log
            self.alt = str(error) if isinstance(error, EETPortfolioError) else f"{type(error).__name__}: {error}"
            self.message.value, self.details.value = notice(self.alt), ""
        else:
            self.message.value = ""
        show(self._view, not self.message.value)
        show(self.message, bool(self.message.value))
        self._code.value = f'<pre style="white-space:pre-wrap">{html.escape(self.call)}</pre>'

    def _named_controls(self) -> str:
        return ", ".join(control.description.lower() for control in self.controls.values())

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live view, with a still for readers who have no kernel."""
        live = super()._repr_mimebundle_(**options)
        note = f"<p><i>A still picture. Run the notebook for the controls: {escape(self._named_controls())}.</i></p>"
        if self.message.value:
            return live | {"text/plain": self.alt, "text/html": note + self.message.value}
        data, metadata = bundle(self._still(), self.alt, note, self.details.value)
        return live | data, metadata


def show(widget: Any, shown: bool) -> None:
    """Show a widget, or take it off the page."""
    widget.layout.display = None if shown else "none"
