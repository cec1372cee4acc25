// The rest of an AI's program: answers one line of state with one line of commands, until its
// input ends. So it can be restarted for each turn or kept running.

#include <algorithm>
#include <cmath>
#include <cstdio>

#include <unistd.h>

#include "ai.h"

// Weak, since some AIs define these themselves.
#define OVERRIDABLE __attribute__((weak))

OVERRIDABLE TPoint operator-(const TPoint& a, const TPoint& b) { return {a.m_x - b.m_x, a.m_y - b.m_y}; }
OVERRIDABLE TDist getDist(int x1, int y1, int x2, int y2) { return max(abs(x1 - x2), abs(y1 - y2)); }
OVERRIDABLE TDist getDist(const TPoint& a, const TPoint& b) { return getDist(a.m_x, a.m_y, b.m_x, b.m_y); }
OVERRIDABLE TLength getDistance(const TPoint& a, const TPoint& b) { return hypot(a.m_x - b.m_x, a.m_y - b.m_y); }
OVERRIDABLE int generateRanInt(int start, int end) { return start + rand() % (end - start + 1); }

namespace {

FILE* states;
FILE* answers;

// Runs before the AI's own globals are made, so that nothing it prints or reads can get into the
// exchange.
__attribute__((constructor(101))) void take_over_streams() {
    states = fdopen(dup(0), "r");
    answers = fdopen(dup(1), "w");
    dup2(2, 1);
    if (FILE* nothing = fopen("/dev/null", "r")) dup2(fileno(nothing), 0);
}

// Reads the state's JSON, which has no white space or escapes, and writes `null` for `[]`.
class Reader {
public:
    explicit Reader(const char* text) : at_(text) {}

    int number() {
        const bool is_true = *at_ == 't', is_negative = *at_ == '-';
        int value = 0;
        for (; *at_ && *at_ != ',' && *at_ != ']' && *at_ != '}'; ++at_) {
            if (*at_ >= '0' && *at_ <= '9') value = value * 10 + (*at_ - '0');
        }
        return is_true ? 1 : is_negative ? -value : value;
    }

    template <typename Visit>
    void array(Visit visit) {
        if (*at_ != '[') {
            number();
            return;
        }
        while (*at_ && *at_++ != ']' && *at_ != ']') visit();
        if (at_[-1] == '[') ++at_;
    }

    // `visit` must read the value of the key that `is` tells it.
    template <typename Visit>
    void object(Visit visit) {
        while (*at_ && *at_++ != '}') {
            key_ = ++at_;
            at_ = strchr(at_, '"') + 2;
            key_length_ = at_ - key_ - 2;
            visit();
        }
    }

    template <size_t Size>
    bool is(const char (&key)[Size]) const {
        return key_length_ == Size - 1 && memcmp(key_, key, Size - 1) == 0;
    }

    template <typename Container>
    void numbers(Container& into) {
        array([&] { into.insert(into.end(), number()); });
    }

    TPoint point() {
        vector<int> pair;
        numbers(pair);
        return {pair.at(0), pair.at(1)};
    }

private:
    const char* at_;
    const char* key_ = "";
    size_t key_length_ = 0;
};

CorpsInfo read_unit(Reader& in) {
    CorpsInfo unit = CorpsInfo();
    in.object([&] {
        if (in.is("pos")) unit.pos = in.point();
        else if (in.is("exist")) unit.exist = in.number();
        else if (in.is("ID")) unit.ID = in.number();
        else if (in.is("HealthPoint")) unit.HealthPoint = in.number();
        else if (in.is("BuildPoint")) unit.BuildPoint = in.number();
        else if (in.is("owner")) unit.owner = in.number();
        else if (in.is("type")) unit.type = corpsType(in.number());
        else if (in.is("movePoint")) unit.movePoint = in.number();
        else if (in.is("m_BattleType")) unit.m_BattleType = battleCorpsType(in.number());
        else unit.m_BuildType = constructCorpsType(in.number());
    });
    return unit;
}

TowerInfo read_tower(Reader& in) {
    TowerInfo tower = TowerInfo();
    in.object([&] {
        if (in.is("position")) tower.position = in.point();
        else if (in.is("exist")) tower.exist = in.number();
        else if (in.is("ID")) tower.ID = in.number();
        else if (in.is("ownerID")) tower.ownerID = in.number();
        else if (in.is("productPoint")) tower.productPoint = in.number();
        else if (in.is("pdtType")) tower.pdtType = productType(in.number());
        else if (in.is("productConsume")) tower.productConsume = in.number();
        else if (in.is("battlePoint")) tower.battlePoint = in.number();
        else if (in.is("healthPoint")) tower.healthPoint = in.number();
        else tower.level = in.number();
    });
    return tower;
}

PlayerInfo read_player(Reader& in) {
    PlayerInfo player = PlayerInfo();
    in.object([&] {
        if (in.is("tower")) in.numbers(player.tower);
        else if (in.is("corps")) in.numbers(player.corps);
        else if (in.is("id")) player.id = in.number();
        else if (in.is("rank")) player.rank = in.number();
        else player.alive = in.number();
    });
    return player;
}

mapBlock read_cell(Reader& in) {
    mapBlock cell = mapBlock();
    in.object([&] {
        if (in.is("occupyPoint")) in.numbers(cell.occupyPoint);
        else if (in.is("corps")) in.numbers(cell.corps);
        else if (in.is("type")) cell.type = terrainType(in.number());
        else if (in.is("owner")) cell.owner = in.number();
        else cell.TowerIndex = in.number();
    });
    return cell;
}

void read_state(Reader in, Info& info, vector<vector<mapBlock>>& board) {
    const auto read_row = [&] {
        board.emplace_back();
        in.array([&] { board.back().push_back(read_cell(in)); });
    };
    in.object([&] {
        if (in.is("corpsInfo")) in.array([&] { info.corpsInfo.push_back(read_unit(in)); });
        else if (in.is("towerInfo")) in.array([&] { info.towerInfo.push_back(read_tower(in)); });
        else if (in.is("playerInfo")) in.array([&] { info.playerInfo.push_back(read_player(in)); });
        else if (in.is("gameMapInfo")) in.array(read_row);
        else if (in.is("myID")) info.myID = in.number();
        else if (in.is("playerAlive")) info.playerAlive = in.number();
        else if (in.is("totalPlayers")) info.totalPlayers = in.number();
        else if (in.is("totalRounds")) info.totalRounds = in.number();
        else if (in.is("totalTowers")) info.totalTowers = in.number();
        else if (in.is("totalCorps")) info.totalCorps = in.number();
        else in.number();
    });
}

void write_commands(const CommandList& commands) {
    string line = "[";
    for (const Command& command : commands) {
        line += line.size() > 1 ? "," : "";
        line += "{\"cmdType\":" + to_string(command.cmdType) + ",\"parameters\":[";
        for (size_t index = 0; index < command.parameters.size(); ++index) {
            line += (index ? "," : "") + to_string(command.parameters[index]);
        }
        line += "]}";
    }
    cout.flush();
    fflush(stdout);
    fprintf(answers, "%s]\n", line.c_str());
    fflush(answers);
}

bool read_line(string& line) {
    char chunk[1 << 16];
    for (line.clear(); (line.empty() || line.back() != '\n') && fgets(chunk, sizeof chunk, states);) line += chunk;
    return !line.empty();
}

}  // namespace

int main() {
    // An AI that is kept running may hold on to the pointer to the board.
    vector<vector<mapBlock>> board;
    for (string line; read_line(line);) {
        Info info = Info();
        board.clear();
        read_state(Reader(line.c_str()), info, board);
        info.gameMapInfo = &board;
        player_ai(info);
        write_commands(info.myCommandList);
    }
}
