"""A Jupyter server on loopback, started by a command as a user would start it. Checks and tests share this."""

import json
import secrets
import socket
import subprocess
import time
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

START_SECONDS = 600  # uvx installs everything first


@dataclass
class Server:
    """Where a server listens, the token that it wants, and its process."""

    address: str
    token: str
    pid: int

    def fetch(self, path: str, method: str = "GET", body: Any = None) -> Any:
        """The server's reply, after any redirection. No proxy is asked."""
        data = None if body is None else json.dumps(body).encode()
        headers = {"Authorization": f"token {self.token}"}
        call = urllib.request.Request(self.address + path, data, headers, method=method)
        return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(call, timeout=60)

    def request(self, path: str, method: str = "GET", body: Any = None) -> Any:
        """The answer to a call of Jupyter's API."""
        with self.fetch(path, method, body) as reply:
            return json.loads(reply.read() or "null")


def private_folders(home: Path) -> dict[str, str]:
    """Variables that keep Jupyter away from the user's own settings, so that it has its defaults."""
    return {f"JUPYTER_{kind.upper()}_DIR": str(home / kind) for kind in ("config", "data", "runtime")}


def free_port() -> int:
    """A port on loopback that nothing listens on."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(
    command: Sequence[str | Path], log: Path, env: Mapping[str, str], cwd: Path | None = None
) -> Iterator[Server]:
    """Run a command that starts Jupyter, wait until it answers, and stop it afterwards."""
    port, token = free_port(), secrets.token_hex(16)
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, "--no-browser", f"--port={port}", "--ServerApp.port_retries=0"],
            cwd=cwd,
            env={**env, "JUPYTER_TOKEN": token},
            stdout=output,
            stderr=output,
        )
    server = Server(f"http://127.0.0.1:{port}", token, process.pid)
    deadline = time.monotonic() + START_SECONDS
    try:
        while True:
            try:
                server.request("/api/status")
                break
            except OSError:
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"Jupyter did not start:\n{log.read_text()}") from None
                time.sleep(0.25)
        yield server
    finally:
        process.terminate()
        process.wait(60)
