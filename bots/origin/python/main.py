"""A Battlefield: Origin starter. Every unit runs its own copy of this class.

Try it:  pentarena play origin path/to/this/folder
The `warfield` module is that of bots/origin/kit, which Pentarena runs it with.
"""

import random

from warfield import Direction, RobotController, RobotType

STEPS = Direction.all_directions()[1:]
# Squared, like every distance.
INVASION_RANGE = 9


class RobotPlayer:
    def __init__(self) -> None:
        self.heading = random.choice(STEPS)

    def run(self, rc: RobotController) -> RobotController:
        kind = rc.get_type().robot_type
        if kind == "base":
            self.build_and_bid(rc)
        elif rc.is_ready() and not self.strike(rc, kind):
            self.walk(rc)
        return rc

    def build_and_bid(self, rc: RobotController) -> None:
        kind, energy = random.choice([("miner", 63), ("troop", 80), ("troop", 80)])
        step = random.choice(STEPS)
        if rc.can_build_robot(RobotType(kind), step, energy):
            rc.build_robot(RobotType(kind), step, energy)
        if rc.get_energy() > 10:
            rc.charge(1 + rc.get_energy() // 50)

    def strike(self, rc: RobotController, kind: str) -> bool:
        """A soldier invades the first stranger in range, with a radius that just reaches it."""
        if kind != "troop":
            return False
        for other in rc.sense_nearby_robots(radius=INVASION_RANGE):
            if other.team.tag != rc.get_team().tag:
                rc.invade(rc.get_location().distance_to(other.location))
                return True
        return False

    def walk(self, rc: RobotController) -> None:
        if rc.on_the_map(rc.adjacent_location(self.heading)) and rc.can_move(self.heading):
            rc.move(self.heading)
        else:
            self.heading = random.choice(STEPS)
