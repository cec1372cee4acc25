// A client for Golden Eggs. Stdout belongs to the protocol: log to std::cerr.
#pragma once

#include <array>
#include <cmath>
#include <complex>
#include <cstdio>
#include <functional>
#include <optional>
#include <sstream>
#include <string>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

namespace eggs {

using Point = std::complex<double>;  // x + yi, in metres from the centre

struct Character {
    Point position, facing;
    std::string status;  // "stopped", "walking", "running" or "slipped"
    double stamina = 0;
    int egg = -1;
};

struct Egg {
    Point position;
    int value = 0;
    int holder = -1;  // four times the team, plus the slot
};

struct State {
    int round = 0;
    int team = 0;
    std::array<std::array<Character, 4>, 3> teams;
    std::array<Egg, 15> eggs;
};

struct Order {
    std::string action = "stopped";  // or "walking" or "running"
    Point facing{};
    std::optional<int> grab{};     // an egg's index
    std::optional<double> drop{};  // a direction, in radians
};

using Orders = std::array<Order, 4>;

// A state always has the same keys in the same order and no white space, so it needs no parser.
inline bool read_state(State& state) {
    double x = 0, y = 0, facing_x = 0, facing_y = 0;
    for (Egg& egg : state.eggs) {
        const char* format = "%*[^h]holder\":%d,\"position\":{\"x\":%lf,\"y\":%lf},\"score\":%d";
        if (std::scanf(format, &egg.holder, &x, &y, &egg.value) != 4) return false;
        egg.position = {x, y};
    }
    if (std::scanf("}],\"state\":%d,\"team\":%d,\"teams\"", &state.round, &state.team) != 2) return false;
    state.round /= 2;
    for (int id = 0; id < 12; ++id) {
        Character& one = state.teams[id / 4][id % 4];
        char status[8] = "";
        if (std::scanf("%*[^e]endurance\":%lf,\"facing\":{\"x\":%lf,\"y\":%lf},"
                       "\"position\":{\"x\":%lf,\"y\":%lf},\"status\":\"%7[a-z]",
                       &one.stamina, &facing_x, &facing_y, &x, &y, status) != 6) return false;
        one = {{x, y}, {facing_x, facing_y}, status, one.stamina, -1};
        for (int egg = 0; egg < 15; ++egg) {
            if (state.eggs[egg].holder == id) one.egg = egg;
        }
    }
    return true;
}

inline void write_orders(const State& state, const Orders& orders) {
    const auto finite = [](double number) { return std::isfinite(number) ? number : 0.0; };
    std::ostringstream json;
    json.precision(17);
    json << "{\"state\":" << 2 * state.round + 1 << ",\"actions\":";
    for (const Order& order : orders) {
        json << (&order == orders.data() ? '[' : ',') << "{\"action\":\"" << order.action
             << "\",\"facing\":{\"x\":" << finite(order.facing.real())
             << ",\"y\":" << finite(order.facing.imag()) << '}';
        if (order.grab) json << ",\"grab\":" << *order.grab;
        if (order.drop) json << ",\"drop\":" << finite(*order.drop);
        json << '}';
    }
    const std::string body = json.str() + "]}";
    for (int shift = 24; shift >= 0; shift -= 8) std::putchar((body.size() >> shift) & 0xff);
    std::fputs(body.c_str(), stdout);
    std::fflush(stdout);
}

// Calls `update` once a round, for the orders of the team's four characters.
inline void run(const std::function<Orders(const State&)>& update) {
#ifdef _WIN32
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    for (State state; read_state(state);) write_orders(state, update(state));
}

}  // namespace eggs
