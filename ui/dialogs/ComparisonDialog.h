#pragma once

#include "engine/analysis/EarComparison.h"
#include "ui/support/Worker.h"

#include <QDialog>
#include <QLabel>

class QCustomPlot;

namespace periphon::ui {

/// Plots a parametric stream's spectrum at each ear against that of its original.
class ComparisonDialog : public QDialog {
    Q_OBJECT

public:
    ComparisonDialog(const scene::Scene& scene, const scene::Source& stream, const io::Path& original, QWidget* parent);

private:
    void plot();

    QCustomPlot* m_plot;
    QLabel* m_summary = new QLabel;
    engine::EarComparison m_comparison;
    Worker m_worker;
};

} // namespace periphon::ui
