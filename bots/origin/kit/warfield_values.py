"""The value classes of the `warfield` module. As in the contest, `==` compares identity."""

from __future__ import annotations

from typing import Any

BAD_ARGUMENT = "参数有误。"

_COMPASS = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)]
_NAMES = ["north", "north_east", "east", "south_east", "south", "south_west", "west", "north_west"]


class Direction:
    def __init__(self, dx: int = 0, dy: int = 0) -> None:
        self.dx, self.dy = dx, dy

    @staticmethod
    def center() -> Direction:
        return Direction(0, 0)

    @staticmethod
    def north() -> Direction:
        return Direction(0, 1)

    @staticmethod
    def north_east() -> Direction:
        return Direction(1, 1)

    @staticmethod
    def east() -> Direction:
        return Direction(1, 0)

    @staticmethod
    def south_east() -> Direction:
        return Direction(1, -1)

    @staticmethod
    def south() -> Direction:
        return Direction(0, -1)

    @staticmethod
    def south_west() -> Direction:
        return Direction(-1, -1)

    @staticmethod
    def west() -> Direction:
        return Direction(-1, 0)

    @staticmethod
    def north_west() -> Direction:
        return Direction(-1, 1)

    @staticmethod
    def all_directions() -> list[Direction]:
        return [Direction()] + [Direction(*_COMPASS[index]) for index in (4, 0, 6, 5, 7, 2, 3, 1)]

    @staticmethod
    def cardinal_directions() -> list[Direction]:
        return [Direction(*_COMPASS[index]) for index in (0, 4, 2, 6)]

    def getdx(self) -> int:
        return self.dx

    def getdy(self) -> int:
        return self.dy

    def opposite(self) -> Direction:
        return Direction(-self.dx, -self.dy)

    def rotate_left(self) -> Direction:
        return Direction(_sign(self.dx - self.dy), _sign(self.dx + self.dy))

    def rotate_right(self) -> Direction:
        return Direction(_sign(self.dx + self.dy), _sign(self.dy - self.dx))

    def equals(self, dir: Any) -> bool:
        return isinstance(dir, Direction) and (dir.dx, dir.dy) == (self.dx, self.dy)

    def __repr__(self) -> str:
        offset = _sign(self.dx), _sign(self.dy)
        return _NAMES[_COMPASS.index(offset)] if offset in _COMPASS else "center"


def _sign(number: float) -> int:
    return (number > 0) - (number < 0)


class MapLocation:
    def __init__(self, x: int = 0, y: int = 0) -> None:
        self.x, self.y = x, y

    def add(self, dir: Direction) -> MapLocation:
        return MapLocation(self.x + dir.dx, self.y + dir.dy)

    def subtract(self, dir: Direction) -> MapLocation:
        return MapLocation(self.x - dir.dx, self.y - dir.dy)

    def translate(self, dx: int, dy: int) -> MapLocation:
        return MapLocation(self.x + dx, self.y + dy)

    def distance_to(self, loc: MapLocation) -> int:
        """Squared."""
        return (self.x - loc.x) ** 2 + (self.y - loc.y) ** 2

    def direction_to(self, loc: MapLocation) -> Direction:
        return Direction(_sign(loc.x - self.x), _sign(loc.y - self.y))

    def is_adjacent_to(self, loc: MapLocation) -> bool:
        return self.distance_to(loc) <= 2

    def equals(self, loc: Any) -> bool:
        return isinstance(loc, MapLocation) and (loc.x, loc.y) == (self.x, self.y)

    def __repr__(self) -> str:
        return f"({self.x}, {self.y})"


# Action cost, first cooldown, then the action, sensing and detection ranges.
TYPES = {
    "base": (2.0, 0, 2, 40, 40),
    "troop": (1.0, 10, 9, 25, 25),
    "miner": (2.0, 0, 0, 20, 20),
    "drone": (1.5, 10, 12, 30, 40),
}


class RobotType:
    def __init__(self, type: str) -> None:
        if not isinstance(type, str) or type not in TYPES:
            raise Exception(BAD_ARGUMENT)
        self.robot_type = type
        self.action_cooldown, self.initial_cooldown = TYPES[type][:2]
        self.action_radius, self.sensor_radius, self.detection_radius = TYPES[type][2:]
        self.defence_ratio = 0.7 if type == "drone" else 1.0

    def __repr__(self) -> str:
        return self.robot_type


class Team:
    def __init__(self, team: str) -> None:
        if team not in ("A", "B", "Neutral"):
            raise Exception(BAD_ARGUMENT)
        self.tag = team

    def opponent(self) -> Team | None:
        return Team("B" if self.tag == "A" else "A") if self.is_player() else None

    def is_player(self) -> bool:
        return self.tag != "Neutral"

    def __repr__(self) -> str:
        return self.tag


class RobotInfo:
    def __init__(
        self, defence: int, ID: int, energy: int, location: MapLocation, team: Team, type: RobotType
    ) -> None:
        self.defence, self.ID, self.energy = defence, ID, energy
        self.location, self.team, self.type = location, team, type

    def copy(self) -> RobotInfo:
        return RobotInfo(self.defence, self.ID, self.energy, self.location, self.team, self.type)
