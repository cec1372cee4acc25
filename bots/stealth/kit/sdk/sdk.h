#ifndef PENTARENA_STEALTH_SDK_H
#define PENTARENA_STEALTH_SDK_H

#include "actions.h"
#include "randomizer.h"
#include "router.h"
#include "strategy/blind_item_strategy.h"
#include "strategy/escape_strategy.h"
#include "strategy/focus_attack_strategy.h"
#include "strategy/patrol_strategy.h"
#include "strategy/randomized_attacker_strategy.h"
#include "strategy/stealth_strategy.h"
#include "strategy/tracer_strategy.h"

// The AI is linked into the program, so nothing needs exporting.
#define AI_API

namespace SDK {
bool reachable(Vec2 point);
std::vector<Vec2> routeTo(Vec2 start, Vec2 end);
float distanceTo(Vec2 start, Vec2 end);  // FINF if there is no way
float randX();
float randY();
Vec2 randPosition();  // perhaps inside a building
}  // namespace SDK

#endif
