"""A Lost in Space starter: fetches the keys, finishes off the wounded, and escapes.

Try it:  pentarena play lostspace path/to/this/folder
"""

from sdk import ESCAPING, AIClient
from station import KEY_MACHINES

ATTACK_DAMAGE = 70
KIT_HEALING = 100


class Starter(AIClient):
    def play(self) -> None:
        if self.status == ESCAPING:
            return
        here, keys = self.get_my_pos(), self.get_keys()
        if self.finish_off_a_rival():
            return
        machines = [pos for pos, key in KEY_MACHINES.items() if key not in keys]
        if self.get_my_hp() <= KIT_HEALING and self.items["Kit"]:
            self.use_tool("Kit")
        elif here in self.boxes:
            self.view_box("Box")
        elif here in machines:
            self.interact("KeyMachine")
        elif here == self.get_escape_pos() and not machines:
            self.interact("EscapeCapsule", capsule=True)
        elif route := self.station.route(here, machines or [self.get_escape_pos()], self.round):
            self.move(route[0])

    def finish_off_a_rival(self) -> bool:
        here = self.get_my_pos()
        for seat in range(4):
            pos = self.get_other_pos(seat)
            in_reach = seat != self.get_my_num() and pos in [here, *self.station.adjacent[here]]
            if in_reach and self.get_other_hp(seat) <= ATTACK_DAMAGE:
                return bool(self.attack(pos, seat)["success"])
        return False


if __name__ == "__main__":
    Starter().run()
