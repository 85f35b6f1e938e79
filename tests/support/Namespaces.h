#pragma once

namespace periphon {

namespace base {
}
namespace dsp {
}
namespace space {
}
namespace methods {
}
namespace scene {
}
namespace io {
}
namespace engine {
}
namespace ui {
}

/// Tests use the names of every layer without their namespaces.
namespace test {
using namespace base;
using namespace dsp;
using namespace space;
using namespace methods;
using namespace scene;
using namespace io;
using namespace engine;
using namespace ui;
} // namespace test

} // namespace periphon
