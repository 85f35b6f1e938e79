#pragma once

#include <filesystem>
#include <map>

namespace periphon::io {

/// When files were last written. It asks the disk once for each.
class FileTimes {
public:
    /// All files that cannot be reached have the same time. Reading one reports what is wrong with it.
    std::filesystem::file_time_type of(const std::filesystem::path& file)
    {
        const auto [known, isNew] = m_times.try_emplace(file);
        if (std::error_code ignored; isNew)
            known->second = std::filesystem::last_write_time(file, ignored);
        return known->second;
    }

private:
    std::map<std::filesystem::path, std::filesystem::file_time_type> m_times;
};

} // namespace periphon::io
