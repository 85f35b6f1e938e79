#pragma once

#include "scene/model/Source.h"

#include <cstddef>
#include <initializer_list>
#include <iterator>

namespace periphon::scene {

/// A scene's sources. A copy of the list shares them, and only a source that is then edited is copied.
///
/// Iterating never copies a source. The non-const accessors give this list its own copy of one, and the reference that
/// they return must not be written through once the list has been copied again.
class SourceList {
    using Handles = std::vector<base::Shared<Source>>;

public:
    class Iterator {
    public:
        using iterator_category = std::forward_iterator_tag;
        using value_type = Source;
        using difference_type = std::ptrdiff_t;

        Iterator() = default;
        explicit Iterator(Handles::const_iterator handle) : m_handle(handle) {}

        const Source& operator*() const { return **m_handle; }
        const Source* operator->() const { return &**m_handle; }
        Iterator& operator++() { return *this = Iterator(m_handle + 1); }
        Iterator operator++(int) { return Iterator(m_handle++); }
        difference_type operator-(const Iterator& other) const { return m_handle - other.m_handle; }
        bool operator==(const Iterator&) const = default;

    private:
        Handles::const_iterator m_handle;
    };

    SourceList() = default;
    SourceList(std::initializer_list<base::Shared<Source>> sources) : m_handles(sources) {}

    Iterator begin() const { return Iterator(m_handles.begin()); }
    Iterator end() const { return Iterator(m_handles.end()); }
    std::size_t size() const { return m_handles.size(); }
    bool empty() const { return m_handles.empty(); }

    const base::Shared<Source>& handle(std::size_t index) const { return m_handles[index]; }
    const Source& at(std::size_t index) const { return *m_handles.at(index); }
    const Source& operator[](std::size_t index) const { return *m_handles[index]; }
    const Source& front() const { return *m_handles.front(); }
    const Source& back() const { return *m_handles.back(); }

    Source& operator[](std::size_t index) { return m_handles[index].edit(); }
    Source& front() { return m_handles.front().edit(); }
    Source& back() { return m_handles.back().edit(); }

    /// Every source, for editing. This copies all that are shared, so use editIf() when only some will change.
    std::vector<std::reference_wrapper<Source>> editAll()
    {
        return editIf([](const Source&) { return true; });
    }

    /// The sources that match, for editing.
    template <typename Predicate>
    std::vector<std::reference_wrapper<Source>> editIf(Predicate matches)
    {
        std::vector<std::reference_wrapper<Source>> chosen;
        for (base::Shared<Source>& source : m_handles)
            if (std::invoke(matches, *source))
                chosen.emplace_back(source.edit());
        return chosen;
    }

    void append(const base::Shared<Source>& source) { m_handles.push_back(source); }
    void replace(std::size_t index, const base::Shared<Source>& source) { m_handles[index] = source; }
    void clear() { m_handles.clear(); }

    template <typename Predicate>
    void removeIf(Predicate matches)
    {
        std::erase_if(m_handles, [&](const base::Shared<Source>& source) { return std::invoke(matches, *source); });
    }

    bool operator==(const SourceList&) const = default;

private:
    Handles m_handles;
};

} // namespace periphon::scene
