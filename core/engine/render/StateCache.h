#pragma once

#include <any>
#include <map>
#include <memory>
#include <typeindex>

namespace periphon::engine {

/// Keeps objects from one plan to the next: at most one of each type for each id.
class StateCache {
public:
    /// The kept object if it was made for an equal recipe, and else a new one from `make()`, a shared_ptr<T>.
    template <typename T, typename Recipe, typename Make>
    std::shared_ptr<T> keep(int id, const Recipe& recipe, Make&& make)
    {
        Entry& entry = m_entries[{typeid(T), id}];
        const Recipe* kept = std::any_cast<Recipe>(&entry.recipe);
        if (kept == nullptr || !(*kept == recipe)) {
            entry.object = make();
            entry.recipe = recipe;
        }
        entry.wanted = true;
        return std::static_pointer_cast<T>(entry.object);
    }

    /// Forgets whatever `use()` does not ask for.
    template <typename Use>
    void keepOnly(Use&& use)
    {
        for (auto& entry : m_entries)
            entry.second.wanted = false;
        use();
        std::erase_if(m_entries, [](const auto& entry) { return !entry.second.wanted; });
    }

private:
    struct Entry {
        std::any recipe;
        std::shared_ptr<void> object;
        bool wanted = false;
    };
    std::map<std::pair<std::type_index, int>, Entry> m_entries;
};

} // namespace periphon::engine
