#ifndef PENTARENA_FC18_USER_TOOLBOX_H
#define PENTARENA_FC18_USER_TOOLBOX_H

#include <cstddef>
#include <map>
#include <utility>

// A priority queue with the largest key on top.
template <typename Index, typename T>
class MaxHeap {
public:
    void add(Index key, T value) { entries_.insert(std::make_pair(key, value)); }

    // -1 when empty.
    Index getMax(T& out) {
        if (entries_.empty()) return -1;
        out = entries_.rbegin()->second;
        return entries_.rbegin()->first;
    }

    bool removeMax() {
        if (entries_.empty()) return false;
        entries_.erase(--entries_.end());
        return true;
    }

    std::size_t size() { return entries_.size(); }

private:
    std::multimap<Index, T> entries_;
};

#endif
