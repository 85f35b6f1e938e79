#pragma once

#include <any>
#include <map>
#include <memory>
#include <typeindex>

namespace periphon::engine {

/// Keeps objects from one plan to the next: at most one of each type under each key.
class StateCache {
public:
    /// The kept object if it was made from an equal recipe, and else a new one. The recipe is the constructor's only
    /// argument, so the object cannot depend on anything that is not compared.
    template <typename T, typename Recipe>
    std::shared_ptr<T> keep(const Recipe& recipe, int key = 0)
    {
        return keep<T>(key, recipe, [&] { return std::make_shared<T>(recipe); });
    }

    /// The same for an object that `load()` reads from the file which the recipe names.
    template <typename T, typename Recipe, typename Load>
    std::shared_ptr<T> keep(int key, const Recipe& recipe, Load&& load)
    {
        Entry& entry = m_entries[{typeid(T), key}];
        const Recipe* kept = std::any_cast<Recipe>(&entry.recipe);
        if (kept == nullptr || !(*kept == recipe)) {
            entry.object = load();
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
