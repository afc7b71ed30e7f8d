// The parsers of annotations, of the imported format's strings and of options.

#include "annotate/frontend/syntax/Syntax.h"
#include "annotate/frontend/syntax/Name.h"
#include "annotate/frontend/syntax/Preamble.h"
#include "annotate/tools/options/Options.h"
#include <gmock/gmock.h>

using testing::ElementsAre;
using testing::HasSubstr;

namespace checkdp {
namespace {

std::vector<std::string> argumentsOf(std::string_view Macro,
                                     std::string_view Text) {
  const auto Parsed = parseAnnotation(Macro, Text, Text);
  std::vector<std::string> Result;
  if (const auto *Syntax = std::get_if<AnnotationSyntax>(&Parsed))
    for (const auto &Argument : Syntax->Arguments)
      Result.push_back(Argument.Expanded);
  return Result;
}

std::string problemWith(std::string_view Macro, const std::string &Text) {
  const auto Parsed = parseAnnotation(Macro, Text, Text);
  const auto *Problem = std::get_if<std::string>(&Parsed);
  return Problem ? *Problem : "";
}

TEST(Syntax, SplitsOnlyAtOuterCommas) {
  EXPECT_THAT(argumentsOf("DP_ALL_DIFFER", "a[i, j], fmin(n, 2) , ','"),
              ElementsAre("a[i, j]", "fmin(n, 2)", "','"));
  EXPECT_THAT(argumentsOf("DP_UNIFORM", R"(sizeof "\",(", 1'000)"),
              ElementsAre(R"(sizeof "\",(")", "1'000"));
}

TEST(Syntax, ShowsArgumentsAsWrittenWhenTheyPairUp) {
  auto Shown = [](const char *Written) {
    const auto Parsed = parseAnnotation("DP_DIFFERS", Written, "x, 2");
    return std::get<AnnotationSyntax>(Parsed).Arguments[1].Written;
  };
  EXPECT_EQ(Shown("x, STEP"), "STEP");
  EXPECT_EQ(Shown("BOTH"), "2");
}

TEST(Syntax, NamesWhatIsWrong) {
  EXPECT_THAT(problemWith("DP_MONOTONE", "q, n"),
              HasSubstr("3 arguments (array, length, bound) but has 2"));
  EXPECT_THAT(problemWith("DP_CLAIM", ""), HasSubstr("but has 0"));
  EXPECT_THAT(problemWith("DP_LAPLACE", "0, "), HasSubstr("scale of"));
  EXPECT_THAT(problemWith("DP_CLAIM", "a[0)"), HasSubstr("unmatched ')'"));
  EXPECT_THAT(problemWith("DP_CLAIM", "a[0"), HasSubstr("lacks a ']'"));
  EXPECT_THAT(problemWith("DP_CLAIM", "'\\"), HasSubstr("closing quote"));
  EXPECT_THAT(problemWith("DP_GAUSS", "1"), HasSubstr("not an annotation"));
}

TEST(Syntax, LimitsAreExact) {
  auto Nested = [](size_t Depth) {
    return std::string(Depth, '(') + "1" + std::string(Depth, ')');
  };
  EXPECT_EQ(problemWith("DP_CLAIM", Nested(MaxAnnotationNesting)), "");
  EXPECT_THAT(problemWith("DP_CLAIM", Nested(MaxAnnotationNesting + 1)),
              HasSubstr("nests"));
  const std::string Longest(MaxAnnotationLength, 'x');
  EXPECT_EQ(problemWith("DP_CLAIM", Longest), "");
  EXPECT_THAT(problemWith("DP_CLAIM", Longest + "x"), HasSubstr("long"));
}

TEST(Syntax, SuggestsOnlyNearNames) {
  const std::vector<std::string> Names{"eps", "n", "threshold"};
  EXPECT_EQ(nearestName("epsilon", Names), "eps");
  EXPECT_EQ(nearestName("treshold", Names), "threshold");
  EXPECT_EQ(nearestName("N", Names), "n");
  EXPECT_EQ(nearestName("m", Names), "");
}

TEST(Preamble, ReadsTheThreeStringsInAnyOrder) {
  Preamble P;
  EXPECT_FALSE(P.read("CHECK: 2 * eps;"));
  EXPECT_FALSE(P.read("PRECONDITION: INCREASING; ASSUME( (a) > b );"));
  EXPECT_STREQ(P.missing(), "TYPES");
  EXPECT_FALSE(P.read("TYPES:q:<*,*>; n : <0, 0>"));
  ASSERT_EQ(P.missing(), nullptr);
  EXPECT_EQ(P.Check, "2 * eps");
  EXPECT_EQ(P.Neighbours->Macro, "DP_MONOTONE");
  EXPECT_THAT(P.Assumptions, ElementsAre("(a) > b"));
  EXPECT_TRUE(P.Types->at(0).IsPrivate);
  EXPECT_FALSE(P.Types->at(1).IsPrivate);
  EXPECT_TRUE(P.read("CHECK: eps"));
}

TEST(Preamble, RefusesTextThatWouldLeaveItsAnnotation) {
  EXPECT_TRUE(Preamble().read("PRECONDITION: ALL_DIFFER; ASSUME(a) || (b)"));
  EXPECT_TRUE(Preamble().read("CHECK: eps) (1"));
}

TEST(Options, TakesValuesInEachSpelling) {
  const Options O =
      parseCommandLine({"-j4", "a.c", "--timeout", "2.5", "-p=build",
                        "--format=html", "--", "--format=json"});
  EXPECT_EQ(O.Mistake, std::nullopt);
  EXPECT_EQ(O.Verify.Jobs, 4U);
  EXPECT_EQ(O.Verify.TimeoutSeconds, 2.5);
  EXPECT_EQ(O.BuildDirectory, "build");
  EXPECT_TRUE(O.Verify.Plot);
  EXPECT_THAT(O.Files, ElementsAre("a.c"));
  EXPECT_THAT(O.Flags, ElementsAre("--format=json"));
}

TEST(Options, RefusesWrongValues) {
  for (const char *Wrong :
       {"--timeout=0", "--timeout=nan", "--timeout=inf", "--timeout=5s", "-j0",
        "--format=xml", "--function=", "--tightest=no", "--embed", "-p"})
    EXPECT_TRUE(parseCommandLine({"a.c", Wrong}).Mistake) << Wrong;
  EXPECT_TRUE(parsePluginArguments({"format=json"}).Mistake);
}

TEST(FunctionName, SplitsIntoParts) {
  const auto Name =
      parseFunctionName("(::a::Box<b::c<int>, 2>::operator()(void) const)");
  ASSERT_TRUE(Name);
  EXPECT_TRUE(Name->IsGlobal);
  ASSERT_EQ(Name->Parts.size(), 3U);
  EXPECT_EQ(Name->Parts[1].Name, "Box");
  EXPECT_EQ(Name->Parts[1].Arguments, "<b::c<int>,2>");
  EXPECT_EQ(Name->Parts[2].Name, "operator()");
  EXPECT_EQ(Name->Signature, "()const");
}

TEST(FunctionName, RefusesOtherText) {
  for (const char *Text : {"", "a::", "(a", "a<b", "a + b", "&a", "a(b"})
    EXPECT_FALSE(parseFunctionName(Text)) << Text;
}

} // namespace
} // namespace checkdp
