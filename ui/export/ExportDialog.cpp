#include "ui/export/ExportDialog.h"

#include "engine/delivery/Remux.h"
#include "engine/offline/Faders.h"
#include "engine/offline/Outputs.h"
#include "engine/offline/Stems.h"
#include "io/scene/SceneMedia.h"
#include "scene/settings/Setting.h"
#include "ui/export/SideBySide.h"
#include "ui/support/Preferences.h"
#include "ui/support/Strings.h"
#include "ui/widgets/Questions.h"
#include "ui/widgets/Theme.h"

#include <QDialogButtonBox>
#include <QScreen>

namespace periphon::ui {

using namespace base;
using namespace scene;
using namespace io;
using namespace engine;

namespace {

QVariantMap choicesForClearerVersion(const Scene& scene)
{
    QVariantMap choices{{"limit", true}};
    if (const Clip* clip = filmClipOf(scene)) {
        const Path& film = clip->recording->file;
        choices["type"] = isFilmName(film) ? QString::fromStdString(suffixOf(film)) : ".mkv";
    }
    return choices;
}

} // namespace

ExportDialog::ExportDialog(Scene scene, Path suggestedName, const std::optional<ExportOptions>& options,
                           const Measurements& measurements, QWidget* parent)
    : QDialog(parent), m_measurements(measurements), m_scene(std::move(scene)),
      m_suggestedName(std::move(suggestedName))
{
    setWindowTitle(tr("Export"));
    auto* form = new QFormLayout(this);
    form->setHorizontalSpacing(10);
    form->setVerticalSpacing(8);
    form->setContentsMargins(16, 16, 16, 14);
    form->setSizeConstraint(QLayout::SetFixedSize); // it grows and shrinks with its rows
    m_measuring = new Measuring([this] { return order(); }, this);
    addContentRows(*form);
    m_delivery = new DeliveryRows(m_scene, *form, *m_choices, *m_measuring);
    addFileRows(*form);

    const Preferences preferences;
    const ExportOptions chosen =
        options.value_or(ExportOptions{static_cast<ExportContent>(preferences.value("export/content").toInt()),
                                       preferences.value("export/format").toString()});
    if (chosen.isClearerVersion)
        m_suggestedForMix = choicesForClearerVersion(m_scene);
    m_content->setCurrentIndex(std::max(0, m_content->findData(static_cast<int>(chosen.content))));
    followContent();
    if (content() == chosen.content && m_format->isEnabled() && !chosen.format.isEmpty())
        m_format->setCurrentIndex(std::max(0, m_format->findData(chosen.format)));

    connect(m_content, &QComboBox::currentIndexChanged, this, &ExportDialog::followContent);
    connect(m_format, &QComboBox::currentIndexChanged, this, &ExportDialog::followChoices);
    connect(&measurements, &Measurements::changed, this, &ExportDialog::updateFileAndSummary);
    connect(m_choices, &RememberedChoices::changed, this, &ExportDialog::followChoices);
    followChoices();
}

void ExportDialog::addContentRows(QFormLayout& form)
{
    const auto offer = [this](ExportContent content, const QString& label) {
        m_content->addItem(label, static_cast<int>(content));
    };
    m_content->setObjectName("content");
    offer(ExportContent::Mix, tr("The mix"));
    if (m_scene.sources.size() > 1)
        offer(ExportContent::Sources, tr("A stem for each source"));
    if (std::ranges::count(m_scene.sources, Source::Kind::Bed, &Source::kind) > 0)
        offer(ExportContent::DialogueAndBackground, tr("Dialogue and background, as two stems"));
    offer(ExportContent::DirectAndAmbient, tr("Direct sound and ambience, as two stems"));
    if (std::ranges::count(m_scene.sources, Source::Kind::Spot, &Source::kind) > 0)
        offer(ExportContent::Spots, tr("Each spot, as a mono track"));

    m_faders->addItem(tr("After the faders"), "after");
    m_faders->addItem(tr("Before the faders"), "before");
    m_faders->setAccessibleName(tr("Faders"));
    m_faders->setToolTip(
        tr("Before the faders, the sources, Dialogue, Direct, Ambience, Less room and the output are all at 0 dB."));
    m_choices->add(m_faders, "faders");

    m_format->setObjectName("format");
    m_format->setMaxVisibleItems(24);
    m_formats = {Format::of(m_scene.speakers)};
    m_format->addItem(tr("The scene's loudspeakers: %1").arg(translated(m_formats.front().label())), "speakers");
    for (const std::string& name : Format::outputNames())
        m_format->addItem(translated(m_formats.emplace_back(*Format::named(name)).label()),
                          QString::fromStdString(name));

    const Setting& residual = *findSetting("parametric.residual");
    auto* withResidual = new QCheckBox(translated(residual.label));
    withResidual->setToolTip(plainTip(translated(residual.help)));
    withResidual->setChecked(m_scene.resolved().parametric.residual);
    connect(withResidual, &QCheckBox::toggled, this, [this, &residual](bool on) {
        m_scene.impose({{residual.key, on}});
    });
    connect(m_format, &QComboBox::currentIndexChanged, this, [this, &form, withResidual] {
        form.setRowVisible(withResidual, format().kind == Format::Kind::Parametric);
    });
    m_content->setAccessibleName(tr("Content"));
    form.addRow(tr("Content"), sideBySide({m_content, m_faders}));
    form.addRow(tr("Format"), m_format);
    form.addRow(QString(), withResidual);
    form.setRowVisible(withResidual, false);
}

void ExportDialog::addFileRows(QFormLayout& form)
{
    m_file->setObjectName("file");
    m_file->setAccessibleName(tr("File"));
    m_file->setMinimumWidth(400);
    m_summary->setObjectName("summary");
    m_summary->setTextFormat(Qt::PlainText);
    m_summary->setWordWrap(true);
    m_summary->setFixedHeight(4 * fontMetrics().lineSpacing());
    m_summary->setMinimumWidth(1);
    m_summary->setAlignment(Qt::AlignTop);
    auto* browse = new QPushButton(tr("Browse…"));
    browse->setAutoDefault(false);
    auto* fileRow = new QHBoxLayout;
    fileRow->setSpacing(10);
    fileRow->addWidget(m_file, 1);
    fileRow->addWidget(browse);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(m_start, QDialogButtonBox::AcceptRole);
    auto* label = new QLabel(tr("&File"));
    label->setBuddy(m_file);
    form.addRow(label, fileRow);
    form.addRow(QString(), m_summary);
    form.addRow(buttons);
    m_start->setDefault(true);

    const auto named = [this] {
        m_userNamedFile = true;
        m_delivery->chooseTypeOf(typedSuffix());
        updateFileAndSummary();
    };
    connect(m_file, &QLineEdit::textEdited, this, named);
    connect(browse, &QPushButton::clicked, this, [=, this] {
        const QString chosen = QFileDialog::getSaveFileName(
            this, tr("Export"), m_file->text(), tr("Audio (%1)").arg('*' + m_delivery->suffixes().join(" *")), nullptr,
            QFileDialog::DontConfirmOverwrite);
        if (!chosen.isEmpty()) {
            m_file->setText(chosen);
            named();
        }
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void ExportDialog::followContent()
{
    const QString typed = m_userNamedFile ? typedSuffix() : QString();
    m_faders->setVisible(content() != ExportContent::Mix);
    m_choices->recall(content(), content() == ExportContent::Mix ? m_suggestedForMix : QVariantMap());
    m_delivery->chooseTypeOf(typed);
    chooseFormatForContent();
    followChoices();
}

void ExportDialog::followChoices()
{
    m_measuring->forget();
    m_delivery->fitTo(format());
    updateFileAndSummary();
}

QString ExportDialog::nameEnding() const
{
    if (content() == ExportContent::Mix)
        return m_suggestedForMix.empty() ? QString::fromStdString(format().name()) : tr("clearer", "in a file's name");
    return content() == ExportContent::Spots ? tr("track", "in a file's name") : tr("stem", "in a file's name");
}

/// Spots are always mono. The two stems of a single recording start in that recording's format.
void ExportDialog::chooseFormatForContent()
{
    const bool isSplit =
        content() == ExportContent::DirectAndAmbient || content() == ExportContent::DialogueAndBackground;
    const bool inOwnFormat = isSplit && m_scene.sources.size() == 1;
    const auto wanted = content() == ExportContent::Spots ? std::ranges::find(m_formats, *Format::named("mono"))
                        : inOwnFormat ? std::ranges::find(m_formats, m_scene.sources.front().recording().format)
                                      : m_formats.begin();
    m_format->setEnabled(content() != ExportContent::Spots);
    m_format->setCurrentIndex(wanted == m_formats.end() ? 0 : static_cast<int>(wanted - m_formats.begin()));
}

QString ExportDialog::typedSuffix() const
{
    const QString suffix = QString::fromStdString(suffixOf(toPath(m_file->text())));
    return m_delivery->suffixes().contains(suffix) || suffix == ".ogg" || isFilmName(toPath(m_file->text()))
               ? suffix
               : QString();
}

QString ExportDialog::typedBaseName() const
{
    return m_file->text().chopped(typedSuffix().size());
}

void ExportDialog::updateFileAndSummary()
{
    const QString typed = typedSuffix().replace(".amb", ".wav").replace(".ogg", ".opus");
    if (!m_userNamedFile)
        m_file->setText(toQt(m_suggestedName) + '-' + nameEnding() + m_delivery->suffix());
    else if (m_delivery->suffixes().contains(typed) && typed != m_delivery->suffix())
        m_file->setText(typedBaseName() + m_delivery->suffix());

    bool possible = !typedBaseName().isEmpty();
    try {
        const ExportOrder wanted = order();
        const std::vector<Path> files = filesWritten(wanted.files, wanted.delivery);
        const bool asTyped = files.size() == 1 && m_file->text().endsWith(fileList(files));
        const Path folder = files.front().parent_path();
        if (!QFileInfo(toQt(folder)).isDir())
            throw Error(Text::tr("there is no folder \"%1\"").arg(folder));
        m_summary->setText((omissions() << (possible && !asTyped ? fileList(files) : QString())).join('\n'));
    } catch (const Error& error) {
        m_summary->setText(sentence(error.text()));
        possible = false;
    }
    QPalette colors = palette();
    colors.setColor(QPalette::WindowText, possible && omissions().empty() ? theme::dimText : theme::alarm);
    m_summary->setPalette(colors);
    m_start->setEnabled(possible);
}

QStringList ExportDialog::omissions() const
{
    QStringList lines;
    if (m_scene.hasMissingMedia())
        lines << tr("Some recordings are missing, and will not be in the export.");
    if (std::ranges::any_of(m_scene.sources, &Source::isUnfinished))
        lines << tr("An array whose capsules are not given will not be in the export.");
    if (content() != ExportContent::Spots && std::ranges::any_of(m_scene.sources, &Source::solo))
        lines << tr("Only what is soloed will be in the export.");
    const auto isPartial = [this](const Source& source) {
        const DialogueFader fader = m_scene.resolved(source).dialogue;
        return source.kind() == Source::Kind::Bed && m_scene.isAudible(source) && (fader.solo || fader.mute);
    };
    if (content() != ExportContent::Spots && content() != ExportContent::DialogueAndBackground &&
        std::ranges::any_of(m_scene.sources, isPartial))
        lines << tr("The dialogue is soloed or muted, and will be so in the export.");
    QStringList spots;
    for (const Source& source : m_scene.sources)
        if (m_measurements.disagrees(source.id) && (content() == ExportContent::Spots || m_scene.isAudible(source)))
            spots << QString::fromStdString(source.name);
    if (!spots.empty())
        lines << (spots.size() == 1
                      ? tr("The beams of “%1” do not agree. Move it, or synchronise the recorders.").arg(spots.front())
                      : tr("The beams of %1 spots do not agree. Move them, or synchronise the recorders.")
                            .arg(spots.size()));
    return lines;
}

ExportOrder ExportDialog::order() const
{
    QString name =
        typedSuffix().isEmpty() || typedSuffix() == ".ogg" ? typedBaseName() + m_delivery->suffix() : m_file->text();
    if (name.startsWith("~/"))
        name.replace(0, 1, QDir::homePath());
    const Path file = m_suggestedName.parent_path() / toPath(name);
    const Scene stems = m_faders->currentIndex() > 0 ? beforeFaders(m_scene) : m_scene;
    ExportOrder order{{{m_scene, format(), file}}, m_delivery->delivery()};
    if (content() == ExportContent::Sources)
        order.files = stemsOfSources(stems, format(), file);
    else if (content() == ExportContent::DirectAndAmbient)
        order.files = stemsOf(stems, format(), namedAfter(file, "direct"), namedAfter(file, "ambient"));
    else if (content() == ExportContent::DialogueAndBackground)
        order.files = dialogueStemsOf(stems, format(), namedAfter(file, "dialogue"), namedAfter(file, "background"));
    else if (content() == ExportContent::Spots)
        order.files = tracksOfSpots(stems, file);
    return order;
}

/// It grows downward, which must not push its buttons off a small screen.
void ExportDialog::resizeEvent(QResizeEvent* event)
{
    QDialog::resizeEvent(event);
    const QRect room = screen()->availableGeometry();
    if (const int excess = frameGeometry().bottom() - room.bottom(); isVisible() && excess > 0)
        move(x(), std::max(room.top(), y() - excess));
}

void ExportDialog::accept()
{
    updateFileAndSummary(); // the disk may have changed
    if (!m_start->isEnabled())
        return;
    const ExportOrder wanted = order();
    std::vector<Path> existing = filesWritten(wanted.files, wanted.delivery);
    std::erase_if(existing, isGone);
    if (!existing.empty() && !mayReplace(this, tr("Export"), existing))
        return;
    Preferences preferences;
    preferences.setValue("export/format", m_format->currentData());
    m_choices->remember(content());
    QDialog::accept();
}

} // namespace periphon::ui
