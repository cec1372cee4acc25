"""Runs a team's file: one `RobotPlayer` for each unit, and one line each way for each turn."""

from __future__ import annotations

import io
import json
import os
import signal
import sys
import time
import traceback
from pathlib import Path
from typing import Any

import warfield
from warfield_loader import Loader

TIMED_OUT = "'Timed Out'"
TRACEBACKS_SHOWN = 20
PRINT_LIMIT = 1000
HAS_TIMER = hasattr(signal, "setitimer")


class TimedOut(BaseException):
    """Not an `Exception`, so that a program's own handlers rarely swallow it."""


def was_suspended() -> bool:
    """Whether the process was stopped and continued since this was last asked.

    The time of such a pause is not the unit's doing. `main` holds the signal back for us to find.
    """
    if not HAS_TIMER or signal.SIGCONT not in signal.sigpending():
        return False
    signal.sigwait([signal.SIGCONT])
    return True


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


class Unit:
    def __init__(self) -> None:
        self.player: Any = None
        self.modules: dict[str, Any] = {}


class Runner:
    def __init__(self, file: Path, about: dict[str, Any]) -> None:
        self.passability: list[list[float]] = about["passability"]
        self.limit: float = about["time_limit_ms"] / 1000
        self.times_init: bool = about["rules"].get("timed_init", False)
        self.loader = Loader(file, about["rules"])
        self.units: dict[int, Unit] = {}
        self.prints = Prints()
        self.errors = 0
        self.timing = False
        self.started = 0.0
        if HAS_TIMER:
            signal.signal(signal.SIGALRM, self.interrupt)

    def interrupt(self, *_: object) -> None:
        if self.timing and was_suspended():
            self.started = time.perf_counter()
            signal.setitimer(signal.ITIMER_REAL, self.limit, 0.002)
        elif self.timing:
            raise TimedOut

    def construct(self, unit: Unit) -> float:
        """Makes the unit's player, and returns the seconds of its first turn that this used up.

        `__init__` is not interrupted, since a unit with half a player could never play.
        """
        player_class = self.loader.player_class()
        started = time.perf_counter()
        unit.player = player_class()
        return time.perf_counter() - started if self.times_init else 0

    def run(self, unit: Unit, controller: warfield.RobotController) -> Any:
        spent = self.construct(unit) if unit.player is None else 0
        if 0 < self.limit <= spent:
            if not was_suspended():
                raise TimedOut
            spent = 0
        allowed = self.limit - spent if self.limit else 0
        self.started, self.timing = time.perf_counter(), True
        try:
            if HAS_TIMER:
                # It goes on firing, in case the first one is swallowed.
                signal.setitimer(signal.ITIMER_REAL, allowed, 0.002)
            returned = unit.player.run(controller)
        finally:
            self.timing = False
            if HAS_TIMER:
                signal.setitimer(signal.ITIMER_REAL, 0)
        if 0 < allowed < time.perf_counter() - self.started and not was_suspended():
            raise TimedOut
        return returned

    def play(self, view: dict[str, Any]) -> dict[str, Any]:
        unit_id = view["unit"][0]
        for gone in view["gone"]:
            self.units.pop(gone, None)
        if view["fresh"] or unit_id not in self.units:
            self.units[unit_id] = Unit()
        unit = self.units[unit_id]
        sys.stdout, self.prints.text = self.prints, ""
        self.loader.enter(unit.modules)
        try:
            returned = self.run(unit, warfield.RobotController(view, self.passability))
            if not isinstance(returned, warfield.RobotController):
                raise TypeError("run() must return the controller that it was given")
            reply = returned.get_actions()
        except BaseException as error:
            self.timing = False
            reply = {"error": TIMED_OUT if isinstance(error, TimedOut) else readable(str(error))}
            self.errors += 1
            if self.errors <= TRACEBACKS_SHOWN:
                traceback.print_exc()
        self.loader.leave(unit.modules)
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
    if HAS_TIMER:
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGCONT])
    runner = Runner(Path(sys.argv[1]).absolute(), json.loads(from_host.readline()))
    encode = json.JSONEncoder().encode
    for line in from_host:
        reply = runner.play(View(line))
        os.write(to_host, (encode(reply) + "\n").encode() if reply else b"{}\n")


if __name__ == "__main__":
    main()
