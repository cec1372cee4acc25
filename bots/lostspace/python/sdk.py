"""A client for Lost in Space, with the names of the contest's Python SDK.

Subclass `AIClient`, write `play`, and call `run`. The turn ends when `play` returns.

A position is x, y, floor, although the contest's SDK page puts the floor first. Pass a list or a
tuple; the positions that you get back compare equal to both.
"""

from __future__ import annotations

import functools
import json
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from station import CAPSULE, KEY_MACHINES, SPAWNS, Pos, Station, to_pos

Message = dict[str, Any]
Method = TypeVar("Method", bound=Callable[..., Any])

ALIVE, DEAD, ESCAPED, SKIPPING, ESCAPING, FAULTED = range(6)
DETECT_COOLDOWN = 5
UNSEEN: Pos = to_pos((-1, -1, -1))


@dataclass
class Node:
    """A room, the things in it by the names that `interact` takes, and the players in it."""

    pos: Sequence[int] = UNSEEN
    interprops: list[str] = field(default_factory=list)
    player: list[int] = field(default_factory=list)


@dataclass
class Edge:
    """A corridor, which leads both ways."""

    stpos: Sequence[int] = UNSEEN
    edpos: Sequence[int] = UNSEEN


@dataclass
class Tool:
    """A player's items. The number of a trap is `[unplaced, placed]`."""

    landmine_number: list[int] = field(default_factory=lambda: [0, 0])
    landmine_pos: list[Pos] = field(default_factory=list)
    sticky_number: list[int] = field(default_factory=lambda: [0, 0])
    sticky_pos: list[Pos] = field(default_factory=list)
    kit: int = 0
    transport: int = 0


@dataclass
class Player:
    id: int = 0
    status: int = ALIVE
    hp: int = 200
    keys: list[int] = field(default_factory=list)
    tools: Tool = field(default_factory=Tool)


@dataclass
class View:
    """The rooms of one floor."""

    self_nodes: list[Node] = field(default_factory=list)


def _keyword_alias(alias: str, name: str) -> Callable[[Method], Method]:
    """Lets a method's argument `name` be passed as `alias` too."""

    def decorate(method: Method) -> Method:
        @functools.wraps(method)
        def call(*args: Any, **keywords: Any) -> Any:
            if alias in keywords:
                keywords[name] = keywords.pop(alias)
            return method(*args, **keywords)

        return cast(Method, call)

    return decorate


def _wire_name(item: str) -> str:
    """The contest's SDK page also writes "Landmine"."""
    return "LandMine" if item == "Landmine" else item


def _refusal() -> Message:
    return {"type": "action", "success": False}


class AIClient:
    def __init__(self) -> None:
        # The protocol keeps the real stdout, so that `print` is safe: it goes to stderr.
        self._input = sys.stdin.buffer
        self._output = sys.stdout.buffer
        sys.stdout = sys.stderr

        self.station = Station.load()
        self.round = 0
        self.status = ALIVE
        self.items = {"LandMine": 0, "Sticky": 0, "Kit": 0, "Transport": 0}
        self.boxes: set[Pos] = set()
        self._seat = 0
        self._hp = [200] * 4
        self._statuses = [ALIVE] * 4
        self._keys = [[seat] for seat in range(4)]
        self._positions = list(SPAWNS)
        self._traps: dict[str, list[Pos]] = {"LandMine": [], "Sticky": []}
        self._detect_from = 0
        self._turn_open = False
        self._finished = True

    def play(self) -> None:
        """Plays one turn: one main action, and any number of minor ones."""
        raise NotImplementedError

    def run(self) -> None:
        while True:
            message = self._receive()
            self._note(message)
            if message["type"] == "roundbegin" and message.get("status") in (ALIVE, ESCAPING):
                self._turn_open, self._finished = True, False
                self.play()
                self.end_turn()

    # Actions. Each returns the reply, whose "success" says whether it was accepted.

    def move(self, pos: Sequence[int]) -> Message:
        return self._arrive(pos, self._act("move", list(pos)))

    @_keyword_alias("id", "player_id")
    def attack(self, pos: Sequence[int], player_id: int) -> Message:
        return self._act("attack", list(pos), player_id)

    @_keyword_alias("kind", "tool_type")
    def interact(self, tool_type: str, capsule: bool = True) -> Message:
        """Uses the "KeyMachine", takes a "Box", or boards the "EscapeCapsule".

        With `capsule=False`, it leaves the capsule instead.
        """
        if tool_type == "Console":
            return _refusal()  # the contest's SDK page names it, but no room has one
        flag = [bool(capsule)] if tool_type == "EscapeCapsule" else []
        reply = self._act("interact", tool_type, *flag)
        if reply["success"] and tool_type == "KeyMachine":
            self._set_status(SKIPPING)
        elif reply["success"] and tool_type == "EscapeCapsule":
            self._set_status(ESCAPING if capsule else ALIVE)
        return reply

    def view_box(self, box_type: str, tool_type: str | None = None) -> Message:
        """Takes a "Box", or from "Materials" one "Kit", "Transport", "LandMine" or "Sticky"."""
        item = [_wire_name(tool_type or "")] if box_type == "Materials" else []
        return self._act("interact", box_type, *item)

    @_keyword_alias("kind", "trap_type")
    def put_trap(self, trap_type: str) -> Message:
        """Lays a "LandMine" or a "Sticky" in this room."""
        name = _wire_name(trap_type)
        reply = self._act("trap", name)
        if reply["success"]:
            self.items[name] -= 1
            self._traps[name].append(self.get_my_pos())
        return reply

    @_keyword_alias("kind", "tool_type")
    def use_tool(self, tool_type: str, transport_pos: Sequence[int] | None = None) -> Message:
        """Uses a "Kit", or a "Transport" to blink to an adjacent room."""
        if tool_type != "Transport":
            reply = self._act("tool", tool_type)
        elif transport_pos:
            reply = self._arrive(transport_pos, self._act("tool", tool_type, list(transport_pos)))
        else:
            reply = _refusal()
        if reply["success"]:
            self.items[tool_type] -= 1
        return reply

    def detect(self, pos: Sequence[int]) -> Message:
        reply = self._act("detect", list(pos))
        if reply["success"]:
            self._detect_from = self.round + DETECT_COOLDOWN
        return reply

    def end_turn(self) -> None:
        # Sent even if the rules have ended the turn, or the host would wait a moment for it.
        if not self._finished:
            self._turn_open, self._finished = False, True
            self._send({"type": "finish"})

    # Queries, answered from what this seat has been told.

    def get_my_num(self) -> int:
        return self._seat

    def get_my_pos(self) -> Pos:
        return self._positions[self._seat]

    def get_my_hp(self) -> int:
        return self._hp[self._seat]

    def get_keys(self) -> list[int]:
        return list(self._keys[self._seat])

    @_keyword_alias("id", "player_id")
    def get_other_pos(self, player_id: int) -> Pos:
        """`UNSEEN` unless that player stands on this floor."""
        present = self._statuses[player_id] in (ALIVE, SKIPPING, ESCAPING)
        return self._positions[player_id] if present else UNSEEN

    @_keyword_alias("id", "player_id")
    def get_other_hp(self, player_id: int) -> int:
        return self._hp[player_id]

    @_keyword_alias("id", "player_id")
    def get_other_keys(self, player_id: int) -> list[int]:
        return list(self._keys[player_id])

    @_keyword_alias("id", "player_id")
    def get_other_status(self, player_id: int) -> int:
        return self._statuses[player_id]

    def get_neighbors(self, pos: Sequence[int]) -> list[Pos]:
        """The rooms that one move reaches now, elevator stops included."""
        return self.station.exits(to_pos(pos), self.round)

    def get_check_cd(self) -> int:
        """Rounds until `detect` is allowed again."""
        return max(0, self._detect_from - self.round)

    @_keyword_alias("id", "player_id")
    def get_spawn_pos(self, player_id: int) -> Pos:
        return SPAWNS[player_id]

    def get_escape_pos(self) -> Pos:
        return CAPSULE

    def get_landmine_pos(self) -> list[Pos]:
        return list(self._traps["LandMine"])

    def get_sticky_pos(self) -> list[Pos]:
        return list(self._traps["Sticky"])

    def get_player(self, player_id: int | None = None) -> Player:
        """This player, or another. A rival's items are secret, so its `tools` are empty."""
        seat = self._seat if player_id is None else player_id
        player = Player(seat, self._statuses[seat], self._hp[seat], list(self._keys[seat]))
        if seat == self._seat:
            mines, slimes = self.get_landmine_pos(), self.get_sticky_pos()
            player.tools = Tool(
                landmine_number=[self.items["LandMine"], len(mines)],
                landmine_pos=mines,
                sticky_number=[self.items["Sticky"], len(slimes)],
                sticky_pos=slimes,
                kit=self.items["Kit"],
                transport=self.items["Transport"],
            )
        return player

    def get_view(self) -> View:
        """Every room of this floor, with the rivals in it."""
        floor = self.get_my_pos()[2]
        rooms = sorted(room for room in self.station.adjacent if room[2] == floor)
        return View([self._node(room) for room in rooms])

    def get_edges(self) -> list[Edge]:
        """Every corridor of the station, once."""
        adjacent = self.station.adjacent
        return [Edge(a, b) for a in sorted(adjacent) for b in adjacent[a] if a < b]

    def _node(self, room: Pos) -> Node:
        things = {
            "KeyMachine": room in KEY_MACHINES,
            "Materials": room in self.station.supplies,
            "EscapeCapsule": room == CAPSULE,
            "Box": room in self.boxes,
        }
        rivals = [seat for seat in range(4) if seat != self._seat]
        return Node(
            room,
            [name for name, is_here in things.items() if is_here],
            [seat for seat in rivals if self.get_other_pos(seat) == room],
        )

    # The wire.

    def _send(self, message: Message) -> None:
        body = json.dumps({**message, "state": self.round}).encode()
        self._output.write(len(body).to_bytes(4, "big") + body)
        self._output.flush()

    def _receive(self) -> Message:
        length = self._input.read(4)
        if len(length) < 4:
            sys.exit(0)
        message: Message = json.loads(self._input.read(int(length)))
        return message

    def _act(self, *action: object) -> Message:
        # The rules may have ended the turn, and then no reply would come.
        if not self._turn_open:
            return _refusal()
        self._send({"type": "action", "action": action})
        while (reply := self._receive())["type"] not in ("action", "format error"):
            self._note(reply)
        if reply["type"] == "format error":
            print(f"not a command: {list(action)}", file=sys.stderr)
            return _refusal()
        self._hp[self._seat] = reply.get("hp", self.get_my_hp())
        self._keys[self._seat] = reply.get("keys", self.get_keys())
        self.items.update(reply.get("tools", {}))
        return reply

    def _set_status(self, status: int) -> None:
        self.status = self._statuses[self._seat] = status
        self._turn_open &= status == ALIVE

    def _arrive(self, pos: Sequence[int], reply: Message) -> Message:
        if not reply["success"]:
            return reply
        self._forget_other_floors(pos[2])
        for room, has_box, *company in reply["view"]:
            if has_box:
                self.boxes.add(to_pos(room))
            for seat in company[0] if company else []:
                self._positions[seat] = to_pos(room)
        self._positions[self._seat] = to_pos(pos)
        self._set_status(reply["status"])
        return reply

    def _forget_other_floors(self, floor: int) -> None:
        self._positions = [pos if pos[2] == floor else UNSEEN for pos in self._positions]
        self.boxes.difference_update([room for room in self.boxes if room[2] != floor])

    def _note(self, message: Message) -> None:
        kind = message["type"]
        if kind == "id":
            self._seat = message["id"]
        elif kind == "roundbegin":
            self.round = message["state"]
            if message["inturn"] == self._seat:
                self._note_own_turn(message)
        elif kind == "box_disappear":
            self.boxes.discard(to_pos(message["pos"]))
        elif kind == "offround":
            self._note_event(message["content"])

    def _note_own_turn(self, message: Message) -> None:
        pos = to_pos(message["pos"])
        # After a respawn, the news of the new floor has come before this message.
        self._forget_other_floors(pos[2])
        self._positions[self._seat] = pos
        self.status = message["status"]
        for player in [{**message, "player_id": self._seat}, *message["others"]]:
            seat = player["player_id"]
            self._hp[seat], self._keys[seat] = player["hp"], player["keys"]
            self._statuses[seat] = player["status"]
        for name, held in message["tools"].items():
            if name in self._traps:
                self.items[name] = held[0]
                self._traps[name] = [to_pos(room) for room in held[2:]]
            else:
                self.items[name] = held

    def _note_event(self, content: list[Any]) -> None:
        if content[0] == "died" and content[1] != self._seat:
            self._positions[content[1]] = UNSEEN
        elif content[0] == "see" and content[1] != "interprops_status_update":
            self._positions[content[3]] = to_pos(content[2])
        elif content[0] == "see" and content[4] == "appear":
            self.boxes.add(to_pos(content[2]))
        elif content[0] == "see":
            self.boxes.discard(to_pos(content[2]))
