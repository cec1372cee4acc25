#ifndef PENTARENA_STEALTH_ACTIONS_H
#define PENTARENA_STEALTH_ACTIONS_H

#include "defs.h"

struct Actions {
    std::vector<Action> actions;

    void emplace(ActionType type, int target_id, Vec2 pos) {
        actions.push_back(Action(type));
        actions.back().target_id = target_id;
        actions.back().pos = pos;
    }

    void emplace(ActionType type, int target_id) { emplace(type, target_id, Vec2()); }
    void emplace(ActionType type, Vec2 pos) { emplace(type, -1, pos); }
};

#endif
