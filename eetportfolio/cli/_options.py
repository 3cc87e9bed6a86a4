"""The options that name a case and change its assumptions, and the case that they give."""

from __future__ import annotations

import argparse
import warnings
from typing import TYPE_CHECKING

from ..errors import InputError, InputWarning

if TYPE_CHECKING:
    from ..case import Case


def add_case(parser: argparse.ArgumentParser) -> None:
    """Which files to read."""
    parser.add_argument("--technologies", metavar="FILE", help="your technology sheet (default: the nine shipped)")
    parser.add_argument(
        "--economy",
        metavar="NAME_OR_PATH",
        default="india",
        help="india (default), india_2016, brazil, france, portugal, or your own",
    )


def add_assumptions(parser: argparse.ArgumentParser) -> None:
    """The settings that a flag can change."""
    parser.add_argument("--scope", choices=["direct", "indirect", "induced"], help="default: indirect")
    parser.add_argument("--budget", type=float, metavar="USD", help="default: 1466e6")
    parser.add_argument("--max-share", type=float, nargs=2, metavar=("LOW", "HIGH"), help="default: 0.25 0.5")
    parser.add_argument("--max-technologies", type=float, nargs=2, metavar=("LOW", "HIGH"), help="default: 4 5")
    parser.add_argument(
        "--support-basis", choices=["price", "premium"], help="what support is a share of (default: price)"
    )
    parser.add_argument(
        "--market-cap", action="store_true", default=None, help="fund no more devices than are installed"
    )
    parser.add_argument(
        "--payback-cap", type=float, nargs=2, metavar=("LOW", "HIGH"), help="years (default: mean, longest)"
    )


def case_from(options: argparse.Namespace) -> Case:
    from .. import datasets, diagnostics
    from ..interval import Interval

    case = datasets.load_case(options.economy, options.technologies, encoding=options.encoding, decimal=options.decimal)
    if options.economy not in datasets.ECONOMIES:
        for detail in diagnostics.check_economy(case.economy).query("result == 'warning'")["detail"]:
            warnings.warn(f"{options.economy}: {detail}", InputWarning, stacklevel=1)
    names = ("scope", "budget", "max_share", "max_technologies", "support_basis", "market_cap", "payback_cap")
    given = {name: value for name in names if (value := getattr(options, name, None)) is not None}
    for name, value in given.items():
        if isinstance(value, list):
            if value[0] > value[1]:
                raise InputError(
                    f"--{name.replace('_', '-')} takes the low end first, but got {value[0]:g} {value[1]:g}."
                )
            given[name] = Interval(*value)
    if cap := given.pop("payback_cap", None):
        given |= {"epbt_cap": cap, "gpbt_cap": cap}
    return case.assuming(**given)
