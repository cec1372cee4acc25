"""The station, read from the `mapconf2.map` that Pentarena puts in the working directory."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

Pos = tuple[int, int, int]  # x, y, floor

# The map file leaves these out.
SPAWNS: list[Pos] = [(0, 0, 1), (6, 0, 1), (6, 6, 1), (0, 6, 1)]
CAPSULE: Pos = (3, 3, 0)
KEY_MACHINES: dict[Pos, int] = {
    (x, y, floor): key for key, (x, y, _) in enumerate(SPAWNS) for floor in (1, 2)
}


def to_pos(numbers: Sequence[int]) -> Pos:
    return (numbers[0], numbers[1], numbers[2])


def _floor_first(numbers: Sequence[int]) -> Pos:
    return (numbers[1], numbers[2], numbers[0])


@dataclass
class Station:
    adjacent: dict[Pos, list[Pos]] = field(default_factory=dict)
    elevators: set[tuple[int, int]] = field(default_factory=set)
    supplies: set[Pos] = field(default_factory=set)
    fails_after: dict[Pos, int] = field(default_factory=dict)

    @classmethod
    def load(cls, path: str = "mapconf2.map") -> Station:
        station, section = cls(), ""
        for line in Path(path).read_text().splitlines():
            if line.startswith("["):
                section = line.strip()
            elif line.strip():
                station._add(section, [int(word) for word in line.split() if word != "-"])
        return station

    def _add(self, section: str, numbers: list[int]) -> None:
        if section == "[Node]":
            self.adjacent[_floor_first(numbers)] = []
        elif section == "[Edge]":
            a, b = _floor_first(numbers), _floor_first(numbers[3:])
            self.adjacent[a].append(b)
            self.adjacent[b].append(a)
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
            stops = [(pos[0], pos[1], floor) for floor in range(3) if floor != pos[2]]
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
