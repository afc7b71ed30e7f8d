// How results are worded and written as JSON.

#include "loop/wording/Explanation.h"
#include "loop/wording/InputText.h"
#include "loop/wording/JSONReport.h"
#include "loop/wording/Wording.h"
#include "llvm/Support/JSON.h"
#include <gmock/gmock.h>

namespace checkdp {
namespace {

using testing::HasSubstr;

PathStep index(int64_t Number) { return {PathStep::Index, "", Number}; }
PathStep field(const char *Name) { return {PathStep::Field, Name}; }

Assignment set(const char *Root, std::vector<PathStep> Steps,
               const char *Value) {
  return {{Place::Parameter, Root, std::move(Steps)}, Value};
}

TEST(InputText, ArraysAreDenseAndPointersAreTheirTargets) {
  std::vector<Assignment> Input{
      set("q", {index(2)}, "1.5"), set("total", {{PathStep::Pointee}}, "-3"),
      set("limits", {{PathStep::Pointee}, field("low")}, "1"),
      set("rows", {index(1), field("age")}, "7")};
  EXPECT_EQ(inputAsJSON(Input), R"({"q": [0, 0, 1.5], "total": -3, )"
                                R"("limits": {"low": 1}, )"
                                R"("rows": [{}, {"age": 7}]})");
  EXPECT_EQ(describeInput(Input), "q = {0, 0, 1.5}, total = -3, limits = "
                                  "{.low = 1}, rows = {{}, {.age = 7}}");
}

TEST(InputText, AContainerIsAListOfItsSize) {
  PathStep Size{PathStep::Query, "size"};
  std::vector<Assignment> Input{
      set("rows", {Size}, "3"),    set("rows", {index(0), field("age")}, "7"),
      set("cut", {index(0)}, "1"), set("cut", {index(1)}, "2"),
      set("cut", {Size}, "1"),     set("none", {Size}, "0")};
  EXPECT_EQ(inputAsJSON(Input),
            R"({"rows": [{"age": 7}, {}, {}], "cut": [1], "none": []})");
  EXPECT_EQ(describeInput(Input),
            "rows = {{.age = 7}, {}, {}}, cut = {1}, none = {}");
}

TEST(InputText, OptionalValuesAndRawBytes) {
  PathStep HasValue{PathStep::Query, "has_value"}, Target{PathStep::Pointee};
  std::vector<Assignment> Input{
      set("low", {HasValue}, "0"), set("low", {Target}, "4"),
      set("high", {Target}, "5"), set("high", {HasValue}, "1"),
      set("state", {Target, {PathStep::Raw, "int", 8}}, "2")};
  EXPECT_EQ(inputAsJSON(Input), R"j({"low": null, "high": 5, )j"
                                R"j("*(int *)((char *)state + 8)": 2})j");
  EXPECT_EQ(describeInput(Input),
            "low = nullopt, high = 5, *(int *)((char *)state + 8) = 2");
}

TEST(InputText, LongRunsAreShortened) {
  EXPECT_EQ(describeInput({set("q", {index(100'000)}, "1")}),
            "q = {0 (100000 times), 1}");
}

TEST(InputText, CellsThatNoListCanHoldStandAlone) {
  EXPECT_EQ(inputAsJSON({set("q", {index(-1)}, "1"),
                         set("q", {index(4'000'000'000)}, "2")}),
            R"({"q[-1]": 1, "q[4000000000]": 2})");
}

TEST(InputText, AHiddenGlobalKeepsItsOwnKey) {
  EXPECT_EQ(inputAsJSON({{{Place::Global, "x"}, "1"}, set("x", {}, "2")}),
            R"({"::x": 1, "x": 2})");
}

TEST(Wording, EventsReadAsConditions) {
  EXPECT_EQ(describeEvent({{"out[0]", 1, 1},
                           {"return", 0.1, std::nullopt},
                           {"*sum", -1, 2},
                           {"log(10).1", 0, 0, "a\n"},
                           {"abort", 1, 1}}),
            R"(out[0] == 1 and return >= 0.1 and -1 <= *sum <= 2 and )"
            R"(the 2nd argument of the 11th call of log )"
            R"(is "a\n" and the function aborts)");
}

TEST(Wording, CallsAreSpelledOut) {
  EXPECT_EQ(describeEvent({{"alarm(0)", 1, 1}, {"send(1).0[2]", 3}}),
            "the 1st call of alarm happens and element 2 of the 1st argument "
            "of the 2nd call of send >= 3");
}

TEST(Wording, ANarrowViolationShowsEnoughDigits) {
  EXPECT_EQ(describeLoss({.ClaimedEpsilon = 1, .ObservedEpsilon = 1.000001}),
            "a privacy loss of 1.000001 where the claim allows 1");
}

TEST(Explanation, TheWorstVerdictGivesTheStatus) {
  std::vector<Result> Results(1, {.Outcome = Verdict::Proved});
  EXPECT_EQ(exitStatus(Results), 0);
  for (Verdict V : {Verdict::Unknown, Verdict::Refuted, Verdict::Error}) {
    Results.insert(Results.begin() + 1, {.Outcome = V});
    EXPECT_EQ(exitStatus(Results), static_cast<int>(V));
  }
}

TEST(JSONReport, BytesThatAreNotUTF8StayValidJSON) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  writeJSONReport(OS, std::vector{errorResult({{"caf\xE9\".c"}, "a\nb"})});
  EXPECT_TRUE(llvm::expectedToOptional(llvm::json::parse(Text)));
  EXPECT_THAT(Text, HasSubstr("\"file\": \"caf\uFFFD\\\".c\""));
}

} // namespace
} // namespace checkdp
