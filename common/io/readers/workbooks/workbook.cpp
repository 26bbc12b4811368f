#include "common/io/readers/workbooks/workbook.hpp"

#include "common/io/readers/workbooks/ods.hpp"
#include "common/io/readers/workbooks/xlsx.hpp"
#include "common/model/errors.hpp"

namespace hyperpack {
namespace {

constexpr std::string_view zip_signature = "PK\x03\x04";
constexpr std::string_view compound_file_signature = "\xD0\xCF\x11\xE0";

}  // namespace

bool is_workbook(std::string_view bytes) {
  return bytes.starts_with(zip_signature) || bytes.starts_with(compound_file_signature);
}

std::vector<Worksheet> read_workbook(std::string_view bytes) {
  if (bytes.starts_with(compound_file_signature))
    throw InputError("this is an .xls workbook, or one with a password; save it as .xlsx, .ods or CSV, with none");
  Archive archive(bytes);
  if (const auto main_part = xlsx_main_part(archive)) return read_xlsx(archive, *main_part);
  if (archive.has(ods_main_part)) return read_ods(archive);
  throw InputError("this archive is no .xlsx or .ods workbook; save the list as one of those, or as CSV");
}

}  // namespace hyperpack
