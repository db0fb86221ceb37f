#include "tests/engine/models/samples.hpp"

#include <gmock/gmock.h>

namespace krajewski {
namespace {

using namespace testing_support;
using testing::ElementsAre;
using testing::HasSubstr;

Report report_of(const std::string& line) {
  return report_on(parse_model(line));
}

std::string masses_text(const std::vector<Mass>& masses, const char* line) {
  std::string text;
  for (const Mass& mass : masses) text += to_string(mass, parse_model(line)) + " ";
  return text;
}

TEST(Report, ThePapersStandardModel) {
  const Report report = report_of(papers_model);
  EXPECT_TRUE(report.first_order() && report.orientable() && report.anomaly_free());
  EXPECT_EQ(report.det, "-2");
  ASSERT_EQ(report.scalars.size(), 1);
  EXPECT_EQ(masses_text(report.scalars[0].masses, papers_model), "L--e Q--u Q--d ");
  EXPECT_EQ(masses_text(report.allowed_masses, papers_model), "L--e Q--u Q--d ");
  EXPECT_THAT(report.hypercharges.value(), ElementsAre(ChargeSpace{{"3", "6", "-1", "-4", "2"}}));
  std::string family;
  for (const auto& [k, colour, weak, y] : report.standard_model.value().family) {
    family.append(std::to_string(k)).append(":").append(colour).append(",").append(weak);
    family.append(",").append(y).append(" ");
  }
  EXPECT_EQ(family, "2:3,2,1/6 3:3bar,1,-2/3 4:3bar,1,1/3 0:1,2,-1/2 1:1,1,1 ");
}

TEST(Report, TodaysStandardModel) {
  const Report report = report_of(todays_model);
  EXPECT_TRUE(report.first_order());
  EXPECT_THAT(report.not_orientable, ElementsAre(1, 2));
  EXPECT_EQ(report.det, "0");
  EXPECT_EQ(report.scalars.size(), 1);
  EXPECT_EQ(masses_text(report.allowed_masses, todays_model),
            "L--nu L--e nu--~nu nu--~e nu--~u e--~u Q--u Q--d ");
  EXPECT_THAT(report.hypercharges.value(),
              ElementsAre(ChargeSpace{{"3", "0", "6", "-1", "-4", "2"}}));
  ASSERT_EQ(report.standard_model.value().further.size(), 1);
  EXPECT_EQ(report.standard_model->further[0].hypercharge, "0");
}

TEST(Report, OtherKnownModels) {
  const Report with_b_minus_l =
      report_of("C+H+M3(C)+C ko6: L+(2,4) nu-(1,4) e-(1*,4) Q+(2,3) u-(1,3) d-(1*,3)");
  EXPECT_THAT(
      with_b_minus_l.hypercharges.value(),
      ElementsAre(ChargeSpace{{"3", "0", "6", "-1", "-4", "2"}, {"0", "1", "-1", "0", "1", "-1"}}));
  EXPECT_FALSE(with_b_minus_l.standard_model) << "it has no masses";

  const Report pati_salam = report_of("H+H+M4(C) ko6: F+(1,3) G-(2,3); F--G");
  EXPECT_TRUE(pati_salam.anomaly_free());
  EXPECT_TRUE(pati_salam.hypercharges.value().empty());

  EXPECT_FALSE(report_of("C+H: L+(1,2) e-(1,1*); L--e").anomaly_free());
  EXPECT_FALSE(report_of("C+H: a+(1,2) b-(1*,2)").orientable());
  EXPECT_TRUE(report_of("C+C: a+(1,2) b-(1*,2)").orientable());
}

TEST(Report, ScalarsWithinACellAndBetweenConjugates) {
  const Report report =
      report_of("C+H+M3(C): a+(2,3*) b-(2,3*) c+(1,1) d-(1,1) e-(1,1*); a--b c--d c--e a--d");
  std::vector<std::pair<Factor, Factor>> cells;
  cells.reserve(report.scalars.size());
  for (const Scalar& scalar : report.scalars) cells.emplace_back(scalar.row, scalar.column);
  EXPECT_THAT(cells, ElementsAre(std::pair(Factor{1}, Factor{1, true}),
                                 std::pair(Factor{2}, Factor{2}), std::pair(Factor{3}, Factor{3})));
  EXPECT_THAT(report.not_first_order, ElementsAre(Mass{0, 3}));
}

// R is neutral, so a cell (i,4) has the charge x_i.
TEST(Report, SolvesTheCubicOnAPlane) {
  // x + y + z = 0 makes the cubic 3xyz.
  EXPECT_THAT(report_of("C+C+C+R: a+(1,4) b+(2,4) c+(3,4)").hypercharges.value(),
              ElementsAre(ChargeSpace{{"0", "1", "-1"}}, ChargeSpace{{"1", "-1", "0"}},
                          ChargeSpace{{"1", "0", "-1"}}));
  // With p, q and p + q copies the cubic is (x - y)^2 times a line, up to a factor.
  EXPECT_THAT(
      report_of("C+C+C+R: a+(1,4)x999983 b+(2,4)x17 c-(3,4)x1000000").hypercharges.value(),
      ElementsAre(ChargeSpace{{"1", "1", "1"}}, ChargeSpace{{"333339", "-666661", "333322"}}));
  const Report unsolved = report_of("C+C+C+R+C: a+(1,4) b+(2,4) c+(3,4) d+(5,4)");
  EXPECT_FALSE(unsolved.hypercharges);
  EXPECT_EQ(unsolved.cubic,
            "-3*t1^2*t2 - 3*t1^2*t3 - 3*t1*t2^2 - 6*t1*t2*t3 - 3*t1*t3^2 - 3*t2^2*t3 - 3*t2*t3^2");
  EXPECT_TRUE(report_of("C+C+R: a+(1,3)x2 b+(2,3)").hypercharges.value().empty());
}

TEST(Report, NothingOverflowsAtTheLimits) {
  std::string line = "M1000(C)";
  for (int k = 1; k < max_summands; ++k) line += "+M1000(C)";
  line += ":";
  for (int k = 0; k < max_multiplets; ++k) {
    const std::string index = std::to_string(k % max_summands + 1);
    line.append(" a").append(std::to_string(k)).append("+(").append(index).append(",");
    line.append(index).append("*)x1000000");
  }
  const Report report = report_of(line);
  // (32 * 10^6)^16 = 2^80 * 10^96
  EXPECT_EQ(report.det, "1208925819614629174706176" + std::string(96, '0'));
  EXPECT_EQ(report.anomalies.at(0).sum, 32'000'000'000);
}

TEST(Page, NamesTheFamilyAndWhatBreaksAnAxiom) {
  const std::string text = page(parse_model(todays_model));
  EXPECT_THAT(text, HasSubstr("u(1) + su(2) + su(3) + u(1)"));
  EXPECT_THAT(text, HasSubstr("in the cell of nu, e\n"));
  EXPECT_THAT(text, testing::ContainsRegex("u +u +3bar +1 +-2/3 +3\n"));
  EXPECT_THAT(text, testing::ContainsRegex("further +nu +1 +1 +0 +3\n"));
  EXPECT_THAT(text, HasSubstr("The anomalies alone fix Y"));
  EXPECT_THAT(page(parse_model("C+H: L+(1,2) e-(1,1*); L--e")), HasSubstr("1, which is odd"));
}

TEST(Page, NamesStayText) {
  const Model model = parse_model("M3(C)+M3(C): e_R_1-(1,1)");
  EXPECT_THAT(page(model, PageFormat::latex),
              HasSubstr("e\\_R\\_1 & right & $(1,1)$ & $3\\otimes \\overline{3}$ & $1$"));
  EXPECT_THAT(page(model, PageFormat::latex), HasSubstr("$\\mathrm{su(3)}_{2}$"));
  EXPECT_THAT(page(model, PageFormat::html), HasSubstr("<td>e_R_1</td>"));
}

}  // namespace
}  // namespace krajewski
