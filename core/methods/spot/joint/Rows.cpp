#include "methods/spot/joint/Rows.h"

#include "base/Units.h"
#include "dsp/simd/Kernels.h"
#include "dsp/simd/MatrixKernels.h"
#include "dsp/simd/Vectorized.h"

namespace periphon::methods {

using namespace base;
using namespace dsp;

Eigen::VectorXcf columnOf(const Spectra& rows, int place, int first, int count)
{
    Eigen::VectorXcf column(count);
    for (int row = 0; row < count; ++row)
        column[row] = rows[first + row][place];
    return column;
}

void multiplyRows(const Eigen::MatrixXcf& matrix, const Spectra& in, Spectra& out, int firstRow)
{
    Eigen::VectorXcf gains;
    for (int row = 0; row < matrix.rows(); ++row) {
        gains = matrix.row(row);
        clear(out[firstRow + row]);
        addRows(in, 0, spanOf(gains), out[firstRow + row]);
    }
}

void takeInversePower(const Spectra& rows, int first, int count, Samples out, float floorShare)
{
    clear(out);
    for (int row = first; row < first + count; ++row)
        addPower(rows[row], 1, out);
    const float floor = (floorShare > 0 ? floorShare * sum(out) / float(out.size()) : 0) + tinyPower;
    forEachIndex(out.size(), [floor, power = out.data()](int i) { power[i] = 1 / (power[i] + floor); });
}

void addSmoothedRows(const AudioBuffer& rows, int width, float gain, AudioBuffer& out)
{
    const int half = width / 2;
    Floats running(rows.frames());
    for (int row = -half; row < out.channels(); ++row) {
        if (row + half < rows.channels())
            addScaled(rows[row + half], 1, running);
        if (row > half)
            addScaled(rows[row - half - 1], -1, running);
        const int count = std::min(row + half + 1, rows.channels()) - std::max(row - half, 0);
        if (row >= 0)
            addScaled(running, gain / float(count), out[row]);
    }
}

void normalizeMean(Samples powers)
{
    scale(powers, float(powers.size()) / (sum(powers) + tinyPower), powers);
}

} // namespace periphon::methods
