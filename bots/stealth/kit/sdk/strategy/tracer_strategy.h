#ifndef PENTARENA_STEALTH_TRACER_STRATEGY_H
#define PENTARENA_STEALTH_TRACER_STRATEGY_H

#include <set>

#include "strategy.h"

// Follows a figure at a distance.
class TracerStrategy : public Strategy {
public:
    TracerStrategy(int target = -1, float distance = 5) : target_(target), distance_(distance) {}
    void setTarget(int alias) { target_ = alias; }
    void setDistance(int distance) { distance_ = distance; }
    void generateActions(const PlayerSight& sight, Actions* actions) override;
    StrategyType getStrategyType() override { return Offensive; }

private:
    int target_;
    float distance_;
};

#endif
