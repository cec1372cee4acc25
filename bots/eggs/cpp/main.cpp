// A Golden Eggs starter: each character fetches the nearest egg and carries it home.
//
// Try it:  pentarena play eggs path/to/this/folder

#include <algorithm>
#include <vector>

#include "client.hpp"

using namespace eggs;

constexpr double REACH = 0.69;
constexpr double ARENA_RADIUS = 20;
constexpr double DEGREE = 3.14159265358979323846 / 180;

static Order fetch(const State& state, const Character& me, std::vector<int>& free) {
    const auto way_to = [&](int egg) { return state.eggs[egg].position - me.position; };
    const auto nearer = [&](int a, int b) { return abs(way_to(a)) < abs(way_to(b)); };
    const auto nearest = std::min_element(free.begin(), free.end(), nearer);
    if (nearest == free.end()) return {};
    const int egg = *nearest;
    free.erase(nearest);

    Point way = way_to(egg);
    if (abs(way) <= REACH) return {"stopped", {}, egg};
    // Walking into an egg trips, so the last step slants to end just within reach.
    if (abs(way) < 0.84) {
        const double cosine = (norm(way) + 0.2 * 0.2 - 0.64 * 0.64) / (2 * abs(way) * 0.2);
        way *= std::polar(1.0, std::acos(std::min(1.0, cosine)));
    }
    return {abs(way) > 2 && me.stamina > 1 ? "running" : "walking", way};
}

static Order deliver(const Character& me, Point homeward, int slot) {
    Order order{"walking", homeward * Point(ARENA_RADIUS + 3, 2 * slot - 3) - me.position};
    if (abs(me.position) > ARENA_RADIUS) order.drop = arg(homeward) + 1.2;
    return order;
}

static Orders update(const State& state) {
    const Point homeward = std::polar(1.0, (60 + 120 * state.team) * DEGREE);
    std::vector<int> free;
    for (int egg = 0; egg < 15; ++egg) {
        if (state.eggs[egg].holder < 0 && abs(state.eggs[egg].position) < ARENA_RADIUS - 1) free.push_back(egg);
    }
    Orders orders;
    for (int slot = 0; slot < 4; ++slot) {
        const Character& me = state.teams[state.team][slot];
        orders[slot] = me.egg < 0 ? fetch(state, me, free) : deliver(me, homeward, slot);
    }
    return orders;
}

int main() {
    run(update);
}
