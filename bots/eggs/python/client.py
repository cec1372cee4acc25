"""A client for Golden Eggs. Points are complex numbers: x + yj, in metres from the centre."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any


@dataclass
class Character:
    position: complex
    facing: complex
    status: str  # "stopped", "walking", "running" or "slipped"
    stamina: float
    egg: int | None = None


@dataclass
class Egg:
    position: complex
    value: int
    holder: int | None  # four times the team, plus the slot


@dataclass
class State:
    round: int
    team: int
    teams: list[list[Character]]
    eggs: list[Egg]


@dataclass
class Order:
    action: str = "stopped"  # or "walking" or "running"
    facing: complex = 0j
    grab: int | None = None  # an egg's index
    drop: float | None = None  # a direction, in radians


def run(update: Callable[[State], list[Order]]) -> None:
    """Calls `update` once a round, for the orders of the team's four characters."""
    # The protocol keeps the real stdout, so that `print` is safe: it goes to stderr.
    output, sys.stdout = sys.stdout.buffer, sys.stderr
    for message in _messages():
        actions = [
            {**vars(order), "facing": {"x": order.facing.real, "y": order.facing.imag}}
            for order in update(_to_state(message))
        ]
        body = json.dumps({"state": message["state"], "actions": actions}).encode()
        output.write(len(body).to_bytes(4, "big") + body)
        output.flush()


def _messages() -> Iterator[dict[str, Any]]:
    """States arrive as bare JSON objects, with nothing between them."""
    decoder, pending = json.JSONDecoder(), ""
    with open(sys.stdin.fileno(), "rb", buffering=0) as source:
        while chunk := source.read(1 << 16):
            pending += chunk.decode()
            while pending := pending.lstrip():
                try:
                    message, end = decoder.raw_decode(pending)
                except json.JSONDecodeError:
                    break
                pending = pending[end:]
                yield message


def _point(point: dict[str, float]) -> complex:
    return complex(point["x"], point["y"])


def _to_state(message: dict[str, Any]) -> State:
    teams = [
        [
            Character(_point(c["position"]), _point(c["facing"]), c["status"], c["endurance"])
            for c in team
        ]
        for team in message["teams"]
    ]
    eggs = []
    for index, egg in enumerate(message["eggs"]):
        holder = egg["holder"] if egg["holder"] >= 0 else None
        eggs.append(Egg(_point(egg["position"]), egg["score"], holder))
        if holder is not None:
            teams[holder // 4][holder % 4].egg = index
    return State(message["state"] // 2, message["team"], teams, eggs)
