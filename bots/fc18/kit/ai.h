#ifndef PENTARENA_FC18_AI_H
#define PENTARENA_FC18_AI_H

#include "definition.h"

// Called once a turn. Read the state from `info`, and add commands to `info.myCommandList`.
extern "C" void player_ai(Info& info);

#endif
