#include "Terminal.h"
#include "Verbs.h"
#include "base/Cancel.h"
#include "base/Error.h"
#include "base/Words.h"
#include "dsp/spectral/Fft.h"
#include "engine/slow/SlowAnalyzer.h"
#include "io/audio/film/SoundTracks.h"
#include "io/file/Interrupts.h"
#include "io/file/WrittenPath.h"
#include "scene/model/Format.h"
#include "scene/model/Limits.h"

#include <CLI/CLI.hpp>

namespace periphon::cli {

using namespace base;
using namespace dsp;
using namespace scene;

namespace {

constexpr int exitFailure = 1;
constexpr int exitWrongCall = 2;

std::string footer()
{
    return "Formats:\n  in:  " + joined(Format::inputNames(), " ") +
           ",\n       other beds such as 6.1, 7.0.2 and 9.1.4, or a layout file\n  out: " +
           joined(Format::outputNames(), " ") +
           ",\n       those other beds, a layout file, or speakers (the scene's own)\n\n"
           "Examples:\n"
           "  periphon-cli render song.flac -o song-5.1.wav --to 5.1\n"
           "  periphon-cli render street.wav --from ambix -o street-ears.wav --to binaural\n"
           "  periphon-cli render mix-0*.wav -o mix-ears.wav --to binaural\n"
           "  periphon-cli split hall.wav --direct dry.wav --ambient room.wav --set split.beta=3\n"
           "  periphon-cli split film.mkv --dialogue dx.wav --background me.wav\n\n"
           "Exit status: 0 when done, 1 after a failure, 2 after a wrong call.";
}

class CommandLine {
public:
    CommandLine()
    {
        m_app.set_version_flag("--version", "periphon-cli " PERIPHON_VERSION);
        m_app.require_subcommand(0, 1);
        m_app.footer(footer());
        Arguments& a = m_arguments;

        CLI::App& renderVerb = addVerbWithInput(
            "render", "Render a scene or an audio file to WAV, FLAC or Opus, or back into its film", render);
        renderVerb.add_option("-o,--output", a.output, "The file to write")->type_name("OUT");
        renderVerb.add_flag("--measure", a.delivery.measureOnly, "Print --loudness-details, and write nothing");
        renderVerb.add_option("--to", a.to, "The output's format")->type_name("FORMAT")->capture_default_str();
        renderVerb.add_option("--solo", a.solo, "Render only what has this name in the scene")->type_name("NAME");
        renderVerb.add_option("--stems", a.stems, "A file for each source, or a mono file for each spot")
            ->transform(CLI::IsMember({"sources", "spots"}, CLI::ignore_case))
            ->type_name("");
        renderVerb.add_flag("--before-faders", a.beforeFaders, "With all faders at 0 dB, as for stems");
        addDelivery(renderVerb);

        CLI::App& spotVerb = addVerb("spot", "Write what mono recordings of crossing beams have in common", spot);
        spotVerb.add_option("BEAM", a.beams, "Two or more mono files, started up to a minute apart")
            ->required()
            ->expected(2, limits::beamsOfSpot)
            ->type_name("");
        spotVerb.add_option("-o,--output", a.output, "The file to write")->required()->type_name("OUT");

        addDelivery(spotVerb);

        CLI::App& splitVerb = addVerbWithInput(
            "split", "Write direct sound and ambience, or dialogue and background, which sum to the input", split);
        splitVerb.add_option("--direct", a.direct, "The file for the direct sound")->type_name("OUT");
        splitVerb.add_option("--ambient", a.ambient, "The file for the ambience")->type_name("OUT");
        splitVerb.add_option("--dialogue", a.dialogue, "The file for the dialogue")->type_name("OUT");
        splitVerb.add_option("--background", a.background, "The file for the music and effects")->type_name("OUT");
        splitVerb.add_flag("--before-faders", a.beforeFaders, "With all faders at 0 dB");
        addDelivery(splitVerb);

        CLI::App& analyzeVerb = addVerbWithInput(
            "analyze", "Print where there is speech, where the sound comes from, or its loudness, as CSV", analyze);
        CLI::App& what = *analyzeVerb.add_option_group("What to print")->require_option(1);
        what.footer("");
        what.add_flag("--speech", a.speech, "time,speech");
        what.add_flag("--sources", a.sources, "x,y,z of the sources that a scene's recorded beamformers find");
        CLI::Option* turns = what.add_flag(
            "--turns", a.turns, "microphone,yaw,margin,talkers: which way a scene's recorded beamformers faced");
        what.add_flag("--agreement", a.agreement, "spot,agree,clarity: how well the beams of a scene's spots agree");
        analyzeVerb.add_option("--spot", a.knownSpot, "With --turns, a spot that is known to be on a talker")
            ->type_name("NAME")
            ->needs(turns);
        what.add_flag("--loudness", a.delivery.loudness, "file,integrated_lufs,highest_short_term_lufs,true_peak_dbtp");
        what.add_flag("--loudness-details", a.delivery.loudnessDetails,
                      "the same, and highest_momentary_lufs,range_lu,dialogue_lufs,dialogue_percent");
        what.add_flag("--directions")->description("time,frequency,azimuth,elevation,diffuseness,level_db");

        addVerbWithInput("info", "Print the format, channels, rate and frames as JSON", info)
            .add_flag("--tracks", a.listTracks, "Print a film's tracks of sound instead, as CSV");
        addVerbWithInput("collect", "Copy a scene and all that it uses into a folder", collectFiles)
            .add_option("-o,--output", a.output, "The folder")
            ->required()
            ->type_name("FOLDER");
        CLI::App& layoutVerb =
            addVerb("layout", "Write a named layout, or one from a file, as IEM JSON", convertLayout);
        layoutVerb.add_option("LAYOUT", a.input, "A layout's name or file, or a scene")->required()->type_name("");
        layoutVerb.add_option("-o,--output", a.output, "The file to write")->required()->type_name("OUT");
        addVerb("settings", "List every key for --set, with its range, default and meaning", listSettings)
            .add_flag("--markdown", a.markdown, "As tables for the manual");
    }

    int run(int argc, char** argv)
    {
        try {
            m_app.parse(argc, argv);
        } catch (const CLI::Success& request) {
            return m_app.exit(request);
        } catch (const CLI::ParseError& error) {
            complain(m_app.get_subcommands().empty() && argc > 1
                         ? "\"" + std::string(argv[1]) + "\" is no verb; there are: " + joined(m_names)
                         : std::string(error.what()) + " (see --help)");
            return exitWrongCall;
        }
        if (m_verb == nullptr) {
            std::fputs(m_app.help().c_str(), stderr);
            return exitWrongCall;
        }
        Fft::setDefaultLibrary(m_transform == "kiss" ? Fft::Library::Kiss : Fft::Library::Fftw);
        refuseStandardOutput();
        expandHome();
        catchInterrupts();
        const CancelScope untilInterrupted(io::throwIfInterrupted);
        m_verb(m_arguments);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
            throw Error(Text::tr("cannot write to standard output"));
        return 0;
    }

private:
    using Verb = void (*)(const Arguments&);

    /// A shell leaves a ~ alone in quotes, and after the = of --to=~/room.json or of a setting.
    void expandHome()
    {
        Arguments& a = m_arguments;
        for (std::string* name : {&a.input, &a.from, &a.output, &a.to, &a.direct, &a.ambient})
            *name = io::withHome(*name);
        for (std::string& name : a.beams)
            name = io::withHome(name);
        for (std::string& setting : a.settings)
            if (const std::size_t equals = setting.find('='); equals != std::string::npos)
                setting = setting.substr(0, equals + 1) + io::withHome(setting.substr(equals + 1));
    }

    /// Headers are finished last, and a file appears only when it is whole, so nothing can be streamed.
    void refuseStandardOutput() const
    {
        for (const std::string& output : {m_arguments.output, m_arguments.direct, m_arguments.ambient})
            if (output == "-")
                throw UsageError(Text::tr("this cannot be written to standard output; for a file called -, say ./-"));
    }

    CLI::App& addVerb(const char* name, const char* description, Verb verb)
    {
        m_names.emplace_back(name);
        CLI::App& app = *m_app.add_subcommand(name, description)->callback([this, verb] { m_verb = verb; });
        app.add_option("--set", m_arguments.settings, "Change a setting; may be repeated")
            ->type_name("KEY=VALUE")
            ->allow_extra_args(false);
        app.add_option("--fft", m_transform, "The transform library")
            ->transform(CLI::IsMember({"fftw", "kiss"}, CLI::ignore_case))
            ->type_name("")
            ->capture_default_str();
        return app;
    }

    CLI::App& addVerbWithInput(const char* name, const char* description, Verb verb)
    {
        CLI::App& app = addVerb(name, description, verb);
        app.add_option("IN", m_arguments.input, "A scene (.periphon) or an audio file")->required()->type_name("");
        app.add_option("MORE", m_arguments.moreInputs,
                       "With IN, a mono file for each channel, such as mix.L.wav mix.R.wav, in any order")
            ->type_name("");
        app.add_option("--from", m_arguments.from, "What the audio file's channels mean, if its tags do not say")
            ->type_name("FORMAT");
        app.add_option("--track", m_arguments.track, "Take this track of a film's sound; info --tracks lists them")
            ->check(CLI::Range(1, io::highestTrackNumber).description(""))
            ->type_name("N");
        app.add_option("--channels", m_arguments.channels, "Take only these channels of the audio file, in this order")
            ->type_name("N,N...");
        app.add_option("--preset", m_arguments.preset,
                       "Upmix settings for film, music or dialogue; --set overrules them")
            ->type_name("NAME");
        app.add_flag("--sync", m_arguments.synchronize,
                     "First find the starts, clocks and polarities of a scene's recorders");

        return app;
    }

    void addDelivery(CLI::App& verb)
    {
        addDeliveryOptions(verb, m_arguments.delivery)
            .add_option("--threads", m_arguments.threads, "By default, one for each core; the samples are the same")
            ->check(CLI::Range(1, 1024).description(""))
            ->type_name("N");
    }

    CLI::App m_app{"Renders, splits and analyses spatial audio.", "periphon-cli"};
    Arguments m_arguments;
    std::string m_transform = "fftw";
    std::vector<std::string> m_names;
    Verb m_verb = nullptr;
};

} // namespace
} // namespace periphon::cli

int main(int argc, char** argv)
{
    using namespace periphon;
    int status = cli::exitFailure;
    try {
        status = cli::CommandLine().run(argc, argv);
    } catch (const base::UsageError& error) {
        cli::complain(error.what());
        status = cli::exitWrongCall;
    } catch (const std::bad_alloc&) {
        cli::complain("there is not enough memory");
    } catch (const std::exception& error) {
        cli::complain(error.what());
    }
    engine::SlowAnalyzer::shared().waitUntilIdle();
    return status;
}
