#ifndef PENTARENA_STEALTH_STRATEGY_H
#define PENTARENA_STEALTH_STRATEGY_H

#include "../actions.h"

#define CHECK_DISABLED \
    if (this->disabled) { \
        return; \
    }

enum StrategyType { Defensive, Neutral, Offensive };

class Strategy {
public:
    Strategy() : disabled(false), magic(MAGIC) {}
    virtual ~Strategy() {}

    virtual void generateActions(const PlayerSight& sight, Actions* actions) = 0;
    virtual StrategyType getStrategyType() { return Neutral; }
    void Disable() { disabled = true; }
    void Enable() { disabled = false; }

protected:
    bool disabled;
    unsigned int magic;
};

#endif
