// A reproducer can draw from every distribution in the table.

#include "annotate/report/Samplers.h"
#include "pass/spec/Distribution.h"
#include <gmock/gmock.h>

namespace checkdp {
namespace {

// A new form of density or of arguments fails to compile in Samplers.cpp. This
// finds a row whose form is known, but which gives that form nothing to draw.
TEST(Samplers, EveryDistributionHasAReferenceSampler) {
  for (const Distribution &Noise : allDistributions()) {
    const std::string Name(Noise.Name);
    ModuleSpec Spec;
    Spec.Trusted.push_back(
        {.Prototype = "double draw(double a)",
         .Noise = Name,
         .Arguments = std::vector<std::string>(Noise.numArguments(), "a")});
    EXPECT_THAT(writeSamplers(Spec),
                testing::ContainsRegex("checkdp_" + Name +
                                       "\\(double checkdp_p\\) \\{[^}]*return"))
        << Noise.Macro << " has no reference sampler; add one to drawFrom in "
        << "annotate/report/Samplers.cpp";
  }
}

} // namespace
} // namespace checkdp
