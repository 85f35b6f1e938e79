#include "io/setup/sofa/NetCdf.h"

#include "base/Cancel.h"
#include "io/text/JsonFile.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <hdf5.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>

namespace periphon::io {

using namespace base;

namespace {

enum class Hdf5Fault { None, NoLibrary, Damaged, TooLarge, OtherFile, NoMemory };

// The library's headers rename some functions by macros, so a name is expanded before it is quoted.
#define PERIPHON_QUOTED(name) #name
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is the name of a function
#define PERIPHON_HDF5(name) reinterpret_cast<decltype(&::name)>(symbol(PERIPHON_QUOTED(name)))

/// Lives in the child process, whose end closes all that it opens. Its functions throw an Hdf5Fault.
class Hdf5Reader {
public:
    explicit Hdf5Reader(const Path& file) : m_library(::dlopen(PERIPHON_HDF5_LIBRARY, RTLD_LAZY | RTLD_LOCAL))
    {
        constexpr unsigned readOnly = 0;
        checked(PERIPHON_HDF5(H5open)());
        PERIPHON_HDF5(H5Eset_auto2)(H5E_DEFAULT, nullptr, nullptr);
        PERIPHON_HDF5(H5PLset_loading_state)(0); // a file could otherwise ask for a plug-in
        const hid_t access = checked(PERIPHON_HDF5(H5Pcreate)(constant("H5P_CLS_FILE_ACCESS_ID_g")));
        PERIPHON_HDF5(H5Pset_file_locking)(access, false, true); // many network disks have no locks
        m_file = checked(PERIPHON_HDF5(H5Fopen)(file.c_str(), readOnly, access));
    }

    NetCdfVariables read(const std::vector<std::string>& names, const std::vector<std::string>& attributes)
    {
        NetCdfVariables variables;
        addAttributes(m_file, attributes, variables[""]);
        for (const std::string& name : names) {
            if (checked(PERIPHON_HDF5(H5Lexists)(m_file, name.c_str(), H5P_DEFAULT)) == 0)
                continue;
            const hid_t data = open(name);
            addAttributes(data, attributes, variables[name] = valuesOf(data));
        }
        return variables;
    }

private:
    void* symbol(const char* name) const
    {
        void* address = m_library != nullptr ? ::dlsym(m_library, name) : nullptr;
        if (address == nullptr)
            throw Hdf5Fault::NoLibrary;
        return address;
    }

    hid_t constant(const char* name) const { return *static_cast<hid_t*>(symbol(name)); }

    static hid_t checked(hid_t result)
    {
        if (result < 0)
            throw Hdf5Fault::Damaged;
        return result;
    }

    hid_t open(const std::string& name) const
    {
        H5L_info_t link{};
        checked(PERIPHON_HDF5(H5Lget_info)(m_file, name.c_str(), &link, H5P_DEFAULT));
        if (link.type != H5L_TYPE_HARD)
            throw Hdf5Fault::OtherFile;
        const hid_t data = checked(PERIPHON_HDF5(H5Dopen2)(m_file, name.c_str(), H5P_DEFAULT));
        const hid_t storage = checked(PERIPHON_HDF5(H5Dget_create_plist)(data));
        if (PERIPHON_HDF5(H5Pget_layout)(storage) == H5D_VIRTUAL || PERIPHON_HDF5(H5Pget_external_count)(storage) != 0)
            throw Hdf5Fault::OtherFile;
        return data;
    }

    NetCdfVariable valuesOf(hid_t data)
    {
        std::array<hsize_t, H5S_MAX_RANK> sizes{};
        const hid_t space = checked(PERIPHON_HDF5(H5Dget_space)(data));
        const hid_t rank = checked(PERIPHON_HDF5(H5Sget_simple_extent_dims)(space, sizes.data(), nullptr));
        NetCdfVariable variable{{sizes.begin(), sizes.begin() + rank}};
        double count = 1;
        for (const std::size_t size : variable.shape)
            count *= double(size);
        m_values += count;
        if (!(m_values <= double(mostNetCdfValues)))
            throw Hdf5Fault::TooLarge;
        variable.values.resize(std::size_t(count));
        if (count > 0)
            checked(PERIPHON_HDF5(H5Dread)(data, constant("H5T_NATIVE_FLOAT_g"), H5S_ALL, H5S_ALL, H5P_DEFAULT,
                                           variable.values.data()));
        return variable;
    }

    std::string textOf(hid_t attribute) const
    {
        constexpr std::size_t longest = 1024;
        const hid_t type = checked(PERIPHON_HDF5(H5Aget_type)(attribute));
        const std::size_t size = PERIPHON_HDF5(H5Tget_size)(type);
        if (PERIPHON_HDF5(H5Tget_class)(type) != H5T_STRING || size > longest ||
            PERIPHON_HDF5(H5Sget_simple_extent_npoints)(checked(PERIPHON_HDF5(H5Aget_space)(attribute))) != 1)
            return {};
        std::array<char, longest + 1> fixed{};
        char* text = fixed.data();
        const bool varies = PERIPHON_HDF5(H5Tis_variable_str)(type) > 0;
        checked(PERIPHON_HDF5(H5Aread)(attribute, type, varies ? static_cast<void*>(&text) : text));
        return text != nullptr ? std::string(text).substr(0, longest) : std::string();
    }

    void addAttributes(hid_t owner, const std::vector<std::string>& names, NetCdfVariable& variable) const
    {
        for (const std::string& name : names)
            if (checked(PERIPHON_HDF5(H5Aexists)(owner, name.c_str())) > 0)
                variable.attributes[name] = textOf(checked(PERIPHON_HDF5(H5Aopen)(owner, name.c_str(), H5P_DEFAULT)));
    }

    void* m_library;
    hid_t m_file = -1;
    double m_values = 0;
};

#undef PERIPHON_HDF5
#undef PERIPHON_QUOTED

void sendBytes(int pipe, const void* bytes, std::size_t count)
{
    for (std::size_t done = 0; done < count;) {
        const ssize_t sent = ::write(pipe, static_cast<const char*>(bytes) + done, count - done);
        if (sent < 0 && errno != EINTR)
            ::_exit(1);
        done += std::max<ssize_t>(sent, 0);
    }
}

/// Sends a line of JSON with the fault and the variables' shapes and attributes, and then their values in that order.
void readAndSend(int pipe, const Path& file, const std::vector<std::string>& names,
                 const std::vector<std::string>& attributes)
{
    constexpr rlimit processorSeconds{30, 30}; // 35 million compressed numbers take about one second
    constexpr rlimit none{0, 0};
    ::setrlimit(RLIMIT_CPU, &processorSeconds);
    ::setrlimit(RLIMIT_CORE, &none);
    ::dup2(::open("/dev/null", O_WRONLY), STDERR_FILENO);
    NetCdfVariables variables;
    Hdf5Fault fault = Hdf5Fault::None;
    try {
        variables = Hdf5Reader(file).read(names, attributes);
    } catch (const Hdf5Fault& thrown) {
        fault = thrown;
    } catch (const std::bad_alloc&) {
        fault = Hdf5Fault::NoMemory;
    }
    Json list = Json::array();
    for (const auto& [name, variable] : variables)
        list.push_back(Json::array({name, variable.shape, variable.attributes, variable.values.size()}));
    const std::string line = Json::array({fault, list}).dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
    sendBytes(pipe, line.data(), line.size());
    for (const auto& entry : variables)
        sendBytes(pipe, entry.second.values.data(), entry.second.values.size() * sizeof(float));
}

/// The child sends nothing until it has read all. Its limit of processor time does not end it if it waits, as for a
/// lock that another thread held at the fork, so this gives up after two minutes.
bool awaitAnswer(int pipe)
{
    constexpr int stepMilliseconds = 50;
    for (int waited = 0; waited < 120'000; waited += stepMilliseconds) {
        throwIfCancelled();
        if (pollfd answer{pipe, POLLIN, 0}; ::poll(&answer, 1, stepMilliseconds) > 0)
            return true;
    }
    return false;
}

Hdf5Fault receiveVariables(std::FILE* pipe, NetCdfVariables& variables)
{
    std::string line;
    for (int letter = 0; (letter = std::fgetc(pipe)) != EOF && letter != '\n';)
        line += char(letter);
    const Json header = Json::parse(line, nullptr, false);
    if (header.is_discarded())
        return Hdf5Fault::Damaged;
    for (const Json& entry : header[1]) {
        NetCdfVariable& variable = variables[entry[0].get<std::string>()];
        entry[1].get_to(variable.shape);
        entry[2].get_to(variable.attributes);
        const auto count = entry[3].get<std::size_t>();
        variable.values.resize(count);
        if (count > 0 && std::fread(variable.values.data(), sizeof(float), count, pipe) != count)
            return Hdf5Fault::Damaged;
    }
    return header[0].get<Hdf5Fault>();
}

Text describeHdf5Fault(Hdf5Fault fault)
{
    switch (fault) {
    case Hdf5Fault::NoLibrary:
        return Text::tr("libmysofa cannot read it, and the library %1, which could, cannot be loaded")
            .arg(PERIPHON_HDF5_LIBRARY);
    case Hdf5Fault::TooLarge:
        return Text::tr("the limit is %1 values in a file").arg(mostNetCdfValues);
    case Hdf5Fault::OtherFile:
        return Text::tr("its data lie in another file");
    case Hdf5Fault::NoMemory:
        return Text::tr("there is not enough memory for it");
    default:
        return Text::tr("it is cut short or damaged");
    }
}

/// Ends the child and waits for it, also when the parent leaves by an exception.
class ChildProcess {
public:
    explicit ChildProcess(pid_t id) : m_id(id) {}
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess()
    {
        if (m_id <= 0 || ::waitpid(m_id, nullptr, WNOHANG) != 0)
            return;
        ::kill(m_id, SIGKILL);
        while (::waitpid(m_id, nullptr, 0) < 0 && errno == EINTR) {
        }
    }

    pid_t id() const { return m_id; }

private:
    pid_t m_id;
};

} // namespace

bool isHdf5(const Path& file)
{
    std::string start(4, ' ');
    std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    return start == "\x89HDF";
}

NetCdfVariables readNetCdf(const Path& file, const std::vector<std::string>& variables,
                           const std::vector<std::string>& attributes)
{
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0)
        throw cannotRead(file, systemCause());
    const OpenFile pipe(::fdopen(ends[0], "rb"));
    const ChildProcess child(pipe ? ::fork() : -1);
    if (child.id() == 0) {
        ::close(ends[0]);
        try {
            readAndSend(ends[1], file, variables, attributes);
        } catch (...) {
            ::_exit(1); // The child must never return into the parent's code.
        }
        ::_exit(0);
    }
    const Text refusal = child.id() < 0 ? systemCause() : Text();
    ::close(ends[1]);
    if (!refusal.empty())
        throw cannotRead(file, refusal);
    if (!awaitAnswer(ends[0]))
        throw cannotRead(file, Text::tr("reading it took more than two minutes"));
    NetCdfVariables found;
    if (const Hdf5Fault fault = receiveVariables(pipe.get(), found); fault != Hdf5Fault::None)
        throw cannotRead(file, describeHdf5Fault(fault));
    return found;
}

} // namespace periphon::io
