#ifndef PENTARENA_STEALTH_RANDOMIZED_ATTACKER_STRATEGY_H
#define PENTARENA_STEALTH_RANDOMIZED_ATTACKER_STRATEGY_H

#include <set>

#include "strategy.h"

// Strikes anybody in range.
class RandomizedAttackerStrategy : public Strategy {
public:
    RandomizedAttackerStrategy() {}
    void generateActions(const PlayerSight& sight, Actions* actions) override;
    StrategyType getStrategyType() override { return Offensive; }
};

#endif
