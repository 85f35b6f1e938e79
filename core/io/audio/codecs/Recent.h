#pragma once

#include <algorithm>
#include <deque>
#include <mutex>
#include <string>

namespace periphon::io {

/// Keeps what was found out about the files that were opened last, as a file is opened several times. Any thread may
/// use it.
template <typename Value>
class Recent {
public:
    /// Calls `find` unless the key is known. Nothing is kept if that throws.
    template <typename Find>
    Value get(const std::string& key, Find&& find)
    {
        {
            const std::scoped_lock lock(m_guard);
            for (const auto& [known, value] : m_kept)
                if (known == key)
                    return value;
        }
        Value value = find();
        const std::scoped_lock lock(m_guard);
        m_kept.emplace_front(key, value);
        m_kept.resize(std::min(m_kept.size(), mostKept));
        return value;
    }

private:
    static constexpr std::size_t mostKept = 256;

    std::mutex m_guard;
    std::deque<std::pair<std::string, Value>> m_kept;
};

} // namespace periphon::io
