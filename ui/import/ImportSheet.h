#pragma once

#include "ui/import/ImportPlan.h"
#include "ui/import/Thumbnail.h"
#include "ui/support/Worker.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include <functional>
#include <vector>

namespace periphon::ui {

/// Shows an import plan with a row for each channel, and lets the user change it.
class ImportSheet : public QDialog {
    Q_OBJECT

public:
    /// More rows than this could not be told apart, and would make the sheet slow.
    static constexpr int mostChannels = 256;

    ImportSheet(ImportPlan plan, QWidget* parent);

    const ImportPlan& plan() const { return m_plan; }

private:
    /// A group's format and note stand in the row of its first channel, and its capsules in that of its second.
    struct Row {
        ImportPlan::Channel channel;
        Thumbnail* thumbnail = new Thumbnail;
        QComboBox* owner = new QComboBox;
        QComboBox* format = new QComboBox;
        QPushButton* capsules = new QPushButton;
        QLabel* note = new QLabel;
    };

    QLayout* makeShortcuts();
    QWidget* makeTable();
    QWidget* makeTrackChoice(int file);
    void chooseTrack(int file, int track);
    void addRow(QGridLayout& grid, const ImportPlan::Channel& channel);
    void readThumbnails(int file);

    /// Changes the groups, and guesses the formats of those that are new.
    void regroup(const std::function<void(ImportPlan&)>& change);
    void setFormat(const Row& row, const scene::Format& format);
    void askForCapsules(const Row& row);
    /// Gives the format that was chosen last, or else the first one that is sure, to all groups of its size.
    void spreadFormat();

    void refresh();
    void showOwner(const Row& row, std::optional<int> group) const;
    void showFormat(const Row& row, const ImportPlan::Group& group) const;
    void showSummary();

    ImportPlan m_plan;
    QScrollArea* m_scroll = new QScrollArea;
    std::vector<Row> m_rows;
    std::optional<ImportPlan::Channel> m_lastChosen;
    QCheckBox* m_sameForAll = new QCheckBox(tr("The &same for all"));
    QLabel* m_summary = new QLabel;
    QPushButton* m_add = new QPushButton(tr("Add"));
    int m_thumbnailFile = 0;
    dsp::AudioBuffer m_peaks; // of that file; the reader writes them
    Worker m_reader;
};

} // namespace periphon::ui
