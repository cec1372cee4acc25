#ifndef PENTARENA_STEALTH_ESCAPE_STRATEGY_H
#define PENTARENA_STEALTH_ESCAPE_STRATEGY_H

#include <set>

#include "strategy.h"

// Stands still, which is all that the contest's did when it returned at all.
class EscapeStrategy : public Strategy {
public:
    EscapeStrategy(int = 10) {}
    void generateActions(const PlayerSight& sight, Actions* actions) override;
    StrategyType getStrategyType() override { return Defensive; }
};

#endif
