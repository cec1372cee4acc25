// A STEALTH starter: passes for a villager, feeds in passing, and bombs whoever stands too long.
//
// Try it:  pentarena play stealth path/to/playerAI.cpp
// The headers are those of bots/stealth/kit, which Pentarena builds it with.

#include "sdk/sdk.h"

static StealthStrategy disguise(30);
static int rounds_still[8193];  // by alias

extern "C" AI_API void playerAI(const PlayerSight sight, Actions* actions) {
    for (const PUnitInfo& unit : sight.unitInSight) {
        int& still = rounds_still[unit.id];
        still = unit.velocity.x == 0 && unit.velocity.y == 0 ? still + 1 : 0;
        if (still > WanderIntervalUB + 1 && sight.canUseBomb && sight.gold >= BombPrice) {
            actions->emplace(BuyItem, BombItem);
            actions->emplace(UseItem, BombItem, unit.pos);
            break;
        }
        if (sight.canSuckAttack && sight.hp < PlayerHP && (unit.pos - sight.pos).length() <= SuckRange)
            actions->emplace(SuckAttack, unit.id);
    }
    disguise.generateActions(sight, actions);
}
