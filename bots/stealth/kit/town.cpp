// Routes and random places, in the engine's own arithmetic.

#include <algorithm>
#include <limits>

#include "sdk/sdk.h"

// Pentarena defines this for the rules in play. The default is the contest's.
#ifndef PENTARENA_STEALTH_KEEP_MARGIN
#define PENTARENA_STEALTH_KEEP_MARGIN false
#endif

namespace {

struct Building {
    float left, bottom, right, top;

    Building grown(float by) const { return {left - by, bottom - by, right + by, top + by}; }
    bool contains(Vec2 point) const { return left <= point.x && point.x <= right && bottom <= point.y && point.y <= top; }
    Vec2 corner(int index) const { return Vec2(index & 2 ? right : left, (index + 1) & 2 ? top : bottom); }
};

// An AI's globals may ask for a route before ours would have been constructed.
const std::vector<Building>& buildings() {
    static const std::vector<Building> all = {PENTARENA_STEALTH_BUILDINGS};
    return all;
}

constexpr float NO_WAY = std::numeric_limits<float>::infinity();
// How far a leg stays from a wall: a hair less than the margin, so that it may run along its edge.
constexpr float CLEARANCE = PENTARENA_STEALTH_KEEP_MARGIN && !pentarena::RULES.judge_routes ? ObsBorder - 2 * EPS : 0;

bool on_the_map(Vec2 point) {
    return point.x >= 0 && point.x <= MapWidth && point.y >= 0 && point.y <= MapHeight;
}

bool touches_a_side(Vec2 a, Vec2 b, const Building& building) {
    for (int side = 0; side < 4; side++) {
        const Vec2 c = building.corner(side), d = building.corner(side + 1);
        if (((c - a) * (c - d)) * ((c - b) * (c - d)) <= EPS && ((a - c) * (a - b)) * ((a - d) * (a - b)) <= EPS)
            return true;
    }
    return false;
}

bool meets(Vec2 a, Vec2 b, const Building& building) {
    bool left = false, right = false;
    for (int index = 0; index < 4; index++) {
        const float side = (building.corner(index) - a) * (b - a);
        left |= side <= 0, right |= side >= 0;
    }
    return left && right && std::max(a.x, b.x) >= building.left && std::min(a.x, b.x) <= building.right &&
           std::max(a.y, b.y) >= building.bottom && std::min(a.y, b.y) <= building.top;
}

// A route's first leg is given its `start`, since a start inside a margin may cross it to get out.
float leg(Vec2 a, Vec2 b, const Vec2* start = nullptr) {
    for (const Building& building : buildings()) {
        Building obstacle = building.grown(CLEARANCE);
        if (start && obstacle.contains(*start)) obstacle = building;
        if (pentarena::RULES.judge_routes ? touches_a_side(a, b, obstacle) : meets(a, b, obstacle)) return NO_WAY;
    }
    return (a - b).length();
}

}  // namespace

Router* Router::getInstance() {
    static Router router;
    return &router;
}

Router::Router() {
    for (const Building& building : buildings())
        for (int index = 0; index < 4; index++) {
            const Vec2 corner = building.grown(ObsBorder).corner(index);
            if (on_the_map(corner)) waypoints_.push_back(corner);
        }
    legs_.assign(waypoints_.size(), std::vector<float>(waypoints_.size(), NO_WAY));
    for (size_t b = 0; b < waypoints_.size(); b++)
        for (size_t a = 0; a < b; a++) legs_[a][b] = legs_[b][a] = leg(waypoints_[a], waypoints_[b]);
}

bool Router::Reachable(Vec2 point) {
    for (const Building& building : buildings()) {
        const Building barred = building.grown(ObsBorder).grown(pentarena::RULES.judge_routes ? EPS : -EPS);
        if (barred.left < point.x && point.x < barred.right && barred.bottom < point.y && point.y < barred.top)
            return false;
    }
    return on_the_map(point);
}

std::vector<Vec2> Router::Route(Vec2 start, Vec2 end) {
    if (!Reachable(end)) return {};
    if ((start - end).length() < EPS) return {end};
    const int goal = static_cast<int>(waypoints_.size());
    std::vector<float> costs;
    for (Vec2 waypoint : waypoints_) costs.push_back(leg(waypoint, start, &start));
    costs.push_back(leg(start, end, &start));
    std::vector<int> previous(goal + 1, -1);
    std::vector<bool> settled(goal + 1, false);
    for (;;) {
        int node = -1;
        for (int other = 0; other <= goal; other++)
            if (!settled[other] && costs[other] < (node < 0 ? NO_WAY : costs[node])) node = other;
        if (node < 0) return {};
        if (node == goal) break;
        settled[node] = true;
        for (int other = 0; other <= goal; other++) {
            const float cost = costs[node] + (other == goal ? leg(waypoints_[node], end) : legs_[node][other]);
            if (cost < costs[other]) costs[other] = cost, previous[other] = node;
        }
    }
    std::vector<Vec2> route = {end};
    for (int node = previous[goal]; node >= 0; node = previous[node]) route.push_back(waypoints_[node]);
    std::reverse(route.begin(), route.end());
    return route;
}

Vec2 Router::availablePosition() {
    for (;;) {
        const Vec2 point = SDK::randPosition();
        if (Reachable(point)) return point;
    }
}

Randomizer* Randomizer::getInstance() {
    static Randomizer randomizer;
    return &randomizer;
}

Randomizer::Randomizer() : engine_(std::random_device()()) {}
float Randomizer::randXAxis() { return std::uniform_real_distribution<float>(0, MapWidth)(engine_); }
float Randomizer::randYAxis() { return std::uniform_real_distribution<float>(0, MapHeight)(engine_); }
Vec2 Randomizer::randPosition() { return Vec2(randXAxis(), randYAxis()); }
float Randomizer::randSpawnRnd() { return std::uniform_real_distribution<float>(0, RespawnRndMax)(engine_); }
int Randomizer::randWaitTime() { return std::uniform_int_distribution<int>(WanderIntervalLB, WanderIntervalUB)(engine_); }

bool SDK::reachable(Vec2 point) { return Router::getInstance()->Reachable(point); }
std::vector<Vec2> SDK::routeTo(Vec2 start, Vec2 end) { return Router::getInstance()->Route(start, end); }
float SDK::randX() { return Randomizer::getInstance()->randXAxis(); }
float SDK::randY() { return Randomizer::getInstance()->randYAxis(); }
Vec2 SDK::randPosition() { return Randomizer::getInstance()->randPosition(); }

float SDK::distanceTo(Vec2 start, Vec2 end) {
    const std::vector<Vec2> route = routeTo(start, end);
    float distance = 0;
    for (Vec2 turn : route) distance += (turn - start).length(), start = turn;
    return route.empty() ? FINF : distance;
}
