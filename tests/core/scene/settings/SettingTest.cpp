#include "scene/settings/Setting.h"
#include "support/Scratch.h"

namespace periphon::test {

class SettingTest : public QObject {
    Q_OBJECT

private slots:
    void eachKeyHasAFieldOfItsOwn()
    {
        for (const Setting& setting : settingTable()) {
            QVERIFY(setting.checked(setting.defaultValue()) == setting.defaultValue());
            const SettingValue usual = setting.defaultValue();
            SettingValue other = std::string("other");
            if (setting.type == Setting::Type::Number)
                other = std::get<double>(usual) == setting.range.high ? setting.range.low : setting.range.high;
            else if (setting.type == Setting::Type::Switch)
                other = !std::get<bool>(usual);
            else if (setting.type == Setting::Type::Choice)
                other = setting.choices[setting.choices[0].name == std::get<std::string>(usual) ? 1 : 0].name;
            Settings settings;
            setting.write(settings, other);
            for (const Setting& row : settingTable())
                QVERIFY2((row.read(settings) == row.defaultValue()) == (&row != &setting),
                         (setting.key + " and " + row.key).c_str());
        }
    }

    void theFixedKeysKeepTheirValuesAndDefaults()
    {
        for (const auto& [key, values] :
             {std::pair{"speech.guard", "auto off duck highpass harmonic spectral separate"},
              {"upmix.exact_downmix", "false true"},
              {"decoder", "dirac linear"},
              {"dirac.beta", "plane-wave keep-diffuseness"}}) {
            QCOMPARE(findSetting(key)->allowedValues(), std::string(values));
            QVERIFY(std::string(values).starts_with(formatValue(findSetting(key)->defaultValue()) + " "));
        }
    }

    void wrongAssignmentsAreNamed()
    {
        CHECK_SAYS(failureOf([] { parseAssignments({"split.bta=1"}); }), "split.beta");
        CHECK_SAYS(failureOf([] { parseAssignments({"split.beta=nan"}); }), "\"nan\"");
        CHECK_SAYS(failureOf([] { parseAssignments({"split.beta=0"}); }), "split.beta");
        CHECK_SAYS(failureOf([] { parseAssignments({"speech.guard=on"}); }), "highpass");
        CHECK_SAYS(failureOf([] { parseAssignments({"decoder"}); }), "KEY=VALUE");
    }

    void aSourceOverrulesTheSceneAndTheCommandLineBoth()
    {
        Scene scene;
        scene.settings = {{"split.beta", 3.0}};
        const Source& source = scene.add({.name = "A", .settings = {{"split.beta", 4.0}}});
        QCOMPARE(scene.resolved().split.beta, 3.0);
        QCOMPARE(scene.resolved(source).split.beta, 4.0);
        scene.impose(parseAssignments({"split.beta=5"}));
        QCOMPARE(scene.resolved(source).split.beta, 5.0);
    }
};

PERIPHON_TEST(SettingTest);

} // namespace periphon::test

#include "SettingTest.moc"
