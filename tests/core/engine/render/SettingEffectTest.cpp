#include "scene/settings/Setting.h"
#include "support/Measures.h"
#include "support/RoomScenes.h"
#include "support/VoiceInHall.h"

#include <map>
#include <optional>

namespace periphon::test {

/// Every row of the settings table must change the sound. A new row is tried in the scene of its topic; if it needs
/// more than that to act, it fails until trialFor() provides it.
class SettingEffectTest : public QObject {
    Q_OBJECT

    /// Where a setting should act.
    struct Trial {
        std::string sceneKeys;
        std::vector<const char*> outputs; ///< a change in any of them counts
        SettingValues settings = {};
        bool throughStream = false; ///< the scene is encoded as a parametric stream, and that is heard
        std::string otherFile = {}; ///< for a setting that names a file
    };

    using Renders = std::vector<AudioBuffer>;

    static constexpr int rate = 12'000;
    static constexpr int length = rate;

    /// Rounding errors stay far below these, so they cannot pass for an effect.
    static constexpr double leastChangeDb = -60; // against the channel's own level
    static constexpr double noiseFloorDb = -100; // against full scale

    Scratch m_files;
    std::map<std::string, std::string> m_scenes;
    std::string m_response;

    /// Noise in bursts with sharp onsets, each seed at its own pace.
    static Floats bursts(unsigned seed)
    {
        Floats signal = noise(length, seed, 0.3F);
        const int period = 1900 + 700 * int(seed);
        for (int n = 0; n < length; ++n)
            signal[n] *= std::exp(-6 * float(n % period) / float(period));
        return signal;
    }

    /// Bursts in the centre and to one side, over unrelated noises of unequal level.
    static AudioBuffer stereoBed()
    {
        const AudioBuffer direct = added(stacked({bursts(1), bursts(1)}), stacked({bursts(2), scaled(bursts(2), 0.3)}));
        return added(direct, stacked({noise(length, 11, 0.06F), noise(length, 12, 0.03F)}));
    }

    static AudioBuffer field()
    {
        return added(added(planeWave(bursts(1), 40, 20), planeWave(bursts(2), -100)), noises(4, length), 0.2F);
    }

    /// What omnidirectional capsules at these places record of three talkers, the first of whom stands at (1, 1, 0).
    static AudioBuffer recordedBy(const std::vector<Vector3>& capsules)
    {
        const std::vector<Vector3> talkers{{1, 1, 0}, {-2, 0.5, 0}, {3, -1.5, 0}};
        AudioBuffer audio(int(capsules.size()), length);
        for (int capsule = 0; capsule < audio.channels(); ++capsule) {
            for (unsigned talker = 0; talker < talkers.size(); ++talker) {
                const double metres = (talkers[talker] - capsules[capsule]).length();
                addScaled(delayed(bursts(talker + 1), int(std::lround(metres / speedOfSound * rate))),
                          float(1 / metres), audio[capsule]);
            }
        }
        return audio;
    }

    std::string playing(const AudioBuffer& audio, const char* format) { return fileKeys(m_files, audio, format, rate); }

    /// A B-format room response with one echo.
    std::string responseWithEchoAt(int frame)
    {
        Floats direct(frame + 200);
        direct[10] = 1;
        return m_files.sound(added(planeWave(direct, 0), planeWave(delayed(direct, frame), 70, 20), 0.3F), rate)
            .string();
    }

    std::optional<Trial> trialOfTopic(Setting::Topic topic)
    {
        using Topic = Setting::Topic;
        const SettingValues smallRoom{{"room.enabled", true}, {"room.reverb_time", 0.3}};
        const std::map<Topic, Trial> trials{
            {Topic::Dialogue, {m_scenes.at("speech"), {"stereo"}}},
            {Topic::Balance, {m_scenes.at("stereo"), {"stereo"}}},
            {Topic::Upmix, {m_scenes.at("stereo"), {"5.1.4"}, {{"speech.guard", "off"}}}},
            {Topic::Speech, {m_scenes.at("marked speech"), {"5.1"}}},
            {Topic::Split, {m_scenes.at("stereo"), {"stereo"}, {{"balance.solo", "direct"}}}},
            {Topic::Point, {m_scenes.at("point"), {"5.1"}}},
            {Topic::Field, {m_scenes.at("field"), {"ambix"}}},
            {Topic::Dirac, {m_scenes.at("field"), {"5.1"}}},
            {Topic::AFormat, {m_scenes.at("a-format"), {"ambix"}}},
            {Topic::Beam, {m_scenes.at("field beam"), {"mono"}}},
            {Topic::Spot, {m_scenes.at("spot"), {"mono"}}},
            {Topic::Parametric, {m_scenes.at("surround"), {"binaural"}, {{"binaural.sofa", dullHead}}, true}},
            {Topic::Send, {m_scenes.at("field"), {"ambix"}, smallRoom}},
            {Topic::Room, {m_scenes.at("point"), {"ambix"}, {{"room.enabled", true}}}},
            {Topic::Binaural, {m_scenes.at("point"), {"binaural"}}},
            {Topic::Speakers, {m_scenes.at("uneven speakers"), {"speakers"}}},
            {Topic::Output, {m_scenes.at("point"), {"stereo"}}}};
        const auto found = trials.find(topic);
        return found == trials.end() ? std::nullopt : std::optional(found->second);
    }

    /// The other settings without which the manual says that this one does nothing.
    SettingValues preconditionsOf(const std::string& key)
    {
        const SettingValues walls{{"room.structure", "echoes"}, {"room.reverb_time", 0.3}};
        const SettingValues measured{
            {"room.structure", "echoes"}, {"room.echoes", "measured"}, {"room.response", m_response}};
        const std::map<std::string, SettingValues> preconditions{
            {"upmix.in_band_width", {{"upmix.style", "in-band"}}},
            {"upmix.lfe_crossover", {{"upmix.lfe", true}}},
            {"speech.duck_depth_db", {{"speech.guard", "duck"}}},
            {"speech.highpass_hz", {{"speech.guard", "highpass"}}},
            {"speech.harmonic_depth_db", {{"speech.guard", "harmonic"}}},
            {"speech.spectral_depth_db", {{"speech.guard", "spectral"}}},
            {"split.dereverb_db", {{"split.dereverb", true}, {"balance.solo", "off"}}},
            {"split.ambient_fraction", {{"split.estimator", "fraction"}}},
            {"split.ambient_level_db", {{"split.estimator", "constant"}}},
            {"dirac.beta", {{"point.diffuseness", 0.5}}},
            {"parametric.limit_db", {{"parametric.conservative", false}}},
            {"parametric.phase", {{"binaural.sofa", ""}}}, // the dull head has no phase but its delays
            {"parametric.loss_factor", {{"parametric.compensation", "off"}}},
            {"room.echoes", {{"room.structure", "echoes"}, {"room.reverb_time", 0.3}, {"room.response", m_response}}},
            {"room.front", walls},
            {"room.back", walls},
            {"room.left", walls},
            {"room.right", walls},
            {"room.height", walls},
            {"room.response", measured},
            {"room.response_format", measured}};
        const auto found = preconditions.find(key);
        return found == preconditions.end() ? SettingValues{} : found->second;
    }

    std::optional<Trial> trialFor(const Setting& setting)
    {
        std::optional<Trial> trial = trialOfTopic(setting.topic);
        if (!trial)
            return std::nullopt;
        for (const auto& [key, value] : preconditionsOf(setting.key))
            trial->settings[key] = value;

        struct Place {
            const char* scene;
            std::vector<const char*> outputs;
        };
        const std::map<std::string, Place> ownPlaces{{"speech.detect_in", {"speech", {"5.1"}}},
                                                     {"spot.method", {"interview", {"mono"}}},
                                                     {"spot.stretch", {"long interview", {"mono"}}},
                                                     {"spot.match_responses", {"one talker", {"mono"}}},
                                                     {"split.groups", {"surround", {"5.1"}}},
                                                     {"split.dereverb", {"voice in a hall", {"stereo"}}},
                                                     {"split.dereverb_db", {"voice in a hall", {"stereo"}}},
                                                     {"split.mono", {"mono", {"mono"}}},
                                                     {"dirac.beta", {"point", {"ambix"}}},
                                                     {"beam.array", {"array beam", {"mono"}}},
                                                     {"beam.pattern", {"simulated beam", {"mono"}}},
                                                     {"parametric.limit_db", {"fronts", {"binaural"}}},
                                                     {"parametric.loss_factor", {"surround", {"5.1", "binaural"}}}};
        if (const auto own = ownPlaces.find(setting.key); own != ownPlaces.end()) {
            trial->sceneKeys = m_scenes.at(own->second.scene);
            trial->outputs = own->second.outputs;
        }
        if (setting.key == "room.response")
            trial->otherFile = responseWithEchoAt(900);
        if (setting.key == "beam.response")
            trial->otherFile = m_files.sound(stacked({Floats{0, 1, 0.5F, 0}}), rate).string();
        if (setting.key == "binaural.sofa")
            trial->otherFile = dullHead;
        return trial;
    }

    /// The value that the trial has anyway comes first.
    static std::vector<SettingValue> valuesToTry(const Setting& setting, const Trial& trial)
    {
        std::vector<SettingValue> values{setting.defaultValue()};
        const auto add = [&](const SettingValue& value) {
            if (value != values.front())
                values.push_back(value);
        };
        switch (setting.type) {
        case Setting::Type::Number:
            add(setting.range.low);
            add(setting.range.high);
            break;
        case Setting::Type::Switch:
            add(false);
            add(true);
            break;
        case Setting::Type::Choice:
            for (const Setting::Choice& choice : setting.choices)
                add(choice.name);
            break;
        case Setting::Type::File:
            if (const auto given = trial.settings.find(setting.key); given != trial.settings.end())
                values = {given->second};
            if (!trial.otherFile.empty())
                add(trial.otherFile);
            break;
        }
        return values;
    }

    Renders rendersOf(Trial trial, const std::string& key, const SettingValue& value)
    {
        trial.settings[key] = value;
        Scene scene = sceneFrom(m_files, trial.sceneKeys, trial.settings);
        if (trial.throughStream)
            scene = sceneFrom(m_files, streamKeys(m_files, scene, "parametric"), trial.settings);
        Renders renders;
        for (const std::string output : trial.outputs)
            renders.push_back(output == "speakers" ? rendered(scene, Format::of(scene.speakers))
                                                   : rendered(scene, output.c_str()));
        return renders;
    }

    /// Of the channel that changes most. Only the frames that both have count, so a longer silence is no change.
    static double changeDb(const Renders& first, const Renders& second)
    {
        double most = -HUGE_VAL;
        for (std::size_t output = 0; output < first.size(); ++output) {
            const int frames = std::min(first[output].frames(), second[output].frames());
            const AudioBuffer before = withLength(first[output], frames);
            const AudioBuffer change = added(withLength(second[output], frames), before, -1);
            for (int channel = 0; channel < change.channels(); ++channel)
                if (dbFromPower(power(change[channel])) > noiseFloorDb)
                    most = std::max(most, ratioDb(change[channel], before[channel]));
        }
        return most;
    }

private slots:
    void initTestCase()
    {
        m_response = responseWithEchoAt(500);
        const std::string point = playing(stacked({bursts(1)}), "mono") + R"(, "position": [1.5, 0.7, 0.3])";
        const std::string ambix = playing(field(), "ambix");
        m_scenes["point"] = oneSource(point);
        m_scenes["uneven speakers"] =
            oneSource(point) + R"(, "speakers": [{"azimuth": 30, "distance": 1}, {"azimuth": -30, "distance": 2}])";
        m_scenes["mono"] = oneSource(playing(stacked({bursts(1)}), "mono"));
        m_scenes["stereo"] = oneSource(playing(stereoBed(), "stereo"));
        m_scenes["surround"] =
            oneSource(playing(stacked({bursts(1), bursts(2), bursts(3), Floats(length), bursts(4), bursts(5)}), "5.1"));
        m_scenes["fronts"] = oneSource(playing(noises(3, length), "3.0")) + R"(, "speakers": "3.0")";
        m_scenes["field"] = oneSource(ambix);
        m_scenes["a-format"] = oneSource(playing(noises(4, length), "a-format"));

        const Floats phrase = spokenPhrase(m_files);
        const AudioBuffer dialogue = added(stacked({phrase, phrase}), noises(2, int(phrase.size())), 0.1F);
        m_scenes["marked speech"] =
            oneSource(fileKeys(m_files, withLength(dialogue, spokenRate), "stereo", spokenRate) +
                      R"(, "speech_regions": [{"start": 0, "end": 9, "speech": true}])");
        m_scenes["speech"] = oneSource(fileKeys(
            m_files, added(stacked({phrase, phrase}), noises(2, int(phrase.size())), 1.5F), "stereo", spokenRate));
        m_scenes["voice in a hall"] = oneSource(fileKeys(m_files, VoiceInHall(phrase, 2).mix(), "stereo", spokenRate));

        const auto soloBeam = [](const std::string& keys) {
            return R"("beamformers": [{"position": [0, 0, 0], "aim": [1, 1, 0], "solo": true)" + keys + "}]";
        };
        m_scenes["field beam"] = soloBeam(", " + ambix);
        m_scenes["simulated beam"] = oneSource(point) + ", " + soloBeam("");
        m_files.sound(recordedBy({{0, -0.2, 0}, {0, 0, 0}, {0.2, 0, 0}}), rate, "array.wav");
        m_scenes["array beam"] = soloBeam(R"(, "file": "array.wav", "array": [[0, -0.2, 0], [0, 0, 0], [0.2, 0, 0]])");
        m_scenes["spot"] = R"("beamformers": [{"name": "A", "position": [-1, 1, 0], )" +
                           playing(recordedBy({{-1, 1, 0}}), "mono") + R"(}, {"name": "B", "position": [1, -1, 0], )" +
                           playing(recordedBy({{1, -1.06, 0}}), "mono") +
                           R"(}], "spots": [{"position": [1, 1, 0], "beamformers": ["A", "B"]}])";
        m_scenes["interview"] = Interview(5).keys(m_files);
        m_scenes["long interview"] = Interview(20).keys(m_files); // longer than the usual stretch hears
        m_scenes["one talker"] = R"("beamformers": [{"name": "A", "position": [-1, 1, 0], )" +
                                 playing(stacked({bursts(1)}), "mono") +
                                 R"(}, {"name": "B", "position": [1, -1, 0], )" +
                                 playing(added(stacked({bursts(1)}), stacked({delayed(bursts(1), 1)}), 0.5F), "mono") +
                                 R"(}], "spots": [{"position": [1, 1, 0], "beamformers": ["A", "B"]}])";
    }

    void changesTheSound_data()
    {
        QTest::addColumn<int>("row");
        for (int row = 0; row < std::ssize(settingTable()); ++row)
            QTest::newRow(settingTable()[row].key.c_str()) << row;
    }

    /// Each value must differ from the default, and each choice from every other too.
    void changesTheSound()
    {
        QFETCH(const int, row);
        const Setting& setting = settingTable()[row];
        const std::optional<Trial> trial = trialFor(setting);
        QVERIFY2(trial, "There is no scene for this topic.");
        const std::vector<SettingValue> values = valuesToTry(setting, *trial);
        QVERIFY2(values.size() > 1, "There is no other value to try.");

        std::vector<Renders> heard;
        for (const SettingValue& value : values) {
            const Renders renders = rendersOf(*trial, setting.key, value);
            for (const AudioBuffer& audio : renders)
                QVERIFY2(std::isfinite(totalPower(audio)), (formatValue(value) + " is not finite").c_str());
            for (std::size_t other = 0; other < heard.size(); ++other) {
                if (other > 0 && setting.type != Setting::Type::Choice)
                    continue;
                const double change = changeDb(heard[other], renders);
                QVERIFY2(change > leastChangeDb,
                         qPrintable(QString("%1 and %2 differ by only %3 dB")
                                        .arg(formatValue(values[other]).c_str(), formatValue(value).c_str())
                                        .arg(change)));
            }
            heard.push_back(renders);
        }
    }
};

PERIPHON_TEST(SettingEffectTest);

} // namespace periphon::test

#include "SettingEffectTest.moc"
