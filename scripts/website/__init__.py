"""The parts of `scripts/build_site.py`."""

import shutil
import subprocess
import tarfile
from collections.abc import Sequence
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


class BuildError(Exception):
    """The site cannot be built, for a reason that the message gives."""


def run(what: str, command: Sequence[str | Path], cwd: Path) -> str:
    """Run a tool, which is heard only if it fails."""
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise BuildError(f"{what} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def from_npm(package: str, wanted: tuple[str, ...], folder: Path) -> None:
    """Put into `folder` the files of an npm package whose paths begin as `wanted` do. None of its code is run."""
    npm = shutil.which("npm")
    if not npm:
        raise BuildError(f"The site takes {package} from npm, which is not on the PATH. Install Node.js.")
    folder.mkdir(parents=True)
    archive = folder / run(f"npm pack {package}", [npm, "pack", "--prefer-offline", package], folder).split()[-1]
    with tarfile.open(archive) as files:
        for member in files:
            name = member.name.removeprefix("package/")
            if name.startswith(wanted):
                member.name = name
                files.extract(member, folder, filter="data")
    archive.unlink()


def notebooks() -> list[Path]:
    """Every notebook of the course, then every set of solutions, as paths from the project's folder."""
    found = [*sorted(ROOT.glob("notebooks/*.ipynb")), *sorted(ROOT.glob("notebooks/solutions/*.ipynb"))]
    return [file.relative_to(ROOT) for file in found]
