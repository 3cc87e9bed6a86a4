"""The promises about the package as a whole: its layers, its public names and its manual."""

import ast
import inspect
import pkgutil
import re
import subprocess
import sys
import tomllib
from importlib import import_module

import pytest

from eetportfolio import datasets, lca

from .oracles import ROOT

LAYERS = [
    "_version errors _common",
    "leontief interval minimax solver portfolio frontier",
    "economy diagnostics case lca appraisal study impacts robustness sensitivity replication",
    "readers export datasets",
    "display plots diagrams widgets report exercises classroom cli __init__ __main__",
]
PACKAGE = ROOT / "eetportfolio"
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names.split()}
PUBLIC = sorted(module.name for module in pkgutil.iter_modules([str(PACKAGE)]) if not module.name.startswith("_"))


def imports(file):
    """Everything that a file imports from the package, as paths from the package's folder."""
    here = file.relative_to(ROOT).parent.parts
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            targets = [tuple(alias.name.split(".")) for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            start = here[: len(here) - node.level + 1] if node.level else ()
            module = tuple(node.module.split(".")) if node.module else ()
            targets = [(*start, *module, alias.name) for alias in node.names]
        else:
            continue
        yield from (target[1:] for target in targets if target[0] == "eetportfolio" and len(target) > 1)


def trespasses(file):
    """The private files and names that a file imports from a folder other than its own."""
    for target in imports(file):
        for depth, name in enumerate(target):
            private = name.startswith("_") and not name.startswith("__") and target[0] != "_common"
            if private and file.parent != PACKAGE.joinpath(*target[:depth]):
                yield ".".join(target)
                break


def test_importing_loads_no_plotting_widget_or_solver_library():
    program = "import sys, eetportfolio; eetportfolio.study, eetportfolio.datasets; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert "pandas" in loaded and not {"matplotlib", "seaborn", "ipywidgets", "mip", "scipy", "pymrio"} & set(loaded)


def test_imports_go_one_way():
    for file in PACKAGE.rglob("*.py"):
        room = file.relative_to(PACKAGE).with_suffix("").parts[0]
        rooms = {target[0] for target in imports(file)} - {"__version__"}
        assert [other for other in rooms if LEVEL[other] > LEVEL[room]] == [], file


def test_a_private_file_is_imported_only_inside_its_own_folder():
    files = [
        file for folder in ("eetportfolio", "data", "scripts", "notebooks") for file in (ROOT / folder).rglob("*.py")
    ]
    assert {str(file): found for file in files if (found := list(trespasses(file)))} == {}
    assert "portfolio._problem.prepare" in trespasses(ROOT / "tests/robustness/test_robustness.py")  # the rule can fail


def test_no_private_file_lies_loose():
    assert {file.stem for file in PACKAGE.glob("_*.py")} == {"__init__", "__main__", "_version"}


@pytest.mark.parametrize("name", PUBLIC)
def test_public_names_are_in_the_manual_and_functions_have_examples(name):
    module = import_module(f"eetportfolio.{name}")
    [line] = re.findall(rf"^\| `{name}` \|(.*)", (ROOT / "docs/api.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert set(re.findall(r"`(\w+)`", line)) - {"ValueError"} == set(module.__all__)
    functions = [each for each in map(vars(module).get, module.__all__) if inspect.isfunction(each)]
    assert [each.__name__ for each in functions if ">>>" not in each.__doc__] == []


@pytest.mark.parametrize("page", ["api", "model", "solver", "explorer"])
def test_the_manuals_example_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = re.search(r"(?s)```python\n(.*?)```", (ROOT / f"docs/{page}.md").read_text(encoding="utf-8"))[1]
    exec(example, names := {})
    assert len(names) > 3 and (tmp_path / "results/brief.html").exists() == (page == "api")


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", ROOT / "data/README.md", *ROOT.glob("docs/*.md")]:
        for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / link).exists(), (page, link)


def test_the_comparison_with_ademe_is_current(case):
    theirs, text = datasets.load_process_lca()["ghg_kg"], (ROOT / "data/README.md").read_text(encoding="utf-8")
    ours, wide = (lca.embodied(each)["ghg"] for each in (case, case.assuming(assembly=True, imports=True)))
    for code, kg in theirs.items():
        assert f"| {code} | {ours[code]:.0f} | {kg:.0f} | {ours[code] / kg:.2f} | {wide[code] / kg:.2f} |" in text


def test_binder_pins_every_dependency_and_no_test_tool():
    pins = dict(line.split("==") for line in (ROOT / "binder/pins.txt").read_text().splitlines())
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed, tools = (
        {each.split(">=")[0] for each in group}
        for group in (project["dependencies"], project["optional-dependencies"]["test"])
    )
    assert needed <= set(pins) and tools & set(pins) <= {"psutil"}  # ipykernel needs psutil
