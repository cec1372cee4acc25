"""The contest's interface for Battlefield: Origin. Every distance and radius is squared."""

from __future__ import annotations

import operator
from typing import Any

from warfield_values import TYPES, Direction, MapLocation, RobotInfo, RobotType, Team

__all__ = ["Direction", "MapLocation", "RobotController", "RobotInfo", "RobotType", "Team"]

# Programs may match on the contest's own texts.
NOT_A_BASE = "只有基地可以充能。"
TOO_POOR = "能量不足。"
NOT_POSITIVE = "能量必须为正整数。"
NO_NEW_BASES = "基地无法被建造。"
BLOCKED = "目标位置被阻塞。"
NOT_READY = "冷却值必须小于1。"
UNSEEN = "超出探测范围。"
OUT_OF_RANGE = "超出范围。"
OFF_THE_MAP = "目标不在地图上。"
BAD_FLAG = "颜色超出范围。"

# A unit on the wire.
ID, TEAM, LINEAGE, TYPE, X, Y, ENERGY, DEFENCE, FLAG = range(9)

# Friends share one object, so that `==` holds between their teams.
_teams: dict[int, Team] = {}


def _require(holds: object, error: str) -> None:
    if not holds:
        raise Exception(error)


def _team_of(unit: list[Any]) -> Team:
    if unit[LINEAGE] not in _teams:
        _teams[unit[LINEAGE]] = Team(unit[TEAM])
    return _teams[unit[LINEAGE]]


def _info(unit: list[Any] | None) -> RobotInfo:
    if unit is None:
        raise Exception(UNSEEN)
    location = MapLocation(unit[X], unit[Y])
    return RobotInfo(
        unit[DEFENCE], unit[ID], unit[ENERGY], location, _team_of(unit), RobotType(unit[TYPE])
    )


def _bounded(number: float) -> int:
    """Python's integers can be larger than any that JSON readers take."""
    return int(max(-(2**62), min(number, 2**62)))


def _offset(dir: Direction) -> list[int]:
    return [_bounded(operator.index(dir.dx)), _bounded(operator.index(dir.dy))]


class RobotController:
    """One unit's turn. Commands take effect after `run` returns, and the last of a kind counts."""

    def __init__(self, view: dict[str, Any], passability: list[list[float]]) -> None:
        self._view, self._passability = view, passability
        self._unit: list[Any] = view["unit"]
        self._x: int = self._unit[X]
        self._y: int = self._unit[Y]
        self._cost, _, self._reach, self._sensing, self._detection = TYPES[self._unit[TYPE]]
        self._units_near: list[list[Any]] | None = None
        # Working values, which accepted commands change.
        self._energy: int = self._unit[ENERGY]
        self._cooldown: float = view["cooldown"]
        self._actions: dict[str, Any] = {}

    @property
    def _sensed(self) -> list[list[Any]]:
        if self._units_near is None:
            self._units_near = [unit for unit in self._view["near"] if len(unit) > 2]
        return self._units_near

    def _distance(self, x: int, y: int) -> int:
        return (x - self._x) ** 2 + (y - self._y) ** 2

    def _at(self, x: int, y: int) -> list[Any] | None:
        for unit in self._sensed:
            if unit[X] == x and unit[Y] == y:
                return unit
        return None

    def _named(self, ID: object) -> list[Any] | None:
        return next((unit for unit in self._sensed if unit[0] == ID), None)

    def _meant(self, temp: object) -> list[Any] | None:
        if isinstance(temp, MapLocation):
            return self._at(temp.x, temp.y)
        return self._named(temp) if isinstance(temp, int) else None

    def _is_free(self, dir: Direction) -> bool:
        return self._at(self._x + dir.dx, self._y + dir.dy) is None

    def _detected(self) -> list[tuple[int, int]]:
        return [
            (unit[X], unit[Y]) if len(unit) > 2 else (unit[0], unit[1])
            for unit in self._view["near"]
        ]

    def _flag(self, ID: object) -> int | None:
        unit = self._unit if self._unit[0] == ID else self._named(ID)
        distant = (flag for base, flag in self._view["base_flags"] if base == ID)
        return int(unit[FLAG]) if unit else next(distant, None)

    def _act(self, name: str, value: object) -> None:
        self._cooldown += self._cost / self._passability[self._x][self._y]
        self._actions[name] = value

    def move(self, dir: Direction) -> None:
        _require(self.is_ready(), NOT_READY)
        _require(self._is_free(dir), BLOCKED)
        self._act("move", _offset(dir))

    def build_robot(self, type: RobotType, dir: Direction, energy: float) -> None:
        energy = int(energy)
        _require(type.robot_type != "base", NO_NEW_BASES)
        _require(self._is_free(dir), BLOCKED)
        _require(energy <= self._energy, TOO_POOR)
        _require(energy > 0, NOT_POSITIVE)
        _require(self.is_ready(), NOT_READY)
        self._act("build", [RobotType(type.robot_type).robot_type, *_offset(dir), energy])
        self._energy -= energy

    def charge(self, energy: float) -> None:
        energy = int(energy)
        _require(self._unit[TYPE] == "base", NOT_A_BASE)
        _require(energy <= self._energy, TOO_POOR)
        _require(energy > 0, NOT_POSITIVE)
        self._actions["charge"] = energy
        self._energy -= energy

    def invade(self, radius: float) -> None:
        _require(radius <= self._reach, OUT_OF_RANGE)
        _require(self.is_ready(), NOT_READY)
        self._act("invade", _bounded(radius))

    def analyze(self, temp: int | MapLocation) -> None:
        _require(self.is_ready(), NOT_READY)
        target = self._meant(temp)
        if target:
            _require(self._distance(target[X], target[Y]) <= self._reach, OUT_OF_RANGE)
            self._act("analyze", target[ID])

    def set_flag(self, flag: int) -> None:
        _require(self.can_set_flag(flag), BAD_FLAG)
        self._actions["flag"] = int(flag) if isinstance(flag, int) else None

    def resign(self) -> None:
        self._actions["resign"] = True

    def get_actions(self) -> dict[str, Any]:
        return dict(self._actions)

    def get_ID(self) -> int:
        return int(self._unit[ID])

    def get_team(self) -> Team:
        return _team_of(self._unit)

    def get_type(self) -> RobotType:
        return RobotType(self._unit[TYPE])

    def get_location(self) -> MapLocation:
        return MapLocation(self._x, self._y)

    def get_defence(self) -> int:
        return int(self._unit[DEFENCE])

    def get_round_num(self) -> int:
        return int(self._view["round"])

    def get_energy(self) -> int:
        return self._energy

    def get_cooldown_turns(self) -> int:
        return int(self._cooldown)

    def is_ready(self) -> bool:
        return self._cooldown < 1

    def get_charge_point(self) -> int:
        return int(self._view["points"])

    def get_invade_factor(self, team: Team, rounds: int) -> float:
        """The present one, whatever `rounds` is."""
        return float(self._view["factors"][team.tag == "B"]) if team.is_player() else 1.0

    def adjacent_location(self, dir: Direction) -> MapLocation:
        return MapLocation(self._x + dir.dx, self._y + dir.dy)

    def can_move(self, dir: Direction) -> bool:
        return self._cooldown < 1 and self._is_free(dir)

    def can_build_robot(self, type: RobotType, dir: Direction, energy: float) -> bool:
        return type.robot_type != "base" and self.can_move(dir) and 0 < int(energy) < self._energy

    def can_charge(self, energy: float) -> bool:
        return energy <= self._energy

    def can_invade(self, radius: float) -> bool:
        return self.is_ready() and radius <= self._reach

    def can_analyze(self, temp: int | MapLocation) -> bool:
        target = self._meant(temp)
        return (
            target is not None
            and self.is_ready()
            and self._distance(target[X], target[Y]) <= self._reach
        )

    def can_set_flag(self, flag: float) -> bool:
        return 0 <= flag <= 2**24

    def can_get_flag(self, ID: int) -> bool:
        return self._flag(ID) is not None

    def get_flag(self, ID: int) -> int:
        flag = self._flag(ID)
        if flag is None:
            raise Exception(OUT_OF_RANGE)
        return flag

    def can_sense_radius(self, radius: float) -> bool:
        return radius <= self._sensing

    def can_detect_radius(self, radius: float) -> bool:
        return radius <= self._detection

    def can_sense_location(self, loc: MapLocation) -> bool:
        inside = 0 <= loc.x < len(self._passability) and 0 <= loc.y < len(self._passability[0])
        return inside and self._distance(loc.x, loc.y) <= self._sensing

    def can_detect_location(self, loc: MapLocation) -> bool:
        return self._distance(loc.x, loc.y) <= self._detection

    def can_sense_robot(self, ID: int) -> bool:
        return self._named(ID) is not None

    def sense_robot(self, ID: int) -> RobotInfo:
        return _info(self._named(ID))

    def sense_robot_at_location(self, loc: MapLocation) -> RobotInfo:
        return _info(self._at(loc.x, loc.y))

    def sense_nearby_robots(
        self,
        center: MapLocation | None = None,
        radius: float | None = None,
        team: Team | None = None,
    ) -> list[RobotInfo]:
        x, y = (self._x, self._y) if center is None else (center.x, center.y)
        limit = self._sensing if radius is None else radius
        return [
            _info(unit)
            for unit in self._sensed
            if (team is None or unit[TEAM] == team.tag)
            and (unit[X] - x) ** 2 + (unit[Y] - y) ** 2 <= limit
        ]

    def detect_nearby_robots(self, radius: float) -> list[MapLocation]:
        _require(self.can_detect_radius(radius), UNSEEN)
        return [MapLocation(x, y) for x, y in self._detected() if self._distance(x, y) <= radius]

    def is_location_occupied(self, loc: MapLocation) -> bool:
        _require(self.can_detect_location(loc), UNSEEN)
        return (loc.x, loc.y) in self._detected()

    def on_the_map(self, loc: MapLocation) -> bool:
        _require(self.can_detect_location(loc), UNSEEN)
        return self.can_sense_location(loc)

    def sense_passability(self, loc: MapLocation) -> float:
        _require(self.on_the_map(loc), OFF_THE_MAP)
        return self._passability[loc.x][loc.y]
