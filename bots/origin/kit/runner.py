"""Runs a team's file: one `RobotPlayer` for each unit, and one line each way for each turn."""

from __future__ import annotations

import io
import json
import os
import signal
import sys
import time
import traceback
import types
from collections.abc import Callable
from pathlib import Path
from typing import Any

import warfield

TIMED_OUT = "'Timed Out'"
TRACEBACKS_SHOWN = 20
PRINT_LIMIT = 1000
HAS_TIMER = hasattr(signal, "setitimer")


class TimedOut(BaseException):
    """Not an `Exception`, so that a program's own handlers rarely swallow it."""


class Prints(io.TextIOBase):
    """The start of what was printed in this turn."""

    def __init__(self) -> None:
        self.text = ""

    def write(self, text: str) -> int:
        self.text += text[: PRINT_LIMIT - len(self.text)]
        return len(text)


class View(dict):  # type: ignore[type-arg]  # Python 3.8 cannot subscript it.
    """A turn's line. Its neighbours, most of it in a crowd, are parsed only if the unit looks."""

    decode = json.JSONDecoder().raw_decode

    def __init__(self, line: str) -> None:
        own, key, self.surroundings = line.partition(',"near":')
        super().__init__(View.decode(own + "}" if key else own)[0])

    def __missing__(self, key: str) -> Any:
        self.update(View.decode('{"near":' + self.surroundings)[0])
        return self.get(key)


def loader(file: Path, shared: bool) -> Callable[[], Any]:
    """Returns what makes a unit's player. The file's folder is also the package `src`."""
    homes = [Path(entry) for entry in os.environ.get("PYTHONPATH", "").split(os.pathsep) if entry]
    sys.path[:0] = [str(file.parent)]
    sys.path += [str(home.parent) for home in homes if home.name == "src"]
    package = sys.modules["src"] = types.ModuleType("src")
    package.__path__ = [str(folder) for folder in (file.parent / "src", file.parent, *homes)]
    code = compile(file.read_bytes(), str(file), "exec", dont_inherit=True)

    def load() -> Any:
        module = sys.modules[f"src.{file.stem}"] = types.ModuleType(f"src.{file.stem}")
        module.__file__, module.__package__ = str(file), "src"
        exec(code, module.__dict__)
        if not hasattr(module, "RobotPlayer"):
            sys.exit(f"{file.name} defines no class RobotPlayer")
        return module.RobotPlayer

    first = load()
    return (lambda: first()) if shared else (lambda: load()())


class Runner:
    def __init__(self, file: Path, about: dict[str, Any]) -> None:
        self.passability: list[list[float]] = about["passability"]
        self.limit: float = about["time_limit_ms"] / 1000
        self.new_player = loader(file, about["rules"]["shared_module"])
        self.players: dict[int, Any] = {}
        self.prints = Prints()
        self.errors = 0
        self.timing = False
        if HAS_TIMER:
            signal.signal(signal.SIGALRM, self.interrupt)

    def interrupt(self, *_: object) -> None:
        if self.timing:
            raise TimedOut

    def run(self, player: Any, controller: warfield.RobotController) -> Any:
        started, self.timing = time.perf_counter(), True
        try:
            if HAS_TIMER:
                # It goes on firing, in case the first one is swallowed.
                signal.setitimer(signal.ITIMER_REAL, self.limit, 0.002)
            returned = player.run(controller)
        finally:
            self.timing = False
            if HAS_TIMER:
                signal.setitimer(signal.ITIMER_REAL, 0)
        if 0 < self.limit < time.perf_counter() - started:
            raise TimedOut
        return returned

    def play(self, view: dict[str, Any]) -> dict[str, Any]:
        unit = view["unit"][0]
        for gone in view["gone"]:
            self.players.pop(gone, None)
        sys.stdout, self.prints.text = self.prints, ""
        try:
            if view["fresh"] or unit not in self.players:
                self.players[unit] = self.new_player()
            returned = self.run(
                self.players[unit], warfield.RobotController(view, self.passability)
            )
            if not isinstance(returned, warfield.RobotController):
                raise TypeError("run() must return the controller that it was given")
            reply = returned.get_actions()
        except BaseException as error:
            self.timing = False
            reply = {"error": TIMED_OUT if isinstance(error, TimedOut) else readable(str(error))}
            self.errors += 1
            if self.errors <= TRACEBACKS_SHOWN:
                traceback.print_exc()
        if self.prints.text:
            reply["printed"] = readable(self.prints.text)
        return reply


def readable(text: str) -> str:
    return text[:PRINT_LIMIT].encode(errors="replace").decode()


def main() -> None:
    # The program must not be able to read or write the protocol by accident.
    from_host, to_host = os.fdopen(os.dup(0), encoding="utf-8"), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    runner = Runner(Path(sys.argv[1]).absolute(), json.loads(from_host.readline()))
    encode = json.JSONEncoder().encode
    for line in from_host:
        reply = runner.play(View(line))
        os.write(to_host, (encode(reply) + "\n").encode() if reply else b"{}\n")


if __name__ == "__main__":
    main()
