#include "scene/edits/SceneChange.h"
#include "scene/edits/GroupEdits.h"
#include "support/Suite.h"

#include <thread>

namespace periphon::test {

class SceneChangeTest : public QObject {
    Q_OBJECT

    using Aspect = SceneChange::Aspect;

    /// Two points with the ids 1 and 2, a microphone with 3, and its spot with 4.
    static Scene example()
    {
        const Shared<Recording> take = Recording{"take.wav", *Format::named("mono"), 1, 48000, 48000};
        Scene scene;
        scene.add(Source::of(take)).path = {{0, {1, 0, 0}}};
        scene.add(Source::of(take)).path = {{0, {0, 1, 0}}};
        const SourceId microphone = scene.add(Source::beamAt({}, {})).id;
        scene.add(Source::spotAt({})).spot()->microphones = {microphone};
        return scene;
    }

    static std::vector<SourceId> unshared(const Scene& before, const Scene& after)
    {
        std::vector<SourceId> ids;
        for (const Source& source : after.sources)
            if (&source != before.find(source.id))
                ids.push_back(source.id);
        return ids;
    }

private slots:
    void aSharedValueIsCopiedOnlyWhenAnotherHandleSeesIt()
    {
        Shared<std::vector<int>> first = std::vector{1};
        const std::vector<int>* address = &*first;
        QCOMPARE(&first.edit(), address);
        const Shared<std::vector<int>> second = first;
        first.edit().push_back(2);
        QVERIFY(*second == std::vector{1} && &*second == address && first != second);
        first.edit().pop_back();
        QVERIFY(first == second && !first.isSameAs(second));

        Shared<int> zero;
        zero.edit() = 5;
        QCOMPARE(*Shared<int>(), 0);
    }

    /// ThreadSanitizer checks that the reader's last read comes before an edit in place.
    void aValueIsEditedWhileAnotherThreadReadsItsCopy()
    {
        Shared<int> value = 0;
        for (int round = 0; round < 200; ++round) {
            int seen = -1;
            std::thread reader([copy = value, &seen] { seen = *copy; });
            std::this_thread::yield();
            ++value.edit();
            reader.join();
            QCOMPARE(seen, round);
        }
    }

    void anEditCopiesOnlyTheSourcesThatItChanges()
    {
        Scene before = example();
        before.find(2)->settings = {{"split.beta", 3.0}};
        const auto copiedBy = [&](const std::function<void(Scene&)>& edit) {
            Scene after = before;
            edit(after);
            return unshared(before, after);
        };
        QCOMPARE(copiedBy([](Scene& scene) { scene.find(1)->gainDb = -3; }), std::vector{1});
        QCOMPARE(copiedBy([](Scene& scene) { scene.impose({{"split.beta", 2.0}}); }), std::vector{2});
        QCOMPARE(copiedBy([](Scene& scene) { scene.soloOnly("take"); }), std::vector{1});
        QCOMPARE(copiedBy([](Scene& scene) { scene.remove(3); }), std::vector{4});
        QVERIFY(copiedBy([](Scene& scene) { scene.changeMedia([](const Recording& same) { return same; }); }).empty());
        QCOMPARE(before.find(1)->gainDb, 0.0);

        Scene after = before;
        after.remove(1);
        for (Source& source : after.sources.editAll())
            source.muted = source.id == 4;
        shareUnchangedSources(before, after);
        QCOMPARE(unshared(before, after), std::vector{4});
    }

    void eachAspectIsReportedAlone()
    {
        struct Case {
            Aspect aspect;
            SourceId id;
            std::function<void(Source&)> edit;
        };
        const Case cases[] = {
            {Aspect::Name, 1, [](Source& source) { source.name = "Other"; }},
            {Aspect::Place, 2,
             [](Source& source) {
                 moveSource(source, 0, {2, 2, 0});
             }},
            {Aspect::Place, 3,
             [](Source& source) {
                 source.microphone()->aim = Vector3{1, 0, 0};
             }},
            {Aspect::Gain, 1,
             [](Source& source) {
                 source.gainKeyframes.set({1, -6});
             }},
            {Aspect::Listening, 4, [](Source& source) { source.solo = true; }},
            {Aspect::Media, 1, [](Source& source) { source.track()->setFormat(*Format::named("dirac")); }},
            {Aspect::Clips, 1, [](Source& source) { source.track()->clips[0].gainDb = 1; }},
            {Aspect::SpeechRegions, 2,
             [](Source& source) {
                 markSpeech(source, {0, 1}, true);
             }},
            {Aspect::Settings, 1, [](Source& source) { source.sound()->wedges.emplace_back(); }},
            {Aspect::Microphones, 4, [](Source& source) { source.spot()->microphones.clear(); }},
        };
        const Scene before = example();
        for (const Case& one : cases) {
            Scene after = before;
            one.edit(*after.find(one.id));
            const SceneChange change = SceneChange::between(before, after);
            QVERIFY(change.changed == (std::map<SourceId, std::set<Aspect>>{{one.id, {one.aspect}}}));
            QVERIFY(!change.affectsList() && !change.affectsScene());
            QVERIFY(change.affects(one.id, {one.aspect}) && !change.affects(one.id % 4 + 1, {one.aspect}));
            QVERIFY(change.affectsAny({Aspect::Kind, one.aspect}) && !change.affectsAny({Aspect::Kind}));
        }
    }

    void theListAndTheSceneAreReportedApart()
    {
        const Scene before = example();
        Scene after = before;
        after.remove(1);
        after.add(Source::spotAt({}));
        after.loop = {0, 1};
        after.mutedSpeakers = {2};
        SceneChange change = SceneChange::between(before, after);
        QVERIFY(change.added == std::vector{5} && change.removed == std::vector{1});
        QVERIFY(change.changed.empty() && !change.reordered);
        QVERIFY(change.loop && change.monitoring && !change.speakers && !change.listener && !change.settings);

        after = before;
        after.sources.replace(0, before.sources.handle(1));
        after.sources.replace(1, before.sources.handle(0));
        after.speakers = *Layout::named("quad");
        after.listener.orientation.yaw = 10;
        after.statedRate = 8000;
        change = SceneChange::between(before, after);
        QVERIFY(change.reordered && change.added.empty() && change.removed.empty());
        QVERIFY(!change.loop && !change.monitoring && change.speakers && change.listener && change.settings);
    }
};

PERIPHON_TEST(SceneChangeTest);

} // namespace periphon::test

#include "SceneChangeTest.moc"
