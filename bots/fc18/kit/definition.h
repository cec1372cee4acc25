// The names of the contest's SDK, misspellings included. Nothing else may be global here, since
// AIs define names and operators of their own.
#ifndef DEFINITION_H
#define DEFINITION_H

// AIs use all of these without including them.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <exception>
#include <initializer_list>
#include <iostream>
#include <map>
#include <memory>
#include <set>
#include <sstream>
#include <stack>
#include <stdexcept>
#include <string>
#include <vector>

using namespace std;

#define FC15_DEBUG
#define NO_SILENT_MODE
#define NO_JSON
#define INF 100000000
#define TRANSITION -1  // a contested cell
#define PUBLIC 0
#define NOTOWER -1
#define OUTOFRANGE -2

typedef int TMovePoint, TBattlePoint, THealthPoint, TBuildPoint, TProductPoint, TExperPoint,
    TOccupyPoint, TIntPara, TPlayer, TTower, TCorps, TPlayerID, TTowerID, TCorpsID, TMap, TRound,
    TScore, TDist, TOperaNum, TPosition, TLevel;
typedef double TDoublePara, TLength;
typedef string TMapID;

enum corpsType { Battle, Construct };
enum battleCorpsType { Warrior, Archer, Cavalry };
enum constructCorpsType { Builder, Extender };
enum commandType { corpsCommand, towerCommand };
enum CorpsCommandEnum {
    CMove = 0, CStationTower = 2, CAttackCorps, CAttackTower, CBuild = 7, CRepair, CChangeTerrain
};
enum towerCommand { TProduct, TAttackCorps, TAttackTower };
enum corpsMoveDir { CUp, CDown, CLeft, CRight };  // up is y + 1
enum productType { NOTASK = -1, PWarrior, PArcher, PCavalry, PBuilder, PExtender, PUpgrade };
enum terrainType {
    TRTower, TRPlain, TRMountain, TRForest, TRSwamp, TRRoad, TRGate, TRHall,
    TRClassRoom1, TRClassRoom2, TRClassRoom3, TRClassRoom4, TRTHUEmpty
};
enum CmdJsonNumber {
    JMove, JStation, JStationTower, JAttackCorps, JAttackTower, JRegroup, JDissolve, JBuild,
    JRepair, JChangeTerrain, JProduct, JTowerAttackCorps, JTowerSttackTower
};

const int MAX_CORPS_LEVEL = 3, MAX_TOWER_LEVEL = 8, TERRAIN_TYPE_NUM = 5, BATTLE_CORPS_TYPE_NUM = 3,
          CONSTRUCT_CORPS_TYPE_NUM = 2, TOWER_PRODUCT_TASK_NUM = 6, TOWER_EXPER_GAIN_SCALE = 3,
          OCCUPY_POINT_DIST_SCALE = 5, CORPS_ACTION_TYPE_NUM = 10, TOWER_ACTION_TYPE_NUM = 3,
          MAX_ROUND = 300, TOWER_SCORE = 10, BATTLE_CORP_SCORE = 2, CONSTRUCT_CORP_SCORE = 4,
          KILL_SCORE = 5, CORP_SCORE = 4, MAX_CMD_NUM = 50, MAX_TOWER_NUM = 10, MAX_BATTLE_NUM = 10,
          MAX_CONSTRUCT_NUM = 10;

// `initBuildPoint` is the work done in a turn, and `initProductPoint` the base strength.
struct TowerConfig {
    int initBuildPoint, initProductPoint, initHealthPoint, upgradeExper, battleRegion;
};

// These follow the edition in play. A [3][3] table is by kind of fighter, then an unused level.
#ifdef PENTARENA_FC18_HANDBOOK
const int battleMovePoint[3][3] = {{2, 2, 2}, {2, 2, 2}, {4, 4, 4}};
const int constructMovePoint[2] = {2, 2};
const TowerConfig TowerInitConfig[8] = {
    {10, 25, 100, 20, 2}, {15, 27, 120, 20, 2}, {20, 29, 140, 25, 2}, {25, 32, 160, 30, 2},
    {30, 35, 180, 40, 2}, {35, 38, 200, 40, 2}, {40, 41, 220, 50, 2}, {45, 45, 240, INF, 2}};
#else
const int battleMovePoint[3][3] = {{4, 4, 4}, {4, 4, 4}, {8, 8, 8}};
const int constructMovePoint[2] = {4, 4};
const TowerConfig TowerInitConfig[8] = {
    {10, 25, 100, 20, 2}, {15, 27, 110, 20, 2}, {20, 29, 120, 25, 2}, {25, 32, 130, 30, 2},
    {30, 35, 140, 40, 2}, {35, 38, 150, 40, 2}, {40, 41, 160, 50, 2}, {45, 45, 170, INF, 2}};
#endif

const int corpsBattlePoint[3][3] = {{36, 44, 52}, {30, 38, 46}, {44, 52, 60}};
const int battleHealthPoint[3][3] = {{60, 80, 90}, {50, 70, 90}, {70, 90, 110}};
const int corpsBattleGain[3][3] = {{2, 2, 2}, {2, 2, 2}, {4, 4, 4}};  // as a garrison
const double corpsAttackTowerGain[3][3] = {{0.4, 0.4, 0.4}, {0.7, 0.7, 0.7}, {0.5, 0.5, 0.5}};
const int TBattleRange[3] = {1, 2, 1};
const int CorpsOperaNumNeed[10] = {3, 2, 2, 3, 3, INF, INF, 2, 2, 3};
const int towerOperaNumNeed[3] = {3, 3, 3};
const int constructBuildCost[10] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1};
const int TowerProductCost[6] = {40, 60, 100, 40, 40, 40};
const int TowerExperGain[4] = {5, 10, 15, 0};
const int TowerOccupyPoint[6] = {100, 80, 50, 20, 10, 0};  // by distance, from 1
const int CorpsMoveCost[13] = {0, 2, 4, 3, 4, 1, INF, INF, INF, INF, INF, INF, INF};
const int CorpsBattleGain[13] = {0, 0, 5, 3, -3, 0, 0, 0, 0, 0, 0, 0, 0};  // by terrain

const string CorpsCmd[10] = {"move", "station", "station at tower", "attack corps", "attack tower",
                             "regroup", "dissolve", "build tower", "repair tower", "change terrain"};
const string TowerCmd[3] = {"produce", "attack corps", "attack tower"};
const string ProductCmd[6] = {"warrior", "archer", "caster", "builder", "extender", "upgrade"};
const string Direction[4] = {"up", "down", "left", "right"};
const string Terrain[5] = {"plain", "mountain", "forest", "swamp", "road"};
const string BattleName[3] = {"warrior", "archer", "caster"};
const string ConstructName[2] = {"Builder", "Explorer"};

struct TPoint {
    TPosition m_x, m_y;
};

TPoint operator-(const TPoint& a, const TPoint& b);
TDist getDist(const TPoint& a, const TPoint& b);  // a diagonal counts as one
TDist getDist(int x1, int y1, int x2, int y2);
TLength getDistance(const TPoint& a, const TPoint& b);  // Euclidean
int generateRanInt(int start, int end);                 // both included

struct TowerInfo {
    bool exist;
    TTowerID ID;
    TPlayerID ownerID;
    TPoint position;
    TProductPoint productPoint;
    productType pdtType;
    TProductPoint productConsume;
    TBattlePoint battlePoint;
    THealthPoint healthPoint;
    TLevel level;
};

struct CorpsInfo {
    bool exist;
    TPoint pos;
    TCorpsID ID;
    THealthPoint HealthPoint;
    TBuildPoint BuildPoint;
    TPlayerID owner;
    corpsType type;
    TMovePoint movePoint;
    battleCorpsType m_BattleType;
    constructCorpsType m_BuildType;
};

typedef vector<CorpsInfo> CorpsInfoUnit;

struct PlayerInfo {
    TPlayerID id;
    int rank;
    bool alive;
    set<TTowerID> tower;
    set<TCorpsID> corps;
};

struct mapBlock {
    terrainType type;
    vector<int> occupyPoint;
    int owner;
    int TowerIndex;
    vector<TCorpsID> corps;
};

struct Command {
    Command() : cmdType(corpsCommand) {}
    Command(commandType type, initializer_list<int> values) : cmdType(type), parameters(values) {}
    Command(commandType type, vector<int> values) : cmdType(type), parameters(values) {}

    commandType cmdType;
    vector<int> parameters;
};

class CommandList {
public:
    void addCommand(commandType type, initializer_list<int> values) { addCommand(type, vector<int>(values)); }

    void addCommand(commandType type, vector<int> values) {
        if (size() < MAX_CMD_NUM) commands_.push_back(Command(type, values));
    }

#ifndef addCommmand
    // The handbook's samples spell it with three m's.
    void addCommmand(commandType type, initializer_list<int> values) { addCommand(type, values); }
    void addCommmand(commandType type, vector<int> values) { addCommand(type, values); }
#endif

    void removeCommand(int n) { commands_.erase(commands_.begin() + (&commands_.at(n) - commands_.data())); }
    Command& operator[](int n) { return commands_.at(n); }
    vector<Command> getCommand() { return commands_; }
    int size() const { return static_cast<int>(commands_.size()); }
    vector<Command>::iterator begin() { return commands_.begin(); }
    vector<Command>::iterator end() { return commands_.end(); }
    vector<Command>::const_iterator begin() const { return commands_.begin(); }
    vector<Command>::const_iterator end() const { return commands_.end(); }

private:
    vector<Command> commands_;
};

struct Info {
    TPlayer totalPlayers, playerAlive;
    TRound totalRounds;
    TTower totalTowers;
    TCorps totalCorps;
    TPlayerID myID;
    CommandList myCommandList;
    vector<PlayerInfo> playerInfo;                // by id - 1
    vector<TowerInfo> towerInfo;                  // every tower ever built, by id
    vector<CorpsInfo> corpsInfo;                  // every unit ever made, by id
    const vector<vector<mapBlock>>* gameMapInfo;  // (*gameMapInfo)[y][x]
};

// The directions as the handbook's samples spell them. An AI's own macros, locals and members of
// these names win. Its own global would be ambiguous, so such an AI is built without them.
#ifndef PENTARENA_NO_BOOK_NAMES
namespace pentarena_handbook {
#ifndef Cup
const corpsMoveDir Cup = CUp;
#endif
#ifndef Cdown
const corpsMoveDir Cdown = CDown;
#endif
#ifndef Cleft
const corpsMoveDir Cleft = CLeft;
#endif
#ifndef Cright
const corpsMoveDir Cright = CRight;
#endif
}  // namespace pentarena_handbook
using namespace pentarena_handbook;
#endif

// The game makes no use of the rest.

struct mapBlockInfo {
    terrainType type;
    int owner;
    vector<int> occupyPoint;
    TTowerID towerIndex;
};

struct TBarrier {
    TPoint m_beginPoint, m_endPoint;
};

class BaseMap {
public:
    string id;
    TMap m_width, m_height;
    vector<TPoint> m_studentPos;
    vector<CorpsInfoUnit> m_corpsinfo;

    void setID(TMapID name) { id = name; }
    TMap getWidth() const { return m_width; }
    TMap getHeigth() const { return m_height; }
    const vector<TPoint>& getStudentPos() const { return m_studentPos; }
    const vector<CorpsInfoUnit>& getCropsInfo() const { return m_corpsinfo; }
    bool isPosValid(TPoint point) { return isPosValid(point.m_x, point.m_y); }
    bool isPosValid(int x, int y) { return x >= 0 && x < m_width && y >= 0 && y < m_height; }
};

class Crops;

#endif
