#include <gmock/gmock.h>

#include "common/io/instance_json.hpp"
#include "common/io/solution_json.hpp"
#include "common/io/text/encoding.hpp"
#include "common/io/text/files.hpp"
#include "common/io/text/ini.hpp"
#include "common/io/writers/svg.hpp"
#include "common/model/validator.hpp"
#include "tests/support/support.hpp"

namespace hyperpack::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using namespace std::string_literals;

std::string refusal_of_parts(const std::string& parts) {
  return refusal_of([&] { instance_from(R"({"strip": {"width": 9}, "parts": [)" + parts + "]}"); });
}

TEST(InstanceJson, RefusesFaultsByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"id": "a", "width": 1, "height": 1, "colour": 1})", R"(parts[0] ("a"): unknown key "colour")"},
      {R"({"id": "a", "width": 0, "height": 1})", R"(("a"): width must be positive)"},
      {R"({"id": "a", "width": "1", "height": 1})", "width: expected a number"},
      {R"({"id": "a", "width": 1})", R"("height" is missing)"},
      {R"({"id": "a", "width": 1, "width": 2, "height": 1})", R"("width" is repeated)"},
      {R"({"id": "a", "rows": ["#"]}, {"id": "a", "rows": ["#"]})", R"(parts[1] ("a"): the id is repeated)"},
      {R"({"id": "a", "rows": ["#"], "quantity": 1.5})", "quantity: \"1.5\" is not a whole number"},
      {R"({"id": "a", "rows": ["#x"]})", "rows: row 1"},
      {R"({"id": "a", "rows": ["#"], "width": 1})", "just one of"},
      {R"({"id": "a", "outline": [[0,0],[2,0],[2,2],[1,2],[1,-1],[0,-1]]})", "crosses itself at (1, 0)"},
      {R"({"id": "a", "outline": [[0,0],[3,0],[2,0],[2,2],[0,2]]})", "crosses itself"},
      {R"({"id": "a", "outline": [[0,0],[2,2],[2,0],[0,2]]})", "crosses itself at (1, 1)"},
      {R"({"id": "a", "rows": ["#"], "material": "x"}, {"id": "b", "rows": ["#"], "material": "y"})", "one strip"},
      {"{\n\"id\" 1}", "line 2, column"},
      {std::string(100, '['), "nesting"},
      {"", "parts: there are none"},
  };
  for (const auto& [parts, message] : cases) EXPECT_THAT(refusal_of_parts(parts), HasSubstr(message));
  EXPECT_THAT(refusal_of([] { instance_from(R"({"format": 99})"); }), HasSubstr("newer"));
}

TEST(StoredFiles, Version1OpensWhole) {
  const auto instance = read_file(project_path("tests/samples/instance-v1.json"));
  EXPECT_EQ(write_instance_json(instance_from(instance)) + "\n", instance);
  const auto path = project_path("tests/samples/solution-v1.json");
  EXPECT_EQ(write_solution_json(read_solution(path)), read_file(path));
  EXPECT_EQ(find_violation(read_solution(path)), std::nullopt);
}

TEST(Encoding, ReadsWhatWindowsWrites) {
  EXPECT_EQ(decode_text("\xEF\xBB\xBFx\r\ny\r").text, "x\ny\n");
  EXPECT_EQ(decode_text("\xFF\xFET\0\xFC\0"s).text, "Tü");
  EXPECT_EQ(decode_text("\0T\0\xFC"s).text, "Tü");
  EXPECT_EQ(decode_text("T\xFCr", "WINDOWS-1252").text, "Tür");
  EXPECT_THAT(refusal_of([] { decode_text("\nT\xFCr"); }), HasSubstr("line 2: the text is not valid UTF-8"));
}

TEST(Ini, KeepsPathsWholeAndDropsComments) {
  const auto entries = read_ini("; note\nInput = a#b.json # why\n[Pargas]\nbias=\" 2 ; 3\"");
  ASSERT_EQ(entries.size(), 2U);
  EXPECT_EQ(entries[0].key + "|" + entries[0].value, "input|a#b.json");
  EXPECT_EQ(entries[1].key + "|" + entries[1].value, "pargas.bias| 2 ; 3");
  EXPECT_THAT(refusal_of([] { read_ini("\nseed 3"); }), HasSubstr("line 2"));
}

TEST(Svg, KeepsTextAsText) {
  Instance instance = rectangles({10, 0}, {{10, 5}});
  instance.name = instance.parts[0].id = "<b>top</b>\x01";
  const auto svg = write_svg(solve(instance, "pargas"));
  EXPECT_THAT(svg, HasSubstr("&lt;b&gt;top&lt;/b&gt;"));
  EXPECT_THAT(svg, Not(HasSubstr("<b>")));
  EXPECT_THAT(svg, Not(HasSubstr("\x01")));
}

}  // namespace
}  // namespace hyperpack::testing
