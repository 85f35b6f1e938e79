#pragma once

#include "base/Text.h"

#include <stdexcept>

namespace periphon::base {

/// A failure that the user can act on. Its text names the file or value, and the cause.
class Error : public std::runtime_error {
public:
    explicit Error(Text text) : std::runtime_error(text.english()), m_text(std::move(text)) {}
    const Text& text() const { return m_text; }

private:
    Text m_text;
};

/// The request itself was wrong: an unknown name, or a value out of range.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Unwinds a job that was asked to stop.
class Cancelled : public std::exception {};

} // namespace periphon::base
