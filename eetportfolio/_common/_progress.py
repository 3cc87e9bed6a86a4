"""The one thing that the method's functions print: a progress line, once work has taken two seconds."""

from typing import Any

DELAY_SECONDS = 2.0


def bar(label: str, total: int | None, show: bool) -> Any:
    """A tqdm bar on standard error that stays hidden while the work is quick, and clears itself at the end."""
    from tqdm import tqdm

    hidden: dict[str, Any] = {} if show else {"disable": True}  # left unset, tqdm obeys TQDM_DISABLE
    return tqdm(desc=label, total=total, delay=DELAY_SECONDS, leave=False, unit_scale=True, **hidden)
