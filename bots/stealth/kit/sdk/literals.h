#ifndef PENTARENA_STEALTH_LITERALS_H
#define PENTARENA_STEALTH_LITERALS_H

// Pentarena defines these for the rules and the town in play. The defaults are the contest's.
#ifndef PENTARENA_STEALTH_RULES
#define PENTARENA_STEALTH_RULES \
    60, 90, 2, 4, 4, 110, 10, 15, 5, 8, 50, 12, 12, 5, 10, 20, 50, 6, 25, 60, 150, 50, 80, 30, 40, 15, 3, true
#define PENTARENA_STEALTH_BUILDINGS \
    {0, 0, 21, 7}, {15, 9, 25.5, 17}, {0, 11, 15, 22}, {0, 22, 25.5, 29}, {31, 7, 42, 28}, {42, 0, 60, 52}, \
    {22, 31, 39, 48}, {0, 44, 10, 54}, {0, 54, 23, 90}, {27, 86, 60, 90}, {37, 68, 51, 82},
#endif

namespace pentarena {
struct Rules {
    float width, height, speed, attack_range, ward_range, day_sight, night_sight;
    int starting_gold, burn, burn_period, attack_damage, attack_heal, attack_cooldown, villagers,
        shortest_rest, longest_rest, corpse_life, income_period, bomb_price, bomb_cooldown, ward_cooldown,
        ward_life, day, night, rounds_dead, winning_score, tenths_of_gold_kept;
    bool judge_routes;
};
constexpr Rules RULES = {PENTARENA_STEALTH_RULES};
}  // namespace pentarena

constexpr float PI = 3.14159265f;
constexpr float EPS = 1e-4f;
constexpr float FINF = 1e8f;
constexpr float MapWidth = pentarena::RULES.width;
constexpr float MapHeight = pentarena::RULES.height;
constexpr float ObsBorder = 0.05f;
constexpr float PlayerVelocity = pentarena::RULES.speed;
constexpr float SuckDrainCoeff = float(pentarena::RULES.attack_heal) / pentarena::RULES.attack_damage;
constexpr float SuckRange = pentarena::RULES.attack_range;
constexpr float DeathPunishment = pentarena::RULES.tenths_of_gold_kept / 10.0f;
constexpr float BombRadius = 10;
constexpr float WardRadius = 15;
constexpr float WardPlaceRadius = pentarena::RULES.ward_range;
constexpr float DaySight = pentarena::RULES.day_sight;
constexpr float NightSight = pentarena::RULES.night_sight;
constexpr float RespawnRndMax = 362880;

const int IINF = 99999999;
const int PlayerHP = 100;
const int InitialGold = pentarena::RULES.starting_gold;
const int BurnDamage = pentarena::RULES.burn;
const int BurnPeriod = pentarena::RULES.burn_period;
const int SuckDamage = pentarena::RULES.attack_damage;
const int SuckAttackCD = pentarena::RULES.attack_cooldown;
const int InitialVillagers = pentarena::RULES.villagers;  // in all under `published`, else for each player
const int WanderIntervalLB = pentarena::RULES.shortest_rest;
const int WanderIntervalUB = pentarena::RULES.longest_rest;
const int CorpseLifeTime = pentarena::RULES.corpse_life;
const int Salary = 1;
const int SalaryPeriod = pentarena::RULES.income_period;
const int GoldPerVillager = 6;
const int GoldPerEnemy = 15;
const int BombPrice = pentarena::RULES.bomb_price;
const int BombCD = pentarena::RULES.bomb_cooldown;
const int BombTrajectoryTime = 3;
const int BombDamage = 90;
const int WardPrice = 5;
const int WardCD = pentarena::RULES.ward_cooldown;
const int WardDuration = pentarena::RULES.ward_life;
const int DayTime = pentarena::RULES.day;
const int NightTime = pentarena::RULES.night;
const int RespawnTime = pentarena::RULES.rounds_dead;
const int RespawnFluctuation = 0;
const int EnemyKillBonus = 1;
const int GameSetLimit = pentarena::RULES.winning_score;

const unsigned int MAGIC = 0x30a54bf8;

enum DayPeriod { Day, Night };

#endif
