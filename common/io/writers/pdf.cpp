#include "common/io/writers/pdf.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>

#include "common/io/writers/plot.hpp"
#include "common/model/errors.hpp"

#ifdef HYPERPACK_HARU
#include <hpdf.h>
#endif

namespace hyperpack {

#ifdef HYPERPACK_HARU
namespace {

constexpr double points_a_millimetre = 72 / 25.4;
constexpr double longest_page = 5000;  // in mm. Readers take 200 inches
constexpr double shortest_page = 2;
constexpr double most_pages = 10'000;
constexpr float line_points = 0.7F;
constexpr double helvetica_capital = 0.72;  // of the font's size

/// Draws what lies on the page whose lower left corner is there.
void add_page(HPDF_Doc document, const Plot& plot, Xy corner) {
  const auto points = [](double millimetres) { return static_cast<float>(millimetres * points_a_millimetre); };
  const auto side = [&](double rest) { return points(std::clamp(rest, shortest_page, longest_page)); };
  // The library refuses large numbers, so what lies a page away or more is left out.
  const auto is_near = [&](Xy point) {
    return std::max(std::abs(point.x - corner.x), std::abs(point.y - corner.y)) < 2.2 * longest_page;
  };
  HPDF_Page page = HPDF_AddPage(document);
  HPDF_Page_SetWidth(page, side(plot.size.x - corner.x));
  HPDF_Page_SetHeight(page, side(plot.size.y - corner.y));

  for (const Plot::Line& line : plot.lines) {
    if (std::ranges::none_of(line.points, is_near)) continue;
    HPDF_Page_SetLineWidth(page, line.is_cut ? line_points : line_points / 2);
    HPDF_Page_SetRGBStroke(page, 0, 0, line.is_cut ? 0 : 1);
    for (const Xy& point : line.points)
      (&point == line.points.data() ? HPDF_Page_MoveTo : HPDF_Page_LineTo)(page, points(point.x - corner.x),
                                                                           points(point.y - corner.y));
    HPDF_Page_Stroke(page);
  }

  HPDF_Page_BeginText(page);
  HPDF_Page_SetFontAndSize(page, HPDF_GetFont(document, "Helvetica", nullptr), 1);
  for (const Lettering& lettering : plot.texts) {
    if (!is_near(lettering.at)) continue;
    const std::string text = plain_ascii(lettering.text.substr(0, 1000));
    const Xy along = lettering.along * (1 / helvetica_capital);
    const Xy up = lettering.up * (1 / helvetica_capital);
    const Xy start = lettering.at - corner -
                     along * (HPDF_Page_TextWidth(page, text.c_str()) * static_cast<int>(lettering.anchor) / 2.0);
    HPDF_Page_SetTextMatrix(page, points(along.x), points(along.y), points(up.x), points(up.y), points(start.x),
                            points(start.y));
    HPDF_Page_ShowText(page, text.c_str());
  }
  HPDF_Page_EndText(page);
}

}  // namespace

bool can_write_pdf() { return true; }

std::string write_pdf(const Solution& solution) {
  const std::unique_ptr<std::remove_pointer_t<HPDF_Doc>, void (*)(HPDF_Doc)> document(HPDF_New(nullptr, nullptr),
                                                                                      HPDF_Free);
  if (!document) throw std::bad_alloc();
  HPDF_SetCompressionMode(document.get(), HPDF_COMP_ALL);

  std::vector<Plot> plots = plots_of(solution);
  if (plots.empty()) plots.emplace_back();
  double pages = 0;
  for (const Plot& plot : plots) {
    const Xy count{std::max(std::ceil(plot.size.x / longest_page), 1.0),
                   std::max(std::ceil(plot.size.y / longest_page), 1.0)};
    pages += count.x * count.y;
    if (pages > most_pages)
      throw InputError("a PDF at true size would have more than {} pages, which is the limit", most_pages);
    for (int row = 0; row < count.y; ++row) {
      for (int column = 0; column < count.x; ++column)
        add_page(document.get(), plot, {column * longest_page, row * longest_page});
    }
  }

  if (HPDF_SaveToStream(document.get()) != HPDF_OK)
    throw std::runtime_error(fmt::format("cannot make the PDF: libharu's error {:#x}", HPDF_GetError(document.get())));
  HPDF_UINT32 size = HPDF_GetStreamSize(document.get());
  std::string bytes(size, '\0');
  HPDF_ReadFromStream(document.get(), reinterpret_cast<HPDF_BYTE*>(bytes.data()), &size);
  return bytes;
}
#else
bool can_write_pdf() { return false; }

std::string write_pdf(const Solution& /*solution*/) {
  throw InputError("this hyperpack was built without libharu, and writes no PDF");
}
#endif

}  // namespace hyperpack
