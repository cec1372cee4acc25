// An FC18 starter: builds towers towards the middle, upgrades them, and shoots at intruders.
//
// Try it:  pentarena play fc18 path/to/ai.cpp
// The headers are those of bots/fc18/kit, which Pentarena builds it with.

#include "ai.h"

static const TPoint MIDDLE = {7, 7};
static const int STEP_X[4] = {0, 0, -1, 1}, STEP_Y[4] = {1, -1, 0, 0};  // by corpsMoveDir

static void command_tower(Info& info, const TowerInfo& tower, bool wants_extender) {
    for (const CorpsInfo& unit : info.corpsInfo) {
        if (!unit.exist || unit.owner == info.myID || getDist(unit.pos, tower.position) > 2) continue;
        // An invalid command is passed over, and leaves the tower free for the next one.
        info.myCommandList.addCommand(towerCommand, {TAttackCorps, tower.ID, unit.ID});
        break;
    }
    const int task = tower.pdtType != NOTASK ? tower.pdtType : wants_extender ? PExtender : PUpgrade;
    info.myCommandList.addCommand(towerCommand, {TProduct, tower.ID, task});
}

static void command_extender(Info& info, const CorpsInfo& unit) {
    const vector<vector<mapBlock>>& board = *info.gameMapInfo;
    info.myCommandList.addCommand(corpsCommand, {CBuild, unit.ID});
    int best = -1, best_distance = INF;
    for (int turn = 0; turn < 4; ++turn) {
        const int way = (turn + info.totalRounds) % 4;
        const TPoint to = {unit.pos.m_x + STEP_X[way], unit.pos.m_y + STEP_Y[way]};
        if (to.m_x < 0 || to.m_x > 14 || to.m_y < 0 || to.m_y > 14) continue;
        const mapBlock& cell = board[to.m_y][to.m_x];
        const int distance = getDist(to, MIDDLE) + (cell.TowerIndex == NOTOWER ? 0 : 1);
        if (cell.owner == info.myID && CorpsMoveCost[cell.type] < 4 && distance < best_distance) {
            best = way;
            best_distance = distance;
        }
    }
    if (best >= 0) info.myCommandList.addCommand(corpsCommand, {CMove, unit.ID, best});
}

void player_ai(Info& info) {
    const PlayerInfo& me = info.playerInfo[info.myID - 1];
    const bool wants_extender = static_cast<int>(me.tower.size() + me.corps.size()) < MAX_TOWER_NUM;
    for (TTowerID id : me.tower) command_tower(info, info.towerInfo[id], wants_extender);
    for (TCorpsID id : me.corps) command_extender(info, info.corpsInfo[id]);
}
