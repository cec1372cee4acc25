"""A STEALTH starter: passes for a villager, feeds in passing, and bombs whoever stands too long.

Try it:  pentarena play stealth path/to/this/folder
"""

import math
import random

from stealth import BOMB, Match, Order, Point, Sight, attack, buy, move, play, use


class Assassin:
    def __init__(self) -> None:
        self.rest_left = 0
        self.rounds_still: dict[int, int] = {}

    def decide(self, match: Match, sight: Sight) -> list[Order]:
        rules = match.rules
        self.rounds_still = {
            figure.alias: self.rounds_still.get(figure.alias, 0) + 1
            for figure in sight.figures
            if figure.velocity == (0, 0)
        }
        orders: list[Order] = []
        for figure in sight.figures:
            if self.rounds_still.get(figure.alias, 0) > rules["longest_rest"] + 1:
                orders += [buy(BOMB), use(BOMB, figure.position)] if sight.can_bomb else []
                break
            if (
                sight.hp < 100
                and math.dist(figure.position, sight.position) <= rules["attack_range"]
            ):
                orders.append(attack(figure.alias))
        if sight.velocity == (0, 0):
            self.rest_left -= 1
            if self.rest_left < 0:
                self.rest_left = random.randint(rules["shortest_rest"], rules["longest_rest"])
                orders.append(move(random_place(match)))
        return orders


def random_place(match: Match) -> Point:
    while True:
        point = random.uniform(0, match.width), random.uniform(0, match.height)
        if match.is_open(point):
            return point


if __name__ == "__main__":
    play(Assassin().decide)
