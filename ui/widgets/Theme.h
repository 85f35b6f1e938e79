#pragma once

#include "scene/model/Scene.h"

#include <QColor>
#include <QFont>
#include <QIcon>

/// The program's colours, icons and fonts. resources/theme.qss uses the same colours.
namespace periphon::ui::theme {

inline constexpr QColor canvas{0x14, 0x17, 0x1c};
inline constexpr QColor panel{0x1d, 0x21, 0x28};
inline constexpr QColor control{0x2a, 0x30, 0x3a};
inline constexpr QColor line{0x39, 0x40, 0x4c};
inline constexpr QColor text{0xdf, 0xe3, 0xea};
inline constexpr QColor dimText{0x92, 0x9b, 0xaa};
inline constexpr QColor accent{0x56, 0xb4, 0xe9};
inline constexpr QColor alarm{0xf0, 0x6a, 0x3c};

/// A colour for each kind of object, after Okabe and Ito, so that colour-blind people can tell them apart too.
inline constexpr QColor point{0xf0, 0xa9, 0x2e};
inline constexpr QColor bed{0x56, 0xb4, 0xe9};
inline constexpr QColor field{0xd9, 0x8c, 0xc0};
inline constexpr QColor speaker{0x35, 0xc4, 0x9a};
inline constexpr QColor beam{0x9a, 0x9c, 0xf5};
inline constexpr QColor spot{0xf0, 0xe4, 0x42};
inline constexpr QColor heard{0x4f, 0xd8, 0xe0}; ///< where microphones have heard sound come from
inline constexpr QColor room{0xa3, 0x9a, 0x88};

QColor colorOf(scene::Source::Kind kind);
QColor faded(QColor color, double opacity);

/// One of resources/icons, in that colour.
QIcon icon(const QString& name, const QColor& color = text);
QIcon iconOf(scene::Source::Kind kind);

/// The font for scales and tracks.
QFont smallFont();

/// Applies the theme to the whole application.
void apply();

} // namespace periphon::ui::theme
