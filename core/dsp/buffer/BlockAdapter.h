#pragma once

#include "dsp/buffer/Interleaving.h"

namespace periphon::dsp {

/// Serves reads of any length, interleaved, from a process that makes planar blocks of one length. It adds no delay.
class BlockAdapter {
public:
    /// `nextBlock()` returns a `const AudioBuffer&` that stays valid until it is called again.
    template <typename NextBlock>
    void read(Samples interleaved, NextBlock&& nextBlock)
    {
        while (!interleaved.empty()) {
            if (unread() == 0)
                resume(nextBlock(), 0);
            const int channels = m_block->channels();
            const int count = std::min(unread(), static_cast<int>(interleaved.size()) / channels);
            interleave(*m_block, m_used, interleaved.first(count * channels));
            m_used += count;
            interleaved = interleaved.subspan(count * channels);
        }
    }

    /// Goes on from the middle of a block.
    void resume(const AudioBuffer& block, int used)
    {
        m_block = &block;
        m_used = used;
    }

    /// Frames that have been made but not yet read.
    int unread() const { return m_block != nullptr ? m_block->frames() - m_used : 0; }

private:
    const AudioBuffer* m_block = nullptr;
    int m_used = 0;
};

} // namespace periphon::dsp
