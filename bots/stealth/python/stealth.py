"""Reads sights and writes orders for STEALTH. Anything that the AI prints goes to stderr."""

import json
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

Point = tuple[float, float]
Order = tuple[int, int, float, float]
BOMB, WARD = 0, 1


class Figure(NamedTuple):
    alias: int
    position: Point
    velocity: Point


class Sight:
    def __init__(self, line: str) -> None:
        words = iter(line.split())

        def number() -> int:
            return int(next(words))

        def point() -> Point:
            return float(next(words)), float(next(words))

        self.round, self.id, self.position, self.hp = number(), number(), point(), number()
        self.velocity, self.bomb_stock, self.ward_stock = point(), number(), number()
        self.can_bomb, self.can_ward, self.can_attack = (number() == 1 for _ in range(3))
        self.gold, self.score, self.streak = number(), number(), number()
        self.wards = [(point(), number()) for _ in range(number())]
        self.bombs = [(point(), point()) for _ in range(number())]
        self.figures = [Figure(number(), point(), point()) for _ in range(number())]
        self.corpses = [point() for _ in range(number())]
        self.scoreboard = [number() for _ in range(number())]


class Match:
    def __init__(self, line: str) -> None:
        about = json.loads(line)
        self.players: int = about["players"]
        self.rules: dict[str, Any] = about["rules"]
        self.width: float = about["town"]["width"]
        self.height: float = about["town"]["height"]
        self.buildings: list[list[float]] = about["town"]["buildings"]

    def is_open(self, point: Point) -> bool:
        """Whether a move there is sure to be legal."""
        x, y = point
        walls = (
            x0 - 0.06 < x < x1 + 0.06 and y0 - 0.06 < y < y1 + 0.06
            for x0, y0, x1, y1 in self.buildings
        )
        return 0 <= x <= self.width and 0 <= y <= self.height and not any(walls)


def move(goal: Point) -> Order:
    return 1, -1, *goal


def buy(item: int) -> Order:
    return 3, item, 0, 0


def use(item: int, aim: Point) -> Order:
    return 4, item, *aim


def attack(alias: int) -> Order:
    return 5, alias, 0, 0


def play(decide: Callable[[Match, Sight], list[Order]]) -> None:
    to_host, sys.stdout = sys.stdout, sys.stderr
    match = Match(sys.stdin.readline())
    for line in sys.stdin:
        orders = decide(match, Sight(line))
        print(len(orders), *(word for order in orders for word in order), file=to_host, flush=True)
