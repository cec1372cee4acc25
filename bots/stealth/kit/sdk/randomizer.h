#ifndef PENTARENA_STEALTH_RANDOMIZER_H
#define PENTARENA_STEALTH_RANDOMIZER_H

#include <random>

#include "vec2.h"

class Randomizer {
public:
    static Randomizer* getInstance();

    float randXAxis();
    float randYAxis();
    Vec2 randPosition();  // perhaps inside a building
    float randSpawnRnd();
    int randWaitTime();  // a villager's rest

private:
    Randomizer();
    std::mt19937 engine_;
};

#endif
