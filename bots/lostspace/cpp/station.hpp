// The station, read from the mapconf2.map that Pentarena puts in the working directory.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <fstream>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace lostspace {

using Pos = std::array<int, 3>;  // x, y, floor

// The map file leaves these out. Key i's machines are at spawn i, and below it on floor 2.
inline constexpr std::array<Pos, 4> SPAWNS{{{0, 0, 1}, {6, 0, 1}, {6, 6, 1}, {0, 6, 1}}};
inline constexpr Pos CAPSULE{3, 3, 0};

class Station {
public:
    std::map<Pos, std::vector<Pos>> adjacent;
    std::set<std::pair<int, int>> elevators;
    std::set<Pos> supplies;
    std::map<Pos, int> fails_after;

    explicit Station(const std::string& path = "mapconf2.map") {
        std::ifstream file(path);
        if (!file) throw std::runtime_error("cannot read " + path);
        std::string section;
        for (std::string line; std::getline(file, line);) {
            if (line.empty()) continue;
            if (line[0] == '[') {
                section = line;
                continue;
            }
            std::replace(line.begin(), line.end(), '-', ' ');
            std::istringstream numbers(line);
            add(section, numbers);
        }
    }

    // The same room, or one a corridor away: the range of an attack.
    bool in_reach(Pos from, Pos to) const {
        const std::vector<Pos>& near = adjacent.at(from);
        return from == to || std::find(near.begin(), near.end(), to) != near.end();
    }

    // The rooms that one move from `pos` may enter in that round.
    std::vector<Pos> exits(Pos pos, int round) const {
        std::vector<Pos> rooms = adjacent.at(pos);
        for (int floor = 0; floor < 3 && elevators.count({pos[0], pos[1]}); ++floor) {
            const Pos stop{pos[0], pos[1], floor};
            if (stop != pos && adjacent.count(stop)) rooms.push_back(stop);
        }
        const auto failed = [&](Pos room) {
            return fails_after.count(room) && fails_after.at(room) < round;
        };
        rooms.erase(std::remove_if(rooms.begin(), rooms.end(), failed), rooms.end());
        return rooms;
    }

    // The rooms on a shortest way to the nearest goal that is in no zone as it fails.
    std::vector<Pos> route(Pos start, const std::set<Pos>& goals, int round) const {
        std::map<Pos, std::vector<Pos>> routes{{start, {}}};
        for (std::deque<Pos> queue{start}; !queue.empty(); queue.pop_front()) {
            const std::vector<Pos> so_far = routes[queue.front()];
            if (goals.count(queue.front())) return so_far;
            for (Pos room : exits(queue.front(), round + static_cast<int>(so_far.size()) + 1)) {
                if (!routes.emplace(room, so_far).second) continue;
                routes[room].push_back(room);
                queue.push_back(room);
            }
        }
        return {};
    }

private:
    static Pos read_room(std::istream& numbers) {
        Pos pos{};
        numbers >> pos[2] >> pos[0] >> pos[1];
        return pos;
    }

    void add(const std::string& section, std::istream& numbers) {
        if (section == "[Node]") {
            adjacent[read_room(numbers)];
        } else if (section == "[Edge]") {
            const Pos a = read_room(numbers), b = read_room(numbers);
            adjacent[a].push_back(b);
            adjacent[b].push_back(a);
        } else if (section == "[Material]") {
            supplies.insert(read_room(numbers));
        } else if (section == "[Elevator]") {
            int x = 0, y = 0;
            numbers >> x >> y;
            elevators.insert({x, y});
        } else if (section == "[Block]") {
            int round = 0;
            numbers >> round;
            const Pos a = read_room(numbers), b = read_room(numbers);
            for (const auto& entry : adjacent) {
                const Pos room = entry.first;
                const auto within = [&](int i) { return (room[i] - a[i]) * (room[i] - b[i]) <= 0; };
                if (within(0) && within(1) && within(2)) fails_after[room] = round;
            }
        }
    }
};

}  // namespace lostspace
