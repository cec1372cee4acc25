// A Lost in Space starter: fetches the keys, finishes off the wounded, and escapes.
//
// Try it:  pentarena play lostspace path/to/this/folder

#include "client.hpp"

using namespace lostspace;

constexpr int ATTACK_DAMAGE = 70;
constexpr int KIT_HEALING = 100;

static bool finish_off_a_rival(Client& game) {
    for (int id = 0; id < 4; ++id) {
        const Player& rival = game.players[id];
        const bool in_reach = id != game.seat && rival.pos && game.station.in_reach(*game.me().pos, *rival.pos);
        if (in_reach && rival.hp <= ATTACK_DAMAGE) return game.attack(*rival.pos, id);
    }
    return false;
}

static void play(Client& game) {
    const Player& me = game.me();
    if (me.status == ESCAPING || finish_off_a_rival(game)) return;

    const Pos here = *me.pos;
    std::set<Pos> machines;
    for (int key = 0; key < 4; ++key) {
        if (!me.keys.count(key)) machines.insert({SPAWNS[key], {SPAWNS[key][0], SPAWNS[key][1], 2}});
    }
    if (me.hp <= KIT_HEALING && game.items["Kit"] > 0) {
        game.use_kit();
    } else if (game.boxes.count(here)) {
        game.take_box();
    } else if (machines.count(here)) {
        game.use_key_machine();
    } else if (machines.empty() && here == CAPSULE) {
        game.enter_capsule();
    } else {
        const std::set<Pos> goals = machines.empty() ? std::set<Pos>{CAPSULE} : machines;
        const std::vector<Pos> route = game.station.route(here, goals, game.round);
        if (!route.empty()) game.move(route.front());
    }
}

int main() {
    Client().run(play);
}
