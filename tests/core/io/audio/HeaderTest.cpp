#include "io/audio/Riff.h"
#include "support/TaggedFiles.h"

#include <bit>

namespace periphon::test {

/// Headers that are put together here, byte by byte.
class HeaderTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    static std::string chunk(const std::string& id, const std::string& content)
    {
        return id + littleEndian(content.size(), 4) + content;
    }

    /// Of 16 bits at 48 kHz.
    static std::string format(int channels, std::optional<std::uint32_t> mask = {})
    {
        std::string content = littleEndian(mask ? 0xFFFE : 1, 2) + littleEndian(channels, 2) + littleEndian(48'000, 4) +
                              littleEndian(96'000 * channels, 4) + littleEndian(2 * channels, 2) + littleEndian(16, 2);
        if (mask)
            content += littleEndian(22, 2) + littleEndian(16, 2) + littleEndian(*mask, 4) + littleEndian(1, 4) +
                       littleEndian(0x100000, 4) + bigEndian(0x800000AA00389B71, 8);
        return chunk("fmt ", content);
    }

    /// The samples count up from 1.
    static std::string ramp(int count)
    {
        std::string bytes;
        for (int n = 1; n <= count; ++n)
            bytes += littleEndian(n, 2);
        return bytes;
    }

    Path wav(const std::string& chunks, std::optional<std::uint32_t> size = {}, const char* magic = "RIFF") const
    {
        return m_files.text("a.wav", magic + littleEndian(size.value_or(chunks.size() + 4), 4) + "WAVE" + chunks);
    }

    static bool isRamp(const Path& file, int count)
    {
        const AudioBuffer found = decoded(file);
        return found.frames() == count && found[0][0] == 0x1p-15F && found[0].back() == float(count) * 0x1p-15F;
    }

    /// The file's channel, counted from 1, that each decoded one comes from.
    std::vector<int> orderInCaf(int channels, const std::string& layout) const
    {
        const auto part = [](const char* id, const std::string& content) {
            return id + bigEndian(content.size(), 8) + content;
        };
        const std::string description = bigEndian(std::bit_cast<std::uint64_t>(48'000.0), 8) + "lpcm" +
                                        bigEndian(2, 4) + bigEndian(2 * channels, 4) + bigEndian(1, 4) +
                                        bigEndian(channels, 4) + bigEndian(16, 4);
        const AudioBuffer found = decoded(
            m_files.text("a.caf", "caff" + bigEndian(0x10000, 4) + part("desc", description) + part("chan", layout) +
                                      part("data", bigEndian(0, 4) + ramp(20 * channels))));
        std::vector<int> order(channels);
        for (int channel = 0; channel < channels; ++channel)
            order[channel] = int(found[channel][0] * 32768);
        return order;
    }

private slots:
    void bw64OpensWithANoticeOfItsObjects()
    {
        const std::string sizes = chunk("ds64", littleEndian(0, 8) + littleEndian(200, 8) + std::string(12, '\0'));
        const Path file = wav(sizes + format(1) + chunk("chna", "1234") + "data" + littleEndian(~0U, 4) + ramp(100) +
                                  chunk("axml", std::string(100, 'x')),
                              ~0U, "BW64");
        QVERIFY(isRamp(file, 100));
        CHECK_SAYS(complaintsAbout(file), "object metadata is not used");
    }

    void everyDepthAndByteOrderIsRead()
    {
        const AudioBuffer audio = hums(2, 999);
        for (const int container : {int(SF_FORMAT_WAV), SF_FORMAT_WAV | SF_ENDIAN_BIG, int(SF_FORMAT_RF64),
                                    int(SF_FORMAT_W64), int(SF_FORMAT_AIFF), int(SF_FORMAT_CAF)})
            for (const int coding : {SF_FORMAT_PCM_16, SF_FORMAT_PCM_24, SF_FORMAT_PCM_32, SF_FORMAT_FLOAT,
                                     SF_FORMAT_DOUBLE, SF_FORMAT_ULAW}) {
                const Path file = m_files.sound(audio, 384'000, "depth", container | coding);
                CHECK_BELOW(worstErrorDb(decoded(file), audio), coding == SF_FORMAT_ULAW ? -30 : -70);
                QCOMPARE(complaintsAbout(file), QString());
            }
    }

    void unfinishedSizesAreFound()
    {
        for (const auto& [whole, audio] : {std::pair{0U, 0U}, {36U, 0U}, {8U, 0U}, {436U, 400U}}) {
            const Path file = wav(format(1) + "data" + littleEndian(audio, 4) + ramp(1000), whole);
            QVERIFY(isRamp(file, 1000));
            CHECK_SAYS(complaintsAbout(file), "never finished");
        }
        for (const std::uint32_t unknown : {0xFFFFFFFFU, 0x7FFFFFFFU, 0x7FFFF000U, 0x80000000U}) {
            const Path file = wav(format(1) + "data" + littleEndian(unknown, 4) + ramp(1000), unknown);
            QVERIFY(isRamp(file, 1000));
            QCOMPARE(complaintsAbout(file), QString());
        }
    }

    void whatFollowsTheAudioIsNotPlayed()
    {
        const std::string sound = format(1) + chunk("data", ramp(100));
        QVERIFY(isRamp(wav(sound + chunk("LIST", std::string(90, 'x')), 0), 100));
        QVERIFY(isRamp(wav(sound + "TAG" + std::string(125, 'x'), sound.size() + 4), 100));
        QVERIFY(isRamp(wav(sound + std::string(500, '\x01')), 100));
        QVERIFY(isRamp(wav(chunk("data", ramp(100)) + format(1)), 100));
        QVERIFY(isRamp(wav(chunk("note", "odd") + sound), 100));
        CHECK_SAYS(
            failureOf([&] { decoded(wav(format(1) + chunk("data", "") + chunk("LIST", std::string(90, 'x')))); }),
            "no samples");
    }

    /// The file is sparse.
    void aWavPast4GiBHasItsWholeLength()
    {
        const std::int64_t bytes = (1LL << 32) + 4000;
        for (const std::uint32_t declared : {4000U, 0xFFFFFFFFU, 0U}) {
            const Path file = wav(format(1) + "data" + littleEndian(declared, 4), declared + 36);
            std::filesystem::resize_file(file, 44 + bytes - 20);
            std::ofstream(file, std::ios::binary | std::ios::app) << ramp(10);
            AudioDecoder decoder(file);
            QCOMPARE(decoder.frames(), bytes / 2);
            Floats last(5);
            decoder.seek(bytes / 2 - 1);
            QCOMPARE(decoder.read(last), 1);
            QCOMPARE(last[0], 10 * 0x1p-15F);
        }
    }

    void masksNeedNotMatchTheChannels()
    {
        QCOMPARE(recordingOf(wav(format(3, 0x3F) + chunk("data", ramp(30)))).format.name(), std::string("3.0"));
    }

    void coreAudioOrdersBecomeWavOrder()
    {
        const auto tagged = [](int tag, int channels) {
            return bigEndian(tag, 2) + bigEndian(channels, 2) + bigEndian(0, 8);
        };
        QVERIFY(orderInCaf(6, tagged(123, 6)) == (std::vector{1, 3, 2, 6, 4, 5}));       // L C R Ls Rs LFE
        QVERIFY(orderInCaf(8, tagged(128, 8)) == (std::vector{1, 2, 3, 4, 7, 8, 5, 6})); // sides before rears
        std::string labelled = bigEndian(0, 8) + bigEndian(7, 4);
        for (const int label : {3, 1, 2, 5, 6, 33, 34}) // C L R Ls Rs, and the rear surrounds
            labelled += bigEndian(label, 4) + std::string(16, '\0');
        QVERIFY(orderInCaf(7, labelled) == (std::vector{2, 3, 1, 6, 7, 4, 5}));
        orderInCaf(4, tagged(190, 4));
        QCOMPARE(recordingOf(m_files / "a.caf").format.name(), std::string("ambix"));
    }

    void headersBeyondTheLimitsAreRefused()
    {
        CHECK_SAYS(failureOf([&] { decoded(wav(format(20'000) + chunk("data", ramp(20'000)))); }), "20000 channels");
        CHECK_SAYS(failureOf([&] { decoded(wav(format(2).substr(0, 20))); }), "before its audio starts");
        CHECK_SAYS(failureOf([&] { decoded(wav(format(0) + chunk("data", ramp(20)))); }), "damaged");
    }
};

PERIPHON_TEST(HeaderTest);

} // namespace periphon::test

#include "HeaderTest.moc"
