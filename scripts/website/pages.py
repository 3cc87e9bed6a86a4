"""The site's pages: the project's own notebooks and manual, laid out for Sphinx as they are in the repository."""

import html
import os
import re
import shutil
import sys
from pathlib import Path
from urllib.parse import quote, unquote

import nbformat

from . import HERE, ROOT, BuildError, from_npm, notebooks, reference, run

MATHJAX = "mathjax@3.2.2"
LINK = re.compile(r"\]\((?!\w+:)([^)#\s]*)(#[^)\s]*)?\)")  # a Markdown link within the project: its file and its anchor


def manual() -> list[Path]:
    """The README, then the other pages in the order in which its last table lists them."""
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    found = [file.relative_to(ROOT) for folder in ("docs", "data") for file in sorted((ROOT / folder).rglob("*.md"))]

    def place(page: Path) -> int:
        position = readme.rfind(f"]({page.as_posix()})")
        return position if position >= 0 else len(readme)

    return [Path("README.md"), *sorted(found, key=place)]


def slug(anchor: str) -> str:
    """A heading's anchor as MyST and GitHub spell it. JupyterLab keeps capitals and punctuation."""
    return re.sub(r"[^\w#-]", "", unquote(anchor).lower())


def relink(text: str, page: Path, source: Path) -> str:
    """A page's Markdown with its anchors respelt. Files that it links to are copied beside it."""

    def mend(link: re.Match[str]) -> str:
        target = (ROOT / page.parent / unquote(link[1])).resolve()
        if target.is_file() and target.is_relative_to(ROOT) and target.suffix not in (".md", ".ipynb"):
            write(source / target.relative_to(ROOT), target.read_bytes())
        return f"]({link[1]}{slug(link[2] or '')})"

    return LINK.sub(mend, text)


def write(file: Path, content: str | bytes) -> None:
    """Write a file, and the folders above it."""
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content.encode() if isinstance(content, str) else content)


def buttons(notebook: Path, up: str, repository: str | None, run_words: str = "Run in your browser") -> str:
    """The ways to run a notebook, as HTML for a page that is `up` from the top of the site."""
    name = quote(notebook.relative_to("notebooks").as_posix())
    links = [f'<a class="eet-main" href="{up}lite/lab/index.html?path={name}">{run_words}</a>']
    if repository:
        binder = f"https://mybinder.org/v2/gh/{repository}/HEAD?labpath=notebooks/{name}"
        links.append(f'<a href="{html.escape(binder)}">Run on Binder</a>')
    links.append(f'<a href="{up}lite/files/{name}" download>Download the notebook</a>')
    return f'<p class="eet-launch">{" ".join(links)}</p>'


def lesson(path: Path, source: Path, repository: str | None) -> str:
    """A notebook as Sphinx should have it, with the launch buttons under its title."""
    notebook = nbformat.read(ROOT / path, 4)
    prose = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    for cell in prose:
        cell.source = relink(cell.source, path, source)
    title, _, rest = prose[0].source.partition("\n")
    prose[0].source = f"{title}\n\n{buttons(path, '../' * len(path.parent.parts), repository)}\n\n{rest}"
    return nbformat.writes(notebook)


def toctree(caption: str, entries: list[str], hidden: bool = True) -> str:
    """A group of pages in the side bar."""
    options = f":caption: {caption}\n:hidden:" if hidden else ":maxdepth: 1"
    return "\n".join(["", "```{toctree}", options, "", *entries, "```", ""])


def front_page(source: Path, repository: str | None) -> str:
    """front.md, with the README's opening and picture, and the side bar."""
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    course = [path for path in notebooks() if path.parent.name == "notebooks"]
    picture = re.search(r"(?m)^!\[.*\]\(docs/.*\)$", readme)
    text = (HERE / "front.md").read_text(encoding="utf-8")
    text = text.format(
        opening=readme.split("\n\n")[1],
        buttons=buttons(course[0], "", repository, "Try it in your browser"),
        picture=picture[0] if picture else "",
        start=course[0].as_posix(),
        first_lesson=course[1].as_posix(),
    )
    pages = ["Overview and installing <README.md>", *(page.as_posix() for page in manual()[1:])]
    return (
        relink(text, Path("index.md"), source)
        + toctree("The course", [*(path.as_posix() for path in course), "solutions"])
        + toctree("Manual", [*pages, "reference/index"])
    )


def gather(source: Path, repository: str | None) -> None:
    """Write every page that Sphinx reads."""
    for path in notebooks():
        write(source / path, lesson(path, source, repository))
    for path in manual():
        write(source / path, relink((ROOT / path).read_text(encoding="utf-8"), path, source))
    modules = reference.public_modules()
    for module in modules:
        write(source / "reference" / f"{module.__name__}.md", reference.page(module))
    names = [module.__name__ for module in modules]
    write(source / "reference/index.md", "# API reference\n" + toctree("", names, hidden=False))
    solutions = [path.as_posix() for path in notebooks() if path.parent.name == "solutions"]
    write(source / "solutions.md", "# Solutions\n" + toctree("", solutions, hidden=False))
    write(source / "index.md", front_page(source, repository))


def build(site: Path, scratch: Path, repository: str | None) -> None:
    """Build the pages into `site`. Any warning of Sphinx's is an error."""
    source = scratch / "source"
    gather(source, repository)
    shutil.copy(HERE / "conf.py", source)
    shutil.copytree(HERE / "static", source / "_static")
    wanted = ("LICENSE", "es5/tex-chtml-full.js", "es5/output/chtml/fonts/woff-v2/")
    from_npm(MATHJAX, wanted, source / "_static/mathjax")
    options = ["--quiet", "--fail-on-warning", "--keep-going", "--no-color", "--doctree-dir", str(scratch / "trees")]
    try:
        run("Sphinx", [sys.executable, "-m", "sphinx", *options, source, site], scratch)
    except BuildError as error:  # name the project's files, and not their copies
        raise BuildError(str(error).replace(f"{source}{os.sep}", "")) from None
