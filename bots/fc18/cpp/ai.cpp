// An FC18 starter: builds towers towards the middle, upgrades them, and shoots at intruders.
//
// Try it:  pentarena play fc18 path/to/ai.cpp
// The headers are those of bots/fc18/kit, which Pentarena builds it with.

#include "ai.h"

static const TPoint MIDDLE = {7, 7};
static const int STEP_X[4] = {0, 0, -1, 1}, STEP_Y[4] = {1, -1, 0, 0};  // by corpsMoveDir

static const mapBlock& cell_at(const Info& info, TPoint point) { return (*info.gameMapInfo)[point.m_y][point.m_x]; }

static void command_tower(Info& info, const TowerInfo& tower, productType wanted) {
    for (CorpsInfo& unit : info.corpsInfo) {
        if (!unit.exist || unit.owner == info.myID || getDist(unit.pos, tower.position) > 2) continue;
        if (cell_at(info, unit.pos).TowerIndex != NOTOWER) continue;
        unit.exist = false;  // it may not survive, so no other tower aims at it
        info.myCommandList.addCommand(towerCommand, {TAttackCorps, tower.ID, unit.ID});
        return;
    }
    info.myCommandList.addCommand(towerCommand, {TProduct, tower.ID, tower.pdtType != NOTASK ? tower.pdtType : wanted});
}

// `taken` has the cells that other units are moving to.
static void command_extender(Info& info, const CorpsInfo& unit, set<const mapBlock*>& taken) {
    const mapBlock& here = cell_at(info, unit.pos);
    if (unit.m_BuildType == Extender && here.owner == info.myID && here.TowerIndex == NOTOWER) {
        info.myCommandList.addCommand(corpsCommand, {CBuild, unit.ID});
        return;
    }
    const mapBlock* goal = nullptr;
    int best = -1, best_distance = INF;
    for (int turn = 0; turn < 4; ++turn) {
        const int way = (turn + info.totalRounds) % 4;
        const TPoint to = {unit.pos.m_x + STEP_X[way], unit.pos.m_y + STEP_Y[way]};
        if (to.m_x < 0 || to.m_x > 14 || to.m_y < 0 || to.m_y > 14) continue;
        const mapBlock& cell = cell_at(info, to);
        const bool has_tower = cell.TowerIndex != NOTOWER;
        const bool has_room = has_tower || (cell.corps.empty() && !taken.count(&cell));
        const int distance = getDist(to, MIDDLE) + has_tower;
        if (has_room && cell.owner == info.myID && CorpsMoveCost[cell.type] < 4 && distance < best_distance) {
            goal = &cell, best = way, best_distance = distance;
        }
    }
    if (goal) {
        taken.insert(goal);
        info.myCommandList.addCommand(corpsCommand, {CMove, unit.ID, best});
    }
}

void player_ai(Info& info) {
    const PlayerInfo& me = info.playerInfo[info.myID - 1];
    int planned = static_cast<int>(me.tower.size() + me.corps.size());
    for (TTowerID id : me.tower) planned += info.towerInfo[id].pdtType == PExtender;
    for (TTowerID id : me.tower) {
        command_tower(info, info.towerInfo[id], planned < MAX_TOWER_NUM ? PExtender : PUpgrade);
        planned += info.towerInfo[id].pdtType == NOTASK;
    }
    set<const mapBlock*> taken;
    for (TCorpsID id : me.corps) command_extender(info, info.corpsInfo[id], taken);
}
