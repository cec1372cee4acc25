#ifndef PENTARENA_STEALTH_FOCUS_ATTACK_STRATEGY_H
#define PENTARENA_STEALTH_FOCUS_ATTACK_STRATEGY_H

#include <set>

#include "strategy.h"

// Strikes and bombs one figure, or else the nearest. It never moves.
class FocusAttackStrategy : public Strategy {
public:
    FocusAttackStrategy() {}
    void setTarget(int alias) { target_ = alias; }
    void generateActions(const PlayerSight& sight, Actions* actions) override;
    StrategyType getStrategyType() override { return Offensive; }

private:
    int target_ = -1;
};

#endif
