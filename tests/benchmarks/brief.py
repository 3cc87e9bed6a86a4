"""How long `eetportfolio report` takes, from a cold start: on the shipped cases, and on the longest sheet allowed."""

import subprocess
import sys
import tempfile
from pathlib import Path

from eetportfolio import datasets, export

from ..report.cases import long_sheet
from .timing import header, medians, row, shown


def main():
    with tempfile.TemporaryDirectory() as folder:
        sheet = str(export.write_template(Path(folder, "long"), long_sheet(datasets.load_case(), 5000))[0])

        def reporting(*flags):
            command = [sys.executable, "-m", "eetportfolio", "report", folder, "--overwrite", *flags]
            return lambda: subprocess.run(command, check=True, capture_output=True)

        released, recent = medians(reporting(), reporting("--case", "india_2024"), repeats=3)
        long = ["--technologies", sheet]
        plain, capped = medians(reporting(*long), reporting(*long, "--market-cap"), repeats=1)
    header("`eetportfolio report`", "Time", "Ratio", "Aim")
    row("India in 2011", shown(released), "", "")
    row("India in 2024", shown(recent), f"{recent / released:.1f} times 2011's", "under 5 s")
    row("5,000 technologies", shown(plain), f"{plain / released:.1f} times 2011's", "")
    row("The same with `--market-cap`", shown(capped), f"{capped / plain:.1f} times that without", "under 5 times")
