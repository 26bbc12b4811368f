#pragma once

#include <string>
#include <string_view>

namespace hyperpack {

/// Was the program built with the library that draws them?
bool has_barcodes();

/// An <svg> element with the text as a QR code, clear margin included. It is empty without the library, and for a text
/// that is too long to scan from a label.
std::string draw_barcode(std::string_view text);

}  // namespace hyperpack
