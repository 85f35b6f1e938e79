#include "Fuzzer.h"
#include "base/Letters.h"
#include "io/file/PictureFile.h"

/// Any bytes may be asked whether they are a picture, and shown in a message.
void periphon::fuzz::tryInput(const std::string& bytes)
{
    startsAsPicture(std::string_view(bytes).substr(0, pictureStartBytes));
    const std::string shown = printable(bytes);
    require(printable(shown) == shown, "nothing is left to escape");
    require(caseless(bytes).size() <= bytes.size(), "no letter is made up");
}
