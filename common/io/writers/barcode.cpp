#include "common/io/writers/barcode.hpp"

#ifdef HYPERPACK_ZINT
#include <fmt/format.h>
#include <zint.h>

#include <cmath>
#include <memory>
#include <vector>

#include "common/io/text/encoding.hpp"
#endif

namespace hyperpack {

#ifdef HYPERPACK_ZINT

bool has_barcodes() { return true; }

std::string draw_barcode(std::string_view text) {
  constexpr int utf8_eci = 26;
  constexpr int clear_modules = 4;
  constexpr int most_modules = 57;  // each is then over a quarter of a millimetre on the smaller label

  const std::unique_ptr<zint_symbol, decltype(&ZBarcode_Delete)> symbol(ZBarcode_Create(), ZBarcode_Delete);
  if (!symbol || text.empty()) return {};
  symbol->symbology = BARCODE_QRCODE;
  if (!is_ascii(text)) symbol->eci = utf8_eci;
  std::vector<unsigned char> bytes(text.begin(), text.end());
  const int status = ZBarcode_Encode_and_Buffer_Vector(symbol.get(), bytes.data(), static_cast<int>(bytes.size()), 0);
  if (status >= ZINT_ERROR || symbol->width > most_modules) return {};

  const auto modules = [&](float length) {
    return std::lround(length / symbol->vector->width * static_cast<float>(symbol->width));
  };
  std::string path;
  for (const zint_vector_rect* dark = symbol->vector->rectangles; dark != nullptr; dark = dark->next) {
    fmt::format_to(std::back_inserter(path), "M{0} {1}h{2}v{3}H{0}", modules(dark->x), modules(dark->y),
                   modules(dark->width), modules(dark->height));
  }
  return fmt::format(R"(<svg viewBox="{0} {0} {1} {1}" shape-rendering="crispEdges"><path d="{2}"/></svg>)",
                     -clear_modules, symbol->width + 2 * clear_modules, path);
}

#else

bool has_barcodes() { return false; }

std::string draw_barcode(std::string_view /*text*/) { return {}; }

#endif

}  // namespace hyperpack
