// The program round an AI: each round it reads a sight, calls `playerAI`, and writes the orders.

#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "sdk/sdk.h"

extern "C" void playerAI(const PlayerSight sight, Actions* actions);

namespace {

FILE *from_host, *to_host;

// AIs print, and reopen stdin, even from the constructors of their globals.
__attribute__((constructor(101))) void set_the_pipes_aside() {
    from_host = fdopen(dup(0), "r");
    to_host = fdopen(dup(1), "w");
#ifdef _WIN32
    const char* nothing = "NUL";
#else
    const char* nothing = "/dev/null";
#endif
    if (!from_host || !to_host || !freopen(nothing, "r", stdin) || dup2(2, 1) < 0) exit(1);
}

class Line {
public:
    bool read() {
        text_.clear();
        char part[4096];
        while ((text_.empty() || text_.back() != '\n') && fgets(part, sizeof part, from_host)) text_ += part;
        next_ = &text_[0];
        return !text_.empty();
    }

    void take(int& value) { value = static_cast<int>(strtol(next_, &next_, 10)); }
    void take(bool& value) { value = strtol(next_, &next_, 10) != 0; }
    void take(float& value) { value = strtof(next_, &next_); }
    void take(Vec2& point) { take(point.x, point.y); }
    void take(PWardInfo& ward) { take(ward.pos, ward.life); }
    void take(PBombInfo& bomb) { take(bomb.pos, bomb.velocity); }
    void take(PUnitInfo& unit) { take(unit.id, unit.pos, unit.velocity); }

    template <typename First, typename Second, typename... Rest>
    void take(First& first, Second& second, Rest&... rest) {
        take(first);
        take(second, rest...);
    }

    template <typename Item>
    int take_list(std::vector<Item>& items) {
        int count;
        take(count);
        items.resize(count);
        for (Item& item : items) take(item);
        return count;
    }

private:
    std::string text_;
    char* next_;
};

}  // namespace

int main() {
    Line line;
    line.read();  // about the match, which the constants already describe
    PlayerSight sight;
    while (line.read()) {
        line.take(sight.round, sight.id, sight.pos, sight.hp, sight.velocity, sight.bombCount, sight.wardCount,
                  sight.canUseBomb, sight.canUseWard, sight.canSuckAttack, sight.gold, sight.score,
                  sight.continuousKill);
        sight.placedWardCount = line.take_list(sight.placedWard);
        sight.bombInSightCount = line.take_list(sight.bombInSight);
        sight.unitInSightCount = line.take_list(sight.unitInSight);
        sight.corpseInSightCount = line.take_list(sight.corpseInSight);
        line.take_list(sight.scoreBoard);

        Actions orders;
        playerAI(sight, &orders);
        std::cout.flush();
        fflush(stdout);
        fprintf(to_host, "%d", static_cast<int>(orders.actions.size()));
        for (const Action& order : orders.actions)
            fprintf(to_host, " %d %d %.9g %.9g", order.actionType, order.target_id, order.pos.x, order.pos.y);
        fputc('\n', to_host);
        fflush(to_host);
    }
}
