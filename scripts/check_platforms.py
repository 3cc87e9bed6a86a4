"""Check that the dependencies resolve to ready-built wheels on each platform. Nothing is installed or run.

python scripts/check_platforms.py [PYTHON]      3.12 by default; needs uv

It exits with 1 if a platform that the README promises does not resolve.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

PYPROJECT = Path(__file__).resolve().parent.parent / "pyproject.toml"
# For each platform, uv's name for it and the version of macOS.
PLATFORMS = {
    "macOS 13, Apple silicon": ("aarch64-apple-darwin", "13.0"),
    "macOS 13, Intel": ("x86_64-apple-darwin", "13.0"),
    "macOS 14, Apple silicon": ("aarch64-apple-darwin", "14.0"),
    "macOS 14, Intel": ("x86_64-apple-darwin", "14.0"),
    "macOS 15, Apple silicon": ("aarch64-apple-darwin", "15.0"),
    "Windows, x86-64": ("x86_64-pc-windows-msvc", ""),
    "Windows, ARM": ("aarch64-pc-windows-msvc", ""),
    "Linux, x86-64": ("x86_64-manylinux_2_28", ""),
    "Linux, ARM": ("aarch64-manylinux_2_28", ""),
    "Alpine Linux": ("x86_64-unknown-linux-musl", ""),
}
NOT_PROMISED = {"Windows, ARM", "Alpine Linux"}  # the README sends their users to the browser


def resolve(platform: str, python: str, *options: str) -> dict[str, str]:
    """The version of each package that an installer would choose. It is empty if no choice works."""
    target, macos = PLATFORMS[platform]
    command = [sys.executable, "-m", "uv", "pip", "compile", "-q", "--no-annotate", "--no-header", str(PYPROJECT)]
    command += ["--python-platform", target, "--python-version", python, *options]
    env = os.environ | {"MACOSX_DEPLOYMENT_TARGET": macos} if macos else None
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    if done.returncode and "No solution found" not in done.stderr:
        sys.exit(f"uv failed:\n{done.stderr}")
    return dict(line.split("==") for line in done.stdout.split() if "==" in line)


def verdict(platform: str, python: str) -> tuple[bool, str]:
    """Whether a plain install needs no compiler, and what it gets or lacks."""
    wheels = resolve(platform, python, "--only-binary", ":all:")
    if not wheels:
        return False, "does not resolve"
    # Left to itself, an installer takes a newer release as source over an older one as a wheel.
    from_source = [name for name, version in resolve(platform, python).items() if wheels.get(name, version) != version]
    if from_source:
        return False, f"would build {', '.join(from_source)} from source"
    return True, f"mip {wheels['mip']} with cbcbox {wheels['cbcbox']}"


def main(python: str = "3.12") -> int:
    """Print a line for each platform, and return the exit code."""
    failed = []
    with ThreadPoolExecutor(3) as pool:  # the time goes in waiting for the package index
        verdicts = pool.map(lambda platform: verdict(platform, python), PLATFORMS)
        for platform, (works, words) in zip(PLATFORMS, verdicts, strict=True):
            print(f"{platform}: {words}", flush=True)
            if not works and platform not in NOT_PROMISED:
                failed.append(platform)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:2]))
