"""Run the solver in use, within the time limit and within reach of Ctrl-C.

Python cannot interrupt a solver's C code. So a solver has one second here, and a program that needs more is solved
again in a child process, which can be ended at any moment.
"""

import os
import pickle
import subprocess
import sys

import numpy as np

from . import _highs
from ._cbc import Cbc
from ._program import Program
from ._quiet import hushed
from ._settings import Clock, requested
from ._switch import announce_highs, in_use

Reply = tuple[str, np.ndarray, np.ndarray]

_PATIENCE = 1.0  # seconds
_LARGE = 2_000  # integer variables. With more, a solver is slow to notice that its time is up
_CHILD = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Engine:
    """Solves one program, as often as its bounds change. What it says is unchecked."""

    def __init__(self, clock: Clock) -> None:
        self._clock, self._name = clock, in_use()
        self._cbc: Cbc | None = None

    def run(self, program: Program) -> Reply:
        """The status, the variables and the duals, as `_highs.run` describes them."""
        reply: Reply | None = None
        if sys.platform != "emscripten" and sys.executable:
            if program.integer.sum() <= _LARGE:
                reply = self.run_here(program, min(_PATIENCE, self._clock.left()))
            if reply is None or reply[0] == "stopped":
                reply = self._run_in_child(program)
        if reply is None:
            reply = self.run_here(program, self._clock.left())
        if reply[0] == "stopped":
            raise self._clock.expired()
        if self._name == "highs" and not requested():
            announce_highs()
        return reply

    def run_here(self, program: Program, seconds: float) -> Reply:
        seconds = min(seconds, 1e9)
        with hushed():
            if self._name == "highs":
                return _highs.run(program, seconds)
            if self._cbc is None or self._cbc.is_far_from(program):
                self._cbc = Cbc(program)
            return self._cbc.run(program, seconds)

    def _run_in_child(self, program: Program) -> Reply | None:
        """The child's reply, or None if no child can be started. However this ends, the child is gone."""
        seconds = min(self._clock.left(), 1e6)
        try:
            child = subprocess.Popen(
                [sys.executable, "-c", _CHILD, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"EETPORTFOLIO_SOLVER": self._name},
            )
        except OSError:
            return None
        with child:
            try:
                reply, _ = child.communicate(pickle.dumps((program, seconds)), timeout=seconds)
            except subprocess.TimeoutExpired:
                raise self._clock.expired() from None
            finally:
                child.kill()
                child.wait()  # which `subprocess.run` does not do after Ctrl-C
        if child.returncode > 0:  # Python's own error, such as a missing solver, which will show if we solve here
            return None
        return pickle.loads(reply) if child.returncode == 0 else ("failed", np.empty(0), np.empty(0))


def serve() -> None:
    """The child process: read a program from standard input, and write the reply to standard output."""
    program, seconds = pickle.load(sys.stdin.buffer)
    with os.fdopen(os.dup(1), "wb") as parent:
        os.dup2(2, 1)  # whatever the solver prints stays out of the reply
        pickle.dump(Engine(Clock()).run_here(program, seconds), parent)
