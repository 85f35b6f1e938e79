#include "io/scene/SceneFile.h"
#include "ui/support/Monkey.h"

namespace periphon::test {

class HistoryTest : public QObject {
    Q_OBJECT

    /// Files keep no ids, and list sounds, beams and spots apart.
    static Scene renumbered(Scene scene)
    {
        std::vector<Source> sorted(scene.sources.begin(), scene.sources.end());
        std::ranges::stable_sort(sorted, {}, [](const Source& source) { return source.content.index(); });
        for (std::size_t index = 0; index < sorted.size(); ++index)
            scene.sources.replace(index, sorted[index]);
        std::map<SourceId, SourceId> ids;
        for (Source& source : scene.sources.editAll())
            source.id = ids.emplace(source.id, int(ids.size())).first->second;
        for (Source& source : scene.sources.editAll())
            if (source.spot() != nullptr)
                for (SourceId& beam : source.spot()->microphones)
                    beam = ids.at(beam);
        return scene;
    }

private slots:
    void anyEditsAreSavedWholeAndUndone_data()
    {
        QTest::addColumn<unsigned>("seed");
        for (const unsigned seed : {1U, 2U, 3U})
            QTest::addRow("%u", seed) << seed;
    }

    void anyEditsAreSavedWholeAndUndone()
    {
        QFETCH(const unsigned, seed);
        User user;
        Monkey monkey(user, seed + qEnvironmentVariableIntValue("PERIPHON_SEED"), 24'000);
        const Scene start = user.scene();
        const Path file = user.files / "monkey.periphon";
        for (int step = 0; step < 250; ++step) {
            monkey.act();
            Warnings warnings;
            const std::string text = formatScene(user.scene(), file);
            Scene read;
            QCOMPARE(failureOf([&] { read = parseScene(text, file, warnings); }), QString());
            const Scene found = renumbered(read);
            const Scene wanted = renumbered(user.scene());
            QCOMPARE(found.sources.size(), wanted.sources.size());
            for (std::size_t index = 0; index < wanted.sources.size(); ++index)
                QVERIFY2(found.sources[index] == wanted.sources[index],
                         (wanted.sources[index].name + " in " + text).c_str());
            QVERIFY(found.settings == wanted.settings);
            QVERIFY(found.speakers == wanted.speakers);
            QVERIFY2(found == wanted, text.c_str());
        }
        QUndoStack& history = user.window.document().history();
        const int steps = history.index();
        const Scene end = user.scene();
        CHECK_ABOVE(steps, 40);
        user.canvas().setFocus();
        for (int step = 0; step < steps; ++step)
            user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scene() == start && !user.window.isWindowModified());
        for (int step = 0; step < steps; ++step)
            user.press(Qt::Key_Y, Qt::ControlModifier);
        QVERIFY(user.scene() == end);
    }
};

PERIPHON_TEST(HistoryTest);

} // namespace periphon::test

#include "HistoryTest.moc"
