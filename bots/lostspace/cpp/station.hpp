// The station's rooms, and the ways between them.
//
// Pentarena describes the station in a mapconf2.map in the working directory. A judger does not,
// and then it is the contest's station, which is built in here.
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

inline constexpr const char* MAP_FILE = "mapconf2.map";

class Station {
public:
    std::map<Pos, std::vector<Pos>> adjacent;
    std::set<std::pair<int, int>> elevators;
    std::set<Pos> supplies;
    std::map<Pos, int> fails_after;

    explicit Station(const std::string& path = MAP_FILE) {
        std::ifstream file(path);
        if (!file && path == MAP_FILE) {
            build_standard();
            return;
        }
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
    // Each word is a room: the digits of x and y, and of the floor unless that is given.
    static std::vector<Pos> parse_rooms(const std::string& words, int floor = 0) {
        std::vector<Pos> found;
        std::istringstream stream(words);
        for (std::string word; stream >> word;) {
            found.push_back({word[0] - '0', word[1] - '0', word.size() > 2 ? word[2] - '0' : floor});
        }
        return found;
    }

    void build_standard() {
        const std::vector<std::vector<const char*>> corridors{
            {"30 31 32 33 34 35 36", "31 21 12 13 14 25 35 45 54 53 52 41 31",
             "33 22 13 24 33 42 53 44 33"},
            {"00 01 02 03 04 05 06 16 15 14 13 12 11 10 00",
             "60 61 62 63 64 65 66 56 55 54 53 52 51 50 60", "01 11 21 31 41 51 61",
             "05 15 25 35 45 55 65", "22 23 24 34 44 43 42 32 22", "11 22 13 24 15",
             "51 42 53 44 55", "03 13", "53 63"},
            {"00 01 12 21 10 00 11 22 33 44 55 66", "06 05 14 25 16 06 15 24 33 42 51 60",
             "60 61 52 41 50 60", "66 65 54 45 56 66", "03 02 11 20 30 40 51 62 63",
             "03 04 15 26 36 46 55 64 63", "12 03 14", "52 63 54", "21 30 41", "25 36 45",
             "03 13 23 32 43 53 63", "23 34 43"},
        };
        const std::map<int, const char*> failing_after_round{
            {40, "221 231 241 321 341 421 431 441"},
            {50, "122 212 142 252 412 522 452 542"},
            {60, "220 240 420 440"},
            {70, "021 031 041 621 631 641"},
            {80, "232 322 332 342 432"},
        };
        for (int floor = 0; floor < 3; ++floor) {
            for (const char* corridor : corridors[floor]) {
                const std::vector<Pos> rooms = parse_rooms(corridor, floor);
                for (std::size_t i = 1; i < rooms.size(); ++i) join(rooms[i - 1], rooms[i]);
            }
        }
        // In the map file's order, so that an AI finds the same routes with it and without.
        for (auto& entry : adjacent) std::sort(entry.second.begin(), entry.second.end());
        elevators = {{3, 0}, {5, 3}, {3, 6}, {1, 3}};
        for (Pos room : parse_rooms("631 031 321 341 032 632 222 322 422 242 342 442")) {
            supplies.insert(room);
        }
        for (const auto& [round, zone] : failing_after_round) {
            for (Pos room : parse_rooms(zone)) fails_after[room] = round;
        }
    }

    void join(Pos a, Pos b) {
        adjacent[a].push_back(b);
        adjacent[b].push_back(a);
    }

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
            join(a, b);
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
