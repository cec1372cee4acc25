"""The station's rooms, and the ways between them.

Pentarena describes the station in a `mapconf2.map` in the working directory. A judger does not,
and then it is the contest's station, which is built in here.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

Pos = tuple[int, int, int]  # x, y, floor

MAP_FILE = "mapconf2.map"


class Position(tuple[int, int, int]):
    """A `Pos` that also equals the list of its numbers, as positions on the wire are lists."""

    def __eq__(self, other: object) -> bool:
        return tuple(self) == (tuple(other) if isinstance(other, list) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(self))


def to_pos(numbers: Sequence[int]) -> Pos:
    return Position((numbers[0], numbers[1], numbers[2]))


def _floor_first(numbers: Sequence[int]) -> Pos:
    return to_pos((numbers[1], numbers[2], numbers[0]))


def _rooms(words: str, floor: str = "") -> list[Pos]:
    return [to_pos([int(digit) for digit in word + floor]) for word in words.split()]


# The map file leaves these out.
SPAWNS: list[Pos] = _rooms("001 601 661 061")
CAPSULE: Pos = to_pos((3, 3, 0))
KEY_MACHINES: dict[Pos, int] = {
    to_pos((x, y, floor)): key for key, (x, y, _) in enumerate(SPAWNS) for floor in (1, 2)
}

# The contest's station. A room is the digits of x, y and floor; corridors are listed by floor.
_CORRIDORS = [
    [
        "30 31 32 33 34 35 36",
        "31 21 12 13 14 25 35 45 54 53 52 41 31",
        "33 22 13 24 33 42 53 44 33",
    ],
    [
        "00 01 02 03 04 05 06 16 15 14 13 12 11 10 00",
        "60 61 62 63 64 65 66 56 55 54 53 52 51 50 60",
        "01 11 21 31 41 51 61",
        "05 15 25 35 45 55 65",
        "22 23 24 34 44 43 42 32 22",
        "11 22 13 24 15",
        "51 42 53 44 55",
        "03 13",
        "53 63",
    ],
    [
        "00 01 12 21 10 00 11 22 33 44 55 66",
        "06 05 14 25 16 06 15 24 33 42 51 60",
        "60 61 52 41 50 60",
        "66 65 54 45 56 66",
        "03 02 11 20 30 40 51 62 63",
        "03 04 15 26 36 46 55 64 63",
        "12 03 14",
        "52 63 54",
        "21 30 41",
        "25 36 45",
        "03 13 23 32 43 53 63",
        "23 34 43",
    ],
]
_ELEVATORS = {(3, 0), (5, 3), (3, 6), (1, 3)}
_SUPPLIES = "631 031 321 341 032 632 222 322 422 242 342 442"
_FAILING_AFTER_ROUND = {
    40: "221 231 241 321 341 421 431 441",
    50: "122 212 142 252 412 522 452 542",
    60: "220 240 420 440",
    70: "021 031 041 621 631 641",
    80: "232 322 332 342 432",
}


@dataclass
class Station:
    adjacent: dict[Pos, list[Pos]] = field(default_factory=dict)
    elevators: set[tuple[int, int]] = field(default_factory=set)
    supplies: set[Pos] = field(default_factory=set)
    fails_after: dict[Pos, int] = field(default_factory=dict)

    @classmethod
    def load(cls, path: str = MAP_FILE) -> Station:
        if path == MAP_FILE and not Path(path).exists():
            return cls.standard()
        station, section = cls(), ""
        for line in Path(path).read_text().splitlines():
            if line.startswith("["):
                section = line.strip()
            elif line.strip():
                station._add(section, [int(word) for word in line.split() if word != "-"])
        return station

    @classmethod
    def standard(cls) -> Station:
        """The contest's station."""
        station = cls(elevators=set(_ELEVATORS), supplies=set(_rooms(_SUPPLIES)))
        for floor, corridors in enumerate(_CORRIDORS):
            for corridor in corridors:
                rooms = _rooms(corridor, str(floor))
                for index in range(1, len(rooms)):
                    station._join(rooms[index - 1], rooms[index])
        # In the map file's order, so that an AI finds the same routes with it and without.
        for neighbours in station.adjacent.values():
            neighbours.sort()
        for last_round, zone in _FAILING_AFTER_ROUND.items():
            station.fails_after.update(dict.fromkeys(_rooms(zone), last_round))
        return station

    def _join(self, a: Pos, b: Pos) -> None:
        self.adjacent.setdefault(a, []).append(b)
        self.adjacent.setdefault(b, []).append(a)

    def _add(self, section: str, numbers: list[int]) -> None:
        if section == "[Node]":
            self.adjacent[_floor_first(numbers)] = []
        elif section == "[Edge]":
            self._join(_floor_first(numbers), _floor_first(numbers[3:]))
        elif section == "[Material]":
            self.supplies.add(_floor_first(numbers))
        elif section == "[Elevator]":
            self.elevators.add((numbers[0], numbers[1]))
        elif section == "[Block]":
            a, b = _floor_first(numbers[1:]), _floor_first(numbers[4:])
            for room in self.adjacent:
                if all(min(a[i], b[i]) <= room[i] <= max(a[i], b[i]) for i in range(3)):
                    self.fails_after[room] = numbers[0]

    def exits(self, pos: Pos, in_round: int) -> list[Pos]:
        """The rooms that one move from `pos` may enter in that round."""
        rooms = list(self.adjacent.get(pos, []))
        if pos[:2] in self.elevators:
            stops = [to_pos((pos[0], pos[1], floor)) for floor in range(3) if floor != pos[2]]
            rooms += [stop for stop in stops if stop in self.adjacent]
        return [room for room in rooms if self.fails_after.get(room, in_round) >= in_round]

    def route(self, start: Pos, goals: Collection[Pos], in_round: int) -> list[Pos]:
        """The rooms on a shortest way to the nearest goal that is in no zone as it fails."""
        routes: dict[Pos, list[Pos]] = {start: []}
        queue = deque([start])
        while queue:
            here = queue.popleft()
            if here in goals:
                return routes[here]
            for room in self.exits(here, in_round + len(routes[here]) + 1):
                if room not in routes:
                    routes[room] = [*routes[here], room]
                    queue.append(room)
        return []
