#ifndef PENTARENA_STEALTH_ROUTER_H
#define PENTARENA_STEALTH_ROUTER_H

#include <iostream>

#include "defs.h"

class Router {
public:
    static Router* getInstance();

    bool Reachable(Vec2 point);
    // Without the start; empty if there is no way.
    std::vector<Vec2> Route(Vec2 start, Vec2 end);
    Vec2 availablePosition();

private:
    Router();
    std::vector<Vec2> waypoints_;
    std::vector<std::vector<float>> legs_;
};

#endif
