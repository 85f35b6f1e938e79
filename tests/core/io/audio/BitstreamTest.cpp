#include "support/Films.h"

namespace periphon::test {

/// Coded sound that poses as PCM.
class BitstreamTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    std::string coded(const QString& options)
    {
        return bytesOf(converted(m_files.sound(hums(6, 96'000)), m_files / "coded.raw", options));
    }

    static std::string swapped(std::string bytes)
    {
        for (std::size_t at = 0; at + 1 < bytes.size(); at += 2)
            std::swap(bytes[at], bytes[at + 1]);
        return bytes;
    }

    /// Big-endian frames of 1792 bytes become 1024 little-endian words with 14 of their bits each, and their sign.
    static std::string inFourteenBits(const std::string& bytes)
    {
        std::string words;
        for (std::size_t first = 0; first + 14 <= 8 * bytes.size(); first += 14) {
            int word = 0;
            for (std::size_t bit = first; bit < first + 14; ++bit)
                word = word << 1 | (bytes[bit / 8] >> (7 - bit % 8) & 1);
            words += littleEndian(word >= 0x2000 ? word | 0xC000 : word, 2);
        }
        return words;
    }

    /// The bytes are little-endian samples.
    Path posing(const std::string& bytes, const std::string& name, const QString& input = "-f s16le -ac 2",
                const QString& options = {}) const
    {
        return filmOf(m_files.text("words.raw", bytes), m_files / name, options, input + " -ar 48000", " ");
    }

    /// Bursts of 24 bits in the pair that starts at that channel, and a constant in the others.
    Path dolbyE(int channels, int first) const
    {
        std::string bytes;
        for (int frame = 0; frame < 9600; ++frame) {
            const int place = frame % 1920 - 32;
            std::vector<std::uint32_t> words(channels, 0x100000);
            words[first] = place == 0 ? 0x96F872 : place == 1 ? 0x005C00 : place > 1 && place < 1800 ? 0x7A1234 : 0;
            words[first + 1] = place == 0 ? 0xA54E1F : place > 0 && place < 1800 ? 0x015600 : 0;
            for (const std::uint32_t word : words)
                bytes += littleEndian(word, 3);
        }
        return posing(bytes, "e.wav", QString("-f s24le -ac %1").arg(channels), "-c:a pcm_s24le");
    }

    static void checkDecoded(const Path& file, const char* coding, Seconds middle = 1)
    {
        QCOMPARE(recordingOf(file).format.name(), std::string("5.1"));
        QVERIFY(humsIn(decoded(file), middle) == (std::vector{0, 1, 2, 3, 4, 5}));
        CHECK_BELOW(worstSeekDb(file), -60);
        QCOMPARE(complaintsAbout(file),
                 QString("\"%1\" holds coded sound (%2), not PCM; it is decoded").arg(file.c_str(), coding));
    }

private slots:
    void burstsFromADigitalOutputAreDecoded()
    {
        const std::string ac3 = coded("-c:a ac3 -f spdif");
        for (const char* name : {"a.wav", "a.flac", "a.aiff"})
            checkDecoded(posing(ac3, name), "AC-3");
        checkDecoded(posing(ac3, "deep.wav", "-f s16le -ac 2", "-c:a pcm_s24le"), "AC-3");
        checkDecoded(posing(ac3, "pcm.mkv", "-f s16le -ac 2", "-c:a pcm_s16le"), "AC-3");
        checkDecoded(posing(swapped(ac3), "swapped.wav"), "AC-3");
        checkDecoded(posing(coded("-c:a eac3 -f spdif"), "e.wav"), "E-AC-3");
        checkDecoded(posing(coded("-c:a dca -b:a 1200k -strict -2 -f spdif"), "dts.wav"), "DTS");
    }

    void theDtsOfADiscIsDecodedInEveryPacking()
    {
        const std::string sixteen = coded("-c:a dca -b:a 1536k -strict -2 -f dts");
        const std::string fourteen = inFourteenBits(coded("-c:a dca -b:a 1344k -strict -2 -f dts"));
        for (const std::string& bytes : {sixteen, swapped(sixteen), fourteen, swapped(fourteen)})
            checkDecoded(posing(bytes, "disc.wav"), "DTS");
    }

    void silenceBeforeTheBurstsKeepsItsLength()
    {
        const std::string ac3 = coded("-c:a ac3 -f spdif");
        const int frames = decoded(posing(ac3, "prompt.wav")).frames();
        const Path late = posing(std::string(std::size_t(4) * 144'001, '\0') + ac3, "late.wav");
        checkDecoded(late, "AC-3", 4);
        QCOMPARE(decoded(late).frames(), frames + 144'001);
    }

    void whatCannotBeDecodedIsNamed()
    {
        CHECK_SAYS(failureOf([&] { decoded(dolbyE(2, 0)); }), "coded sound (Dolby E)");
        const Path half = converted(dolbyE(2, 0), m_files / "half.wav", "-af pan=mono|c0=c1 -c:a pcm_s24le");
        CHECK_SAYS(failureOf([&] { decoded(half); }), "SMPTE 337");
        const Path truehd =
            posing(coded("-t 0.5 -af channelmap=channel_layout=5.1(side) -c:a truehd -strict -2 -f spdif"), "t.wav");
        CHECK_SAYS(failureOf([&] { decoded(truehd); }), "coded sound (TrueHD)");
    }

    void aCodedPairAmongOthersIsSilenced()
    {
        const Path file = dolbyE(4, 2);
        const AudioBuffer sound = decoded(file);
        QCOMPARE(totalPower(sound, {2, 3}), 0.0);
        QCOMPARE(sound[1][5000], 0.125F);
        CHECK_SAYS(complaintsAbout(file), "channels 3 and 4");
        CHECK_SAYS(complaintsAbout(file), "Dolby E");
    }

    void loudNoiseAndOneChanceSyncArePlainSound()
    {
        Random random(1);
        std::string bytes(400'000, '\0');
        for (char& byte : bytes)
            byte = char(random.below(256));
        bytes.replace(400, 6, "\xFE\x7F\x01\x80\x3C\xFC");
        const Path file = posing(bytes, "noise.wav");
        QVERIFY(decoded(file) == readSound(file));
        QCOMPARE(complaintsAbout(file), QString());
    }
};

PERIPHON_TEST(BitstreamTest);

} // namespace periphon::test

#include "BitstreamTest.moc"
