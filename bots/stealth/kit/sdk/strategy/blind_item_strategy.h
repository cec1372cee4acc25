#ifndef PENTARENA_STEALTH_BLIND_ITEM_STRATEGY_H
#define PENTARENA_STEALTH_BLIND_ITEM_STRATEGY_H

#include <set>

#include "strategy.h"

// Throws bombs at random and plants wards at its feet, as gold allows.
class BlindItemStrategy : public Strategy {
public:
    BlindItemStrategy() {}
    void generateActions(const PlayerSight& sight, Actions* actions) override;
    StrategyType getStrategyType() override { return Neutral; }

private:
    int last_bomb_ = -1, last_ward_ = -1;
};

#endif
