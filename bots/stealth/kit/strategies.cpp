// The seven ready-made strategies.

#include <algorithm>

#include "sdk/sdk.h"

namespace {

float distance_to(const PlayerSight& sight, const PUnitInfo& unit) { return (unit.pos - sight.pos).length(); }

const PUnitInfo* find(const PlayerSight& sight, int alias) {
    for (const PUnitInfo& unit : sight.unitInSight)
        if (unit.id == alias) return &unit;
    return nullptr;
}

// Nearest first.
std::vector<const PUnitInfo*> within(const PlayerSight& sight, float range) {
    std::vector<const PUnitInfo*> units;
    for (const PUnitInfo& unit : sight.unitInSight)
        if (distance_to(sight, unit) <= range) units.push_back(&unit);
    std::stable_sort(units.begin(), units.end(), [&](const PUnitInfo* a, const PUnitInfo* b) {
        return distance_to(sight, *a) < distance_to(sight, *b);
    });
    return units;
}

const PUnitInfo* nearest(const PlayerSight& sight) {
    return sight.unitInSight.empty() ? nullptr : within(sight, FINF).front();
}

float fraction() { return SDK::randX() / MapWidth; }
int below(int bound) { return std::min(static_cast<int>(fraction() * bound), bound - 1); }

// Returns whether `period` allows a use in this round, and notes it.
bool take_turn(int& last, int round, int period) {
    if (last >= 0 && (round - last) % period != 0) return false;
    last = round;
    return true;
}

}  // namespace

void StealthStrategy::generateActions(const PlayerSight& sight, Actions* actions) {
    CHECK_DISABLED
    if (sight.hp <= bound_ && sight.canSuckAttack && !sight.unitInSight.empty()) {
        const std::vector<const PUnitInfo*> in_range = within(sight, SuckRange);
        if (in_range.empty()) {
            const PUnitInfo* prey = nearest(sight);
            actions->emplace(SelectDestination, prey->pos + prey->velocity);
        } else {
            actions->emplace(SuckAttack, in_range.back()->id);
            actions->emplace(SelectDestination, sight.pos - in_range.back()->velocity * 10);
        }
    } else if (sight.velocity == Vec2()) {
        if (walked_) {
            rest_ends_ = sight.round + Randomizer::getInstance()->randWaitTime();
            walked_ = false;
        } else if (sight.round >= rest_ends_) {
            actions->emplace(SelectDestination, Router::getInstance()->availablePosition());
            walked_ = true;
        }
    }
}

void FocusAttackStrategy::generateActions(const PlayerSight& sight, Actions* actions) {
    CHECK_DISABLED
    const PUnitInfo* target = find(sight, target_);
    if (!target && !(target = nearest(sight))) return;
    target_ = target->id;
    if (sight.canSuckAttack && distance_to(sight, *target) <= SuckRange) actions->emplace(SuckAttack, target_);
    if (sight.canUseBomb) {
        if (sight.bombCount == 0) actions->emplace(BuyItem, BombItem);
        actions->emplace(UseItem, BombItem, target->pos);
    }
}

PatrolStrategy::PatrolStrategy() : next_(below(5)) {}

void PatrolStrategy::generateActions(const PlayerSight& sight, Actions* actions) {
    CHECK_DISABLED
    if (sight.round % 40 != 1) return;
    const Vec2 places[5] = {Vec2(27, 82), Vec2(16, 46), Vec2(23, 7), Vec2(40, 55), Vec2(55, 84)};
    actions->emplace(SelectDestination, places[next_] + Vec2(4 * fraction() - 2, 4 * fraction() - 2));
    next_ = (next_ + 1) % 5;
}

void RandomizedAttackerStrategy::generateActions(const PlayerSight& sight, Actions* actions) {
    CHECK_DISABLED
    const std::vector<const PUnitInfo*> in_range = within(sight, SuckRange);
    if (sight.canSuckAttack && !in_range.empty())
        actions->emplace(SuckAttack, in_range[below(static_cast<int>(in_range.size()))]->id);
}

void BlindItemStrategy::generateActions(const PlayerSight& sight, Actions* actions) {
    CHECK_DISABLED
    int gold = sight.gold;
    if (gold >= BombPrice && take_turn(last_bomb_, sight.round, BombCD)) {
        gold -= BombPrice;
        actions->emplace(BuyItem, BombItem);
        actions->emplace(UseItem, BombItem, SDK::randPosition());
    }
    if (gold >= WardPrice && take_turn(last_ward_, sight.round, WardCD)) {
        actions->emplace(BuyItem, WardItem);
        actions->emplace(UseItem, WardItem, sight.pos);
    }
}

void TracerStrategy::generateActions(const PlayerSight& sight, Actions* actions) {
    CHECK_DISABLED
    Vec2 step;
    if (const PUnitInfo* target = find(sight, target_)) {
        const Vec2 ahead = target->pos + target->velocity;
        const Vec2 way = (SDK::reachable(ahead) ? ahead : target->pos) - sight.pos;
        if (way.length() > std::max(distance_, 0.0f))
            step = way / way.length() * std::min(way.length() - distance_, PlayerVelocity);
    }
    actions->emplace(SelectDestination, sight.pos + step);
}

void EscapeStrategy::generateActions(const PlayerSight& sight, Actions* actions) {
    CHECK_DISABLED
    actions->emplace(SelectDestination, sight.pos);
}
