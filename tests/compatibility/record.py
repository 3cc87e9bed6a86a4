"""Record what a release offers and writes. A record is made once, and never edited.

PYTHONPATH=RELEASE python tests/compatibility/record.py RELEASE tests/compatibility/FOLDER
"""

import json
import sys
from pathlib import Path

from eetportfolio import datasets, export, lca, report, solve_case, study


def write_json(path, entries):
    lines = [f"{json.dumps(name)}: {json.dumps(value)}" for name, value in entries.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def code_cells(notebook):
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]


if __name__ == "__main__":
    import surface  # from beside this script, since the release has a package `tests` of its own

    release, folder = map(Path, sys.argv[1:])
    case, course = datasets.load_case(), release / "notebooks"
    export.write_template(folder, case)
    export.write_economy(case.economy, folder / "economy.xlsx")
    report.write(case, folder, draws=100)
    (folder / "brief.html").unlink()
    solve_case().to_csv(folder / "solutions.csv", index=False)
    lca.assess(case).to_csv(folder / "life_cycle.csv")
    study.candidates(case, "ghg").to_csv(folder / "candidates.csv")
    write_json(folder / "names.json", surface.names())
    write_json(folder / "flags.json", surface.flags())
    notebooks = sorted([*course.glob("*.ipynb"), *course.glob("solutions/*.ipynb")])
    write_json(folder / "notebooks.json", {each.relative_to(course).as_posix(): code_cells(each) for each in notebooks})
