#include "io/setup/Sofa.h"
#include "support/Scratch.h"

#include <hdf5.h>

#include <complex>

namespace periphon::test {

/// The kinds of SOFA file that libmysofa cannot read.
class SofaKindsTest : public QObject {
    Q_OBJECT

    Scratch m_files;

    struct Variable {
        std::string name;
        std::vector<hsize_t> shape;
        std::vector<double> values = {};
    };

    static void setText(hid_t owner, const char* name, const std::string& text)
    {
        const hid_t type = H5Tcopy(H5T_C_S1);
        H5Tset_size(type, text.size());
        const hid_t attribute = H5Acreate2(owner, name, type, H5Screate(H5S_SCALAR), H5P_DEFAULT, H5P_DEFAULT);
        H5Awrite(attribute, type, text.data());
        H5Aclose(attribute);
    }

    /// The directions are a ring that starts on the left. Each measurement is a chunk of its own.
    Path write(const std::string& convention, std::vector<Variable> variables,
               const std::function<void(hid_t)>& more = {})
    {
        const hsize_t directions = variables.front().shape.front();
        Variable& places = variables.emplace_back(Variable{"SourcePosition", {directions, 3}});
        for (hsize_t m = 0; m < directions; ++m)
            places.values.insert(places.values.end(), {90 + 360.0 * double(m) / double(directions), 0, 1});
        Path path = m_files / "head.sofa";
        const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
        setText(file, "SOFAConventions", convention);
        for (const auto& [name, shape, values] : variables) {
            std::vector<hsize_t> chunk = shape;
            chunk.front() = 1;
            const hid_t storage = H5Pcreate(H5P_DATASET_CREATE);
            H5Pset_chunk(storage, int(chunk.size()), chunk.data());
            const hid_t data = H5Dcreate2(file, name.c_str(), H5T_IEEE_F64BE,
                                          H5Screate_simple(int(shape.size()), shape.data(), nullptr), H5P_DEFAULT,
                                          storage, H5P_DEFAULT);
            if (!values.empty())
                H5Dwrite(data, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
            setText(data, "Type", "spherical");
            H5Dclose(data);
        }
        if (more)
            more(file);
        H5Fclose(file);
        return path;
    }

    /// Two directions, with a tap at the nearer ear and half of it five taps later at the other, at 48 kHz.
    Path spectra(int nearerTap, int firstBin, double unevenHz = 0)
    {
        constexpr int taps = 120;
        const hsize_t bins = taps / 2 + 1 - firstBin;
        Variable real{"Data.Real", {2, 2, bins}};
        Variable imaginary{"Data.Imag", {2, 2, bins}};
        Variable hz{"N", {bins}};
        for (const bool nearer : {true, false, false, true}) {
            for (int bin = firstBin; bin <= taps / 2; ++bin) {
                const auto value = std::polar(nearer ? 1 : 0.5, -2 * pi * bin * (nearerTap + (nearer ? 0 : 5)) / taps);
                real.values.push_back(value.real());
                imaginary.values.push_back(value.imag());
            }
        }
        for (int bin = firstBin; bin <= taps / 2; ++bin)
            hz.values.push_back(400 * bin + (bin == 7 ? unevenHz : 0));
        return write("SimpleFreeFieldHRTF", {real, imaginary, hz});
    }

    static QString refusal(const Path& file)
    {
        return failureOf([&] { readSofa(file); });
    }

    const Variable m_rate{"Data.SamplingRate", {1}, {48000}};

private slots:
    void manyChunksOpen()
    {
        Variable responses{"Data.IR", {100, 2, 1}};
        for (int response = 1; response <= 200; ++response)
            responses.values.push_back(response);
        const MeasuredHead head =
            readSofa(write("SimpleFreeFieldHRIR", {responses, m_rate, {"Data.Delay", {1, 2}, {0, 48}}}));
        QCOMPARE(head.directions.size(), 100U);
        CHECK_NEAR(head.directions[50].y, -1, 1e-6);
        CHECK_NEAR(head.responses[99][0], 0.5, 1e-6);
        QCOMPARE(head.delays[99], 0.001);
    }

    void aLongRoomRingsOut()
    {
        constexpr int taps = 60'000;
        Variable responses{"Data.IR", {4, 2, taps}, std::vector<double>(8 * taps)};
        for (int response = 0; response < 8; ++response)
            responses.values[response * taps] = responses.values[response * taps + taps - 1] = 1;
        const Path file = write("SimpleFreeFieldHRIR", {responses, m_rate});
        CHECK_NEAR(HrtfSet(readSofa(file), Framing::forRate(48000)).roomTailFrames(), taps, 100);
    }

    void spectraBecomeResponses()
    {
        for (const auto& [nearerTap, firstBin, foundAt] : {std::array{10, 0, 10}, {10, 1, 10}, {-3, 0, 27}}) {
            const MeasuredHead head = readSofa(spectra(nearerTap, firstBin));
            QCOMPARE(head.rate, 48000);
            CHECK_NEAR(head.responses[0][foundAt], 1, 1e-4);
            CHECK_NEAR(head.responses[1][foundAt + 5], 0.5, 1e-4);
            CHECK_NEAR(dot(head.responses[3], head.responses[3]), 1, 1e-4);
        }
        CHECK_SAYS(refusal(spectra(0, 0, 100)), "equal steps from 0 Hz (its convention is SimpleFreeFieldHRTF)");
    }

    void sectionsBecomeResponses()
    {
        const auto withPole = [&](double pole) {
            Variable sections{"Data.SOS", {2, 2, 12}};
            for (int response = 0; response < 4; ++response)
                sections.values.insert(sections.values.end(), {0, 0, 1, 1, 0, 0, 2, 0, 0, 2, -2 * pole, 0});
            return write("SimpleFreeFieldHRSOS", {sections, m_rate});
        };
        const MeasuredHead head = readSofa(withPole(0.5));
        for (int tap = 0; tap < 9; ++tap)
            CHECK_NEAR(head.responses[2][tap], tap < 2 ? 0 : std::pow(0.5, tap - 2), 1e-6);
        CHECK_SAYS(refusal(withPole(1.5)), "unstable");
    }

    void whatCannotOpenIsNamed()
    {
        CHECK_SAYS(refusal(write("FreeFieldHRTF", {{"Data.Real", {2, 2, 3, 4}}})), "its convention is FreeFieldHRTF");
        CHECK_SAYS(refusal(write("SingleRoomSRIR", {{"Data.IR", {2, 4, 3}}, m_rate})),
                   "4 receivers, where a head has two ears (its convention is SingleRoomSRIR)");
        CHECK_SAYS(refusal(write("SimpleFreeFieldHRIR", {{"Data.IR", {200, 2, 480'000}}})),
                   "limit is 134217728 values");
        CHECK_SAYS(refusal(m_files.text("cut.sofa", bytesOf(spectra(0, 0)).substr(0, 3000))), "cut short or damaged");
        CHECK_SAYS(refusal(m_files.text("text.sofa", "hello")), "not a SOFA file");
    }

    void noOtherFileIsRead()
    {
        const Path other = m_files.text("other.bin", std::string(64, 'A'));
        const Variable unused{"Unused", {2}};
        CHECK_SAYS(refusal(write("SimpleFreeFieldHRIR", {unused, m_rate},
                                 [&](hid_t file) {
                                     H5Lcreate_external(other.c_str(), "x", file, "Data.IR", H5P_DEFAULT, H5P_DEFAULT);
                                 })),
                   "another file");
        CHECK_SAYS(refusal(write("SimpleFreeFieldHRIR", {unused, m_rate},
                                 [&](hid_t file) {
                                     const std::array<hsize_t, 3> shape{2, 2, 2};
                                     const hid_t storage = H5Pcreate(H5P_DATASET_CREATE);
                                     H5Pset_external(storage, other.c_str(), 0, 64);
                                     H5Dclose(H5Dcreate2(file, "Data.IR", H5T_IEEE_F64BE,
                                                         H5Screate_simple(3, shape.data(), nullptr), H5P_DEFAULT,
                                                         storage, H5P_DEFAULT));
                                 })),
                   "another file");
    }
};

PERIPHON_TEST(SofaKindsTest);

} // namespace periphon::test

#include "SofaKindsTest.moc"
