// Just enough JSON for the game's messages, which hold no escapes and no fractions.
#pragma once

#include <cstdlib>
#include <string>
#include <vector>

namespace lostspace {

struct Json {
    long number = 0;  // also true (1) and false (0)
    std::string text;
    std::vector<Json> items;        // an array's elements, or an object's values
    std::vector<std::string> keys;  // an object's keys

    // What is absent reads as 0, "" and [].
    const Json& operator[](std::size_t index) const {
        static const Json absent;
        return index < items.size() ? items[index] : absent;
    }

    const Json& operator[](const std::string& key) const { return (*this)[find(key)]; }

    bool has(const std::string& key) const { return find(key) < keys.size(); }

    static Json parse(const std::string& source) {
        const char* cursor = source.c_str();
        return parse_value(cursor);
    }

private:
    std::size_t find(const std::string& key) const {
        for (std::size_t index = 0; index < keys.size(); ++index) {
            if (keys[index] == key) return index;
        }
        return items.size();
    }

    static void skip_separators(const char*& cursor) {
        while (*cursor == ' ' || *cursor == ',' || *cursor == ':') ++cursor;
    }

    static Json parse_value(const char*& cursor) {
        Json value;
        skip_separators(cursor);
        const char first = *cursor;
        if (first == '{' || first == '[') {
            for (skip_separators(++cursor); *cursor && *cursor != '}' && *cursor != ']';
                 skip_separators(cursor)) {
                if (first == '{') value.keys.push_back(parse_value(cursor).text);
                value.items.push_back(parse_value(cursor));
            }
            if (*cursor) ++cursor;
        } else if (first == '"') {
            for (++cursor; *cursor && *cursor != '"'; ++cursor) value.text += *cursor;
            if (*cursor) ++cursor;
        } else if (first) {
            value.number = first == 't' ? 1 : std::strtol(cursor, nullptr, 10);
            do ++cursor;
            while (*cursor && *cursor != ',' && *cursor != '}' && *cursor != ']');
        }
        return value;
    }
};

}  // namespace lostspace
