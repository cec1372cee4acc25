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


def cell_at(state: Entry, x: int, y: int) -> Entry:
    cell: Entry = state["gameMapInfo"][y][x]
    return cell


def command(kind: int, *parameters: int) -> Entry:
    return {"cmdType": kind, "parameters": parameters}


def play(state: Entry) -> Iterator[Entry]:
    # An empty list arrives as null.
    me = state["playerInfo"][state["myID"] - 1]
    towers, units = me["tower"] or [], me["corps"] or []
    planned = len(towers) + len(units)
    planned += sum(state["towerInfo"][tower]["pdtType"] == EXTENDER for tower in towers)
    for tower in towers:
        wanted = EXTENDER if planned < MAX_TOWERS else UPGRADE
        planned += state["towerInfo"][tower]["pdtType"] < 0
        yield from command_tower(state, state["towerInfo"][tower], wanted)
    for unit in units:
        yield from command_extender(state, state["corpsInfo"][unit])


def command_tower(state: Entry, tower: Entry, wanted: int) -> Iterator[Entry]:
    for unit in state["corpsInfo"] or []:
        is_foe = unit["exist"] and unit["owner"] != state["myID"]
        in_the_open = cell_at(state, *unit["pos"])["TowerIndex"] < 0
        if is_foe and in_the_open and distance(unit["pos"], tower["position"]) <= 2:
            unit["exist"] = False  # it may not survive, so no other tower aims at it
            yield command(TOWER, SHOOT, tower["ID"], unit["ID"])
            return
    task = tower["pdtType"] if tower["pdtType"] >= 0 else wanted
    yield command(TOWER, PRODUCE, tower["ID"], task)


def command_extender(state: Entry, unit: Entry) -> Iterator[Entry]:
    here = cell_at(state, *unit["pos"])
    if unit["m_BuildType"] == 1 and here["owner"] == state["myID"] and here["TowerIndex"] < 0:
        yield command(UNIT, BUILD, unit["ID"])
        return
    options = []
    for way, (dx, dy) in enumerate(STEPS):
        x, y = unit["pos"][0] + dx, unit["pos"][1] + dy
        cell = cell_at(state, x, y) if 0 <= x < 15 and 0 <= y < 15 else None
        if not cell or cell["owner"] != state["myID"] or cell["type"] not in EASY_GROUND:
            continue
        crowded = cell["TowerIndex"] >= 0
        if crowded or not cell["corps"]:
            options.append(
                (distance((x, y), MIDDLE) + crowded, (way + state["totalRounds"]) % 4, way)
            )
    if options:
        way = min(options)[2]
        goal = cell_at(state, unit["pos"][0] + STEPS[way][0], unit["pos"][1] + STEPS[way][1])
        goal["corps"] = [unit["ID"]]
        yield command(UNIT, MOVE, unit["ID"], way)


def main() -> None:
    # The protocol keeps the real stdout, so that `print` is safe: it goes to stderr.
    answers, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        commands = list(play(json.loads(line)))
        print(json.dumps(commands, separators=(",", ":")), file=answers, flush=True)


if __name__ == "__main__":
    main()
