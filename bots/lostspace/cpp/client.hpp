// A client for Lost in Space. Stdout belongs to the protocol: log to std::cerr.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <optional>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "json.hpp"
#include "station.hpp"

namespace lostspace {

enum Status { ALIVE, DEAD, ESCAPED, SKIPPING, ESCAPING, FAULTED };

struct Player {
    std::optional<Pos> pos;  // known only on our own floor
    int hp = 200;
    Status status = ALIVE;
    std::set<int> keys;
};

class Client {
public:
    Station station;
    int seat = 0;
    int round = 0;
    std::array<Player, 4> players;
    std::map<std::string, int> items;  // "Kit", "Transport", "LandMine", "Sticky"
    std::set<Pos> boxes;

    Player& me() { return players[seat]; }

    // Calls `play` once a turn, and ends the turn when it returns.
    [[noreturn]] void run(const std::function<void(Client&)>& play) {
#ifdef _WIN32
        _setmode(_fileno(stdout), _O_BINARY);
#endif
        for (int id = 0; id < 4; ++id) players[id].pos = SPAWNS[id];
        for (;;) {
            const Json message = receive();
            note(message);
            const bool own_turn = message["type"].text == "roundbegin" && message.has("status");
            turn_open_ = own_turn && (me().status == ALIVE || me().status == ESCAPING);
            if (!turn_open_) continue;
            play(*this);
            // Sent even if the rules have ended the turn, or the host would wait a moment for it.
            send("\"type\":\"finish\"");
        }
    }

    // Main actions, one a turn. Each returns whether it was accepted.
    bool move(Pos to) { return arrive(to, act("\"move\"," + text(to))); }
    bool attack(Pos at, int id) { return ok(act("\"attack\"," + text(at) + "," + std::to_string(id))); }
    bool use_kit() { return spend("Kit", ok(act("\"tool\",\"Kit\""))); }
    bool take_supply(const std::string& item) { return interact("\"Materials\",\"" + item + "\""); }
    bool take_box() { return interact("\"Box\""); }
    bool use_key_machine() { return become(SKIPPING, interact("\"KeyMachine\"")); }
    bool enter_capsule() { return become(ESCAPING, interact("\"EscapeCapsule\",true")); }
    bool leave_capsule() { return become(ALIVE, interact("\"EscapeCapsule\",false")); }

    // Minor actions. `detect` returns whether it found a trap.
    bool detect(Pos at) { return act("\"detect\"," + text(at))["has_trap"].number; }
    bool place_trap(const std::string& kind) { return spend(kind, ok(act("\"trap\",\"" + kind + "\""))); }
    bool blink(Pos to) { return spend("Transport", arrive(to, act("\"tool\",\"Transport\"," + text(to)))); }

private:
    bool turn_open_ = false;

    static bool ok(const Json& reply) { return reply["success"].number; }

    static std::string text(Pos pos) {
        return "[" + std::to_string(pos[0]) + "," + std::to_string(pos[1]) + "," + std::to_string(pos[2]) + "]";
    }

    static Pos to_pos(const Json& list) {
        return {int(list[0].number), int(list[1].number), int(list[2].number)};
    }

    static std::string read(std::size_t length) {
        std::string bytes(length, '\0');
        if (std::fread(bytes.data(), 1, length, stdin) != length) std::exit(0);
        return bytes;
    }

    static Json receive() { return Json::parse(read(std::stoul(read(4)))); }

    void send(const std::string& fields) const {
        const std::string body = "{\"state\":" + std::to_string(round) + "," + fields + "}";
        for (int shift = 24; shift >= 0; shift -= 8) std::putchar((body.size() >> shift) & 0xff);
        std::fwrite(body.data(), 1, body.size(), stdout);
        std::fflush(stdout);
    }

    Json act(const std::string& action) {
        if (!turn_open_) return {};  // the rules ended the turn, so no reply would come
        send("\"type\":\"action\",\"action\":[" + action + "]");
        for (;;) {
            const Json message = receive();
            if (message["type"].text == "action" || message["type"].text == "format error") {
                update(me(), message);
                return message;
            }
            note(message);
        }
    }

    bool interact(const std::string& arguments) { return ok(act("\"interact\"," + arguments)); }

    bool spend(const std::string& item, bool accepted) {
        items[item] -= accepted;
        return accepted;
    }

    bool become(Status status, bool accepted) {
        if (accepted) me().status = status;
        if (accepted && status != ALIVE) turn_open_ = false;
        return accepted;
    }

    bool arrive(Pos to, const Json& reply) {
        if (!ok(reply)) return false;
        stand_at(to);
        for (const Json& room : reply["view"].items) {
            if (room[1].number) boxes.insert(to_pos(room[0]));
            for (const Json& id : room[2].items) players[id.number].pos = to_pos(room[0]);
        }
        return become(me().status, true);
    }

    // Forgets the other floors. After a respawn, the news of the new one has already come.
    void stand_at(Pos pos) {
        for (Player& player : players) {
            if (player.pos && (*player.pos)[2] != pos[2]) player.pos.reset();
        }
        for (auto box = boxes.begin(); box != boxes.end();) {
            box = (*box)[2] == pos[2] ? std::next(box) : boxes.erase(box);
        }
        me().pos = pos;
    }

    void update(Player& player, const Json& fields) {
        if (fields.has("hp")) player.hp = fields["hp"].number;
        if (fields.has("status")) player.status = Status(fields["status"].number);
        if (fields.has("keys")) player.keys.clear();
        for (const Json& key : fields["keys"].items) player.keys.insert(key.number);
        const Json& tools = fields["tools"];
        for (const std::string& name : tools.keys) {
            // At a turn's start, a trap's count is the head of a list.
            items[name] = tools[name].items.empty() ? tools[name].number : tools[name][0].number;
        }
    }

    void note(const Json& message) {
        const std::string& type = message["type"].text;
        if (type == "id") seat = message["id"].number;
        if (type == "other_death") players[message["playerid"].number].pos.reset();
        if (type == "box_disappear") boxes.erase(to_pos(message["pos"]));
        if (type == "offround") note_event(message["content"], message["playerid"].number);
        if (type != "roundbegin") return;
        round = message["state"].number;
        if (message["inturn"].number != seat) return;
        stand_at(to_pos(message["pos"]));
        update(me(), message);
        for (const Json& other : message["others"].items) update(players[other["player_id"].number], other);
    }

    void note_event(const Json& content, int actor) {
        const std::string& kind = content[0].text;
        if (kind == "died" && content[1].number != seat) players[content[1].number].pos.reset();
        if (kind == "escaped" || kind == "ai_error") players[actor].pos.reset();
        if (kind != "see") return;
        const Pos pos = to_pos(content[2]);
        if (content[1].text != "interprops_status_update") {
            players[actor].pos = pos[2] < 0 ? std::nullopt : std::optional<Pos>(pos);
        } else if (content[4].text == "appear") {
            boxes.insert(pos);
        } else {
            boxes.erase(pos);
        }
    }
};

}  // namespace lostspace
