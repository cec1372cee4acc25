"""An FC18 starter: builds towers towards the middle, upgrades them, and shoots at intruders.

Try it:  pentarena play fc18 path/to/this/folder --switch 0=keep-running
Without that switch Python is started anew for every turn, as in the contest.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator, Sequence
from typing import Any

Entry = dict[str, Any]

UNIT, TOWER = 0, 1
MOVE, BUILD = 0, 7
PRODUCE, SHOOT = 0, 1
EXTENDER, UPGRADE = 4, 5
STEPS = [(0, 1), (0, -1), (-1, 0), (1, 0)]  # up, down, left, right
EASY_GROUND = (0, 1, 3, 5)
MIDDLE = (7, 7)
MAX_TOWERS = 10


def distance(a: Sequence[int], b: Sequence[int]) -> int:
    return max(abs(a[0] - b[0]), abs(a[1] - b[1]))


def command(kind: int, *parameters: int) -> Entry:
    return {"cmdType": kind, "parameters": parameters}


def play(state: Entry) -> Iterator[Entry]:
    # An empty list arrives as null.
    me = state["playerInfo"][state["myID"] - 1]
    towers, units = me["tower"] or [], me["corps"] or []
    wanted = EXTENDER if len(towers) + len(units) < MAX_TOWERS else UPGRADE
    for tower in towers:
        yield from command_tower(state, state["towerInfo"][tower], wanted)
    for unit in units:
        yield from command_extender(state, state["corpsInfo"][unit])


def command_tower(state: Entry, tower: Entry, wanted: int) -> Iterator[Entry]:
    for unit in state["corpsInfo"] or []:
        is_foe = unit["exist"] and unit["owner"] != state["myID"]
        if is_foe and distance(unit["pos"], tower["position"]) <= 2:
            # An invalid command is passed over, and leaves the tower free for the next one.
            yield command(TOWER, SHOOT, tower["ID"], unit["ID"])
            break
    task = tower["pdtType"] if tower["pdtType"] >= 0 else wanted
    yield command(TOWER, PRODUCE, tower["ID"], task)


def command_extender(state: Entry, unit: Entry) -> Iterator[Entry]:
    yield command(UNIT, BUILD, unit["ID"])
    options = []
    for way, (dx, dy) in enumerate(STEPS):
        x, y = unit["pos"][0] + dx, unit["pos"][1] + dy
        cell = state["gameMapInfo"][y][x] if 0 <= x < 15 and 0 <= y < 15 else None
        if cell and cell["owner"] == state["myID"] and cell["type"] in EASY_GROUND:
            crowded = cell["TowerIndex"] >= 0
            options.append(
                (distance((x, y), MIDDLE) + crowded, (way + state["totalRounds"]) % 4, way)
            )
    if options:
        yield command(UNIT, MOVE, unit["ID"], min(options)[2])


def main() -> None:
    # The protocol keeps the real stdout, so that `print` is safe: it goes to stderr.
    answers, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        commands = list(play(json.loads(line)))
        print(json.dumps(commands, separators=(",", ":")), file=answers, flush=True)


if __name__ == "__main__":
    main()
