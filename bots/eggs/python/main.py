"""A Golden Eggs starter: each character fetches the nearest egg and carries it home.

Try it:  pentarena play eggs path/to/this/folder
"""

import cmath
import math

from client import Character, Order, State, run

REACH = 0.69
ARENA_RADIUS = 20


def update(state: State) -> list[Order]:
    homeward = cmath.rect(1, math.radians(60 + 120 * state.team))
    free = {
        index: egg.position
        for index, egg in enumerate(state.eggs)
        if egg.holder is None and abs(egg.position) < ARENA_RADIUS - 1
    }
    return [
        fetch(me, free) if me.egg is None else deliver(me, homeward, slot)
        for slot, me in enumerate(state.teams[state.team])
    ]


def fetch(me: Character, free: dict[int, complex]) -> Order:
    if not free:
        return Order()
    egg = min(free, key=lambda index: abs(free[index] - me.position))
    way = free.pop(egg) - me.position
    if abs(way) <= REACH:
        return Order(grab=egg)
    # Walking into an egg trips, so the last step slants to end just within reach.
    if abs(way) < 0.84:
        cosine = (abs(way) ** 2 + 0.2**2 - 0.64**2) / (2 * abs(way) * 0.2)
        way *= cmath.rect(1, math.acos(min(1, cosine)))
    return Order("running" if abs(way) > 2 and me.stamina > 1 else "walking", way)


def deliver(me: Character, homeward: complex, slot: int) -> Order:
    lane = homeward * complex(ARENA_RADIUS + 3, 2 * slot - 3)
    drop = cmath.phase(homeward) + 1.2 if abs(me.position) > ARENA_RADIUS else None
    return Order("walking", lane - me.position, drop=drop)


if __name__ == "__main__":
    run(update)
