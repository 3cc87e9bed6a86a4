"""Run every benchmark beside its peer, and print the tables of docs/performance.md. Nothing here is a test.

python -m tests.benchmarks [PART ...]      a part is a file of this folder, such as speed
"""

import compileall
import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

import eetportfolio

PARTS = [file.stem for file in sorted(Path(__file__).parent.glob("[a-z]*.py")) if file.stem != "timing"]

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"Choose from {', '.join(PARTS)}, not {', '.join(unknown)}.")
    # As an install does, and did for the peers. Under PYTHONDONTWRITEBYTECODE every start would compile it again.
    compileall.compile_dir(Path(eetportfolio.__file__).parent, quiet=1)
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "pandas", "matplotlib", "mip"))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, {packages}")
    for part in sys.argv[1:] or PARTS:
        print()
        import_module(f"tests.benchmarks.{part}").main()
