#ifndef PENTARENA_STEALTH_PATROL_STRATEGY_H
#define PENTARENA_STEALTH_PATROL_STRATEGY_H

#include <set>

#include "strategy.h"

// Goes round five places, setting off every 40 rounds.
class PatrolStrategy : public Strategy {
public:
    PatrolStrategy();
    void generateActions(const PlayerSight& sight, Actions* actions) override;
    StrategyType getStrategyType() override { return Neutral; }

private:
    int next_;
};

#endif
