#ifndef PENTARENA_STEALTH_STEALTH_STRATEGY_H
#define PENTARENA_STEALTH_STEALTH_STRATEGY_H

#include <set>

#include "strategy.h"

// Walks and rests like a villager, and feeds once its health is down to the bound.
class StealthStrategy : public Strategy {
public:
    StealthStrategy(int hp_lower_bound = 20) : bound_(hp_lower_bound) {}
    void generateActions(const PlayerSight& sight, Actions* actions) override;
    StrategyType getStrategyType() override { return Defensive; }

private:
    int bound_, rest_ends_ = 0;
    bool walked_ = false;
};

#endif
