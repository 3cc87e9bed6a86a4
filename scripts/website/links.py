"""Checking a built site: each link leads somewhere, and no page loads anything from elsewhere."""

from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import parse_qs, unquote, urlsplit


class Page(HTMLParser):
    """The anchors of an HTML file, the addresses that it links to, and those that it loads."""

    def __init__(self, file: Path) -> None:
        super().__init__()
        self.anchors: set[str] = set()
        self.links: list[str] = []
        self.loads: list[str] = []
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if value and (name == "id" or (tag, name) == ("a", "name")):
                self.anchors.add(value)
            elif value and name in ("href", "src"):
                (self.links if tag == "a" else self.loads).append(value)


def fault(address: str, file: Path, site: Path, pages: dict[Path, Page]) -> str | None:
    """What is wrong with a link inside the site, if anything is."""
    parts = urlsplit(address)
    if parts.path.startswith("/"):
        return "would miss a site that is served under a sub-path"
    target = (file.parent / unquote(parts.path)).resolve() if parts.path else file
    if target.is_dir():
        target /= "index.html"
    if not target.is_file() or not target.is_relative_to(site):
        return "is not in the site"
    if parts.fragment and target in pages and unquote(parts.fragment) not in pages[target].anchors:
        return "names no part of that page"
    for notebook in parse_qs(parts.query).get("path", []):
        if not (site / "lite/files" / notebook).is_file():
            return "opens a notebook that JupyterLite lacks"
    return None


def broken(site: Path) -> list[str]:
    """A line for each fault in the site's own pages. Links to other sites are not followed."""
    site = site.resolve()
    files = [
        file for file in sorted(site.rglob("*.html")) if file.relative_to(site).parts[0] not in ("lite", "_static")
    ]
    pages = {file: Page(file) for file in files}
    found = []
    for file, page in pages.items():
        name = file.relative_to(site).as_posix()
        for address in dict.fromkeys(page.links + page.loads):
            parts = urlsplit(address)
            if parts.netloc and address in page.loads:
                found.append(f"{name}: {address} is loaded from another site")
            elif not parts.scheme and not parts.netloc and (problem := fault(address, file, site, pages)):
                found.append(f"{name}: {address} {problem}")
    return found
