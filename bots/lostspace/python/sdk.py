"""A client for Lost in Space, with the names of the contest's Python SDK.

Subclass `AIClient`, write `play`, and call `run`. The turn ends when `play` returns.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from typing import Any

from station import CAPSULE, SPAWNS, Pos, Station, to_pos

Message = dict[str, Any]

ALIVE, DEAD, ESCAPED, SKIPPING, ESCAPING, FAULTED = range(6)
DETECT_COOLDOWN = 5
UNSEEN: Pos = (-1, -1, -1)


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

    def attack(self, pos: Sequence[int], id: int) -> Message:
        return self._act("attack", list(pos), id)

    def interact(self, kind: str, capsule: bool = False) -> Message:
        """Uses the "KeyMachine", takes a "Box", or enters or leaves the "EscapeCapsule"."""
        flag = [bool(capsule)] if kind == "EscapeCapsule" else []
        reply = self._act("interact", kind, *flag)
        if reply["success"] and kind == "KeyMachine":
            self._set_status(SKIPPING)
        elif reply["success"] and kind == "EscapeCapsule":
            self._set_status(ESCAPING if capsule else ALIVE)
        return reply

    def view_box(self, box_type: str, tool_type: str | None = None) -> Message:
        """Takes a "Box", or from "Materials" one "Kit", "Transport", "LandMine" or "Sticky"."""
        return self._act("interact", box_type, *([tool_type] if box_type == "Materials" else []))

    def put_trap(self, kind: str) -> Message:
        reply = self._act("trap", kind)
        if reply["success"]:
            self.items[kind] -= 1
            self._traps[kind].append(self.get_my_pos())
        return reply

    def use_tool(self, kind: str, transport_pos: Sequence[int] | None = None) -> Message:
        """Uses a "Kit", or a "Transport" to blink to an adjacent room."""
        if kind == "Transport" and transport_pos is not None:
            reply = self._arrive(transport_pos, self._act("tool", kind, list(transport_pos)))
        else:
            reply = self._act("tool", kind)
        if reply["success"]:
            self.items[kind] -= 1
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

    def get_other_pos(self, id: int) -> Pos:
        """`UNSEEN` unless that player stands on this floor."""
        present = self._statuses[id] in (ALIVE, SKIPPING, ESCAPING)
        return self._positions[id] if present else UNSEEN

    def get_other_hp(self, id: int) -> int:
        return self._hp[id]

    def get_other_keys(self, id: int) -> list[int]:
        return list(self._keys[id])

    def get_other_status(self, id: int) -> int:
        return self._statuses[id]

    def get_neighbors(self, pos: Sequence[int]) -> list[Pos]:
        """The rooms that one move reaches now, elevator stops included."""
        return self.station.exits(to_pos(pos), self.round)

    def get_check_cd(self) -> int:
        """Rounds until `detect` is allowed again."""
        return max(0, self._detect_from - self.round)

    def get_spawn_pos(self, id: int) -> Pos:
        return SPAWNS[id]

    def get_escape_pos(self) -> Pos:
        return CAPSULE

    def get_landmine_pos(self) -> list[Pos]:
        return list(self._traps["LandMine"])

    def get_sticky_pos(self) -> list[Pos]:
        return list(self._traps["Sticky"])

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
            return {"type": "action", "success": False}
        self._send({"type": "action", "action": action})
        while (reply := self._receive())["type"] not in ("action", "format error"):
            self._note(reply)
        if reply["type"] == "format error":
            raise ValueError(f"not a command: {list(action)}")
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
        if reply["view"]:
            self._forget_floor()
        for room, has_box, *company in reply["view"]:
            if has_box:
                self.boxes.add(to_pos(room))
            for seat in company[0] if company else []:
                self._positions[seat] = to_pos(room)
        self._positions[self._seat] = to_pos(pos)
        self._set_status(reply["status"])
        return reply

    def _forget_floor(self) -> None:
        self._positions = [UNSEEN] * 4
        self.boxes.clear()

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
        if pos[2] != self.get_my_pos()[2]:
            self._forget_floor()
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
