// Draws on the board of Pentarena's viewer. Only Lost in Space needs the floor.
#ifndef PENTARENA_DRAW_HPP
#define PENTARENA_DRAW_HPP

#include <cstdio>
#include <string>

namespace draw {

inline void point(double x, double y, int floor = 0) { std::fprintf(stderr, "@draw point %g,%g,%d\n", x, y, floor); }

inline void line(double x1, double y1, double x2, double y2, int floor = 0) {
    std::fprintf(stderr, "@draw line %g,%g,%d %g,%g,%d\n", x1, y1, floor, x2, y2, floor);
}

inline void label(double x, double y, const std::string& text, int floor = 0) {
    std::fprintf(stderr, "@draw label %g,%g,%d %s\n", x, y, floor, text.c_str());
}

}  // namespace draw

#endif
