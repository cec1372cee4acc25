#ifndef PENTARENA_STEALTH_DEFS_H
#define PENTARENA_STEALTH_DEFS_H

#include <string>
#include <vector>

#include "vec2.h"

const int BombItem = 0, WardItem = 1;

enum ActionType { NoAction, SelectDestination, ContinueMovement, BuyItem, UseItem, SuckAttack, ActionTypeCount };

struct PWardInfo {
    Vec2 pos;
    int life;
    PWardInfo() : life(0) {}
};

struct PBombInfo {
    Vec2 pos, velocity;
};

struct PUnitInfo {
    int id;  // an alias, from 0 to 8192
    Vec2 pos, velocity;
    PUnitInfo() : id(-1) {}
};

struct PlayerSight {
    int round, id;
    Vec2 pos;
    int hp;
    Vec2 velocity;
    int bombCount, wardCount;
    bool canUseBomb, canUseWard, canSuckAttack;
    int gold, score, continuousKill;
    int placedWardCount;
    std::vector<PWardInfo> placedWard;
    int bombInSightCount;
    std::vector<PBombInfo> bombInSight;
    int unitInSightCount;
    std::vector<PUnitInfo> unitInSight;
    int corpseInSightCount;
    std::vector<Vec2> corpseInSight;
    std::vector<int> scoreBoard;
};

struct Action {
    ActionType actionType;
    int target_id;
    Vec2 pos;
    Action(ActionType type = NoAction) : actionType(type), target_id(-1) {}
};

// The game makes no use of the rest.

enum CommandType {
    NoCommand, MoveTo, BombThrown, BombExplode, WardPlaced, WardExpired, CorpseExpired, BombNumberChange,
    WardNumberChange, GoldChange, HPChange, ScoreChange, PlayerAttack, UnitDie, UnitSpawn, Replacement,
    DayNightSwitch, NightDaySwitch, GameSet, CommandTypeCount
};

enum LogicStatus {
    NotInitialized, WaitingPlayerActions, CalculatingRound, DistributingCommands, GameEnded, LogicStatusCount
};

struct Command {
    CommandType commandType;
    int unit_id, target_id, delta;
    Vec2 pos, direction;
    Command(CommandType type = NoCommand) : commandType(type), unit_id(-1), target_id(-1), delta(0) {}
};

#endif
