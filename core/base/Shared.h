#pragma once

#include <memory>
#include <utility>

namespace periphon::base {

/// A handle to an immutable value, which is never null. Copies of the handle share the value until one of them is
/// edited, and may be used on different threads.
template <typename T>
class Shared {
public:
    Shared() : m_value(defaultValue()) {}
    Shared(T value) : m_value(std::make_shared<T>(std::move(value))) {}

    // There is no move, because it would leave a null handle behind.
    Shared(const Shared&) = default;
    Shared& operator=(const Shared&) = default;
    ~Shared() = default;

    const T& operator*() const { return *m_value; }
    const T* operator->() const { return m_value.get(); }

    /// Copies the value first if another handle shares it. Do not write through the reference once this handle has
    /// been copied again, because the copy would change too.
    T& edit()
    {
        if (!isUnique())
            m_value = std::make_shared<T>(std::as_const(*m_value));
        return *m_value;
    }

    bool isSameAs(const Shared& other) const { return m_value == other.m_value; }
    bool operator==(const Shared& other) const { return isSameAs(other) || *m_value == *other.m_value; }

private:
    static const std::shared_ptr<T>& defaultValue()
    {
        static const std::shared_ptr<T> value = std::make_shared<T>();
        return value;
    }

    bool isUnique() const
    {
        // use_count() is a relaxed read. Dropping this copy afterwards synchronises with the threads that dropped
        // theirs, so their reads of the value come before our writes.
        const std::shared_ptr<T> copy = m_value;
        return copy.use_count() == 2;
    }

    std::shared_ptr<T> m_value;
};

} // namespace periphon::base
