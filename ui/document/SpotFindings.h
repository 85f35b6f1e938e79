#pragma once

#include "engine/voices/VoiceRecipe.h"
#include "ui/document/FollowedJob.h"

#include <QStringList>

#include <optional>

/// What the results of a JointJob say of one spot, whose recipe is given.
namespace periphon::ui {

/// What is known of a spot's whole take.
struct SpotSummary {
    static SpotSummary of(const FollowedJob& joint, const engine::VoiceRecipe& recipe);

    std::vector<SlowMark> marks = {}; ///< of faults, and of times without a talker
    QStringList faults = {};
    int readyStretches = 0;
    int stretches = 0;
    /// In some stretch, all its microphones hear a talker at the spot.
    bool hasTalker = false;

    bool operator==(const SpotSummary&) const = default;
};

/// What a spot does at one time.
struct SpotMoment {
    enum class State { Waiting, NotSeparated, NoTalker, Playing };

    static SpotMoment of(const FollowedJob& joint, const engine::VoiceRecipe& recipe, base::Seconds seconds);

    State state = State::Waiting;
    std::vector<space::Vector3> talkers = {};
    std::optional<space::Vector3> played = {};
};

} // namespace periphon::ui
