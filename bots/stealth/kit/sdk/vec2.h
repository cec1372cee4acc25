#ifndef PENTARENA_STEALTH_VEC2_H
#define PENTARENA_STEALTH_VEC2_H

#include <cmath>
#include <ostream>

#include "literals.h"

// It has only the contest's operators, since AIs define the others themselves.
struct Vec2 {
    float x, y;

    explicit Vec2(float across = 0, float along = 0) : x(across), y(along) {}

    void clear() { x = y = 0; }
    float len2() const { return x * x + y * y; }
    float length() const { return std::sqrt(len2()); }
    Vec2 rotl90() const { return Vec2(-y, x); }
    Vec2 rotr90() const { return Vec2(y, -x); }

    Vec2 operator-() const { return Vec2(-x, -y); }
    Vec2 operator+(const Vec2& other) const { return Vec2(x + other.x, y + other.y); }
    Vec2 operator-(const Vec2& other) const { return Vec2(x - other.x, y - other.y); }
    Vec2 operator*(float factor) const { return Vec2(x * factor, y * factor); }
    Vec2 operator/(float divisor) const { return Vec2(x / divisor, y / divisor); }
    // The cross product.
    float operator*(const Vec2& other) const { return x * other.y - y * other.x; }
    // Nearer than 0.01.
    bool operator==(const Vec2& other) const { return (*this - other).len2() < EPS; }
    bool operator<(const Vec2& other) const { return std::fabs(x - other.x) < EPS ? y < other.y : x < other.x; }

    friend std::ostream& operator<<(std::ostream& out, const Vec2& point) {
        return out << '(' << point.x << ", " << point.y << ')';
    }
};

#endif
