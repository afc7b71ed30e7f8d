// Templates grow through levels until one has a proof.

#ifndef CHECKDP_PASS_TEMPLATES_LEVEL_H
#define CHECKDP_PASS_TEMPLATES_LEVEL_H

namespace checkdp {

struct TemplateLevel {
  const char *Name;
  /// A shift for each outcome of the tests that the draw meets.
  bool Branches = false;
  bool Switches = false; ///< A choice of the shadow run.
  /// Fractions, also as multiples of the scales. Such a level is slow, and
  /// fails in ways that say little about the program.
  bool HasFractions = false;
  bool IsWide = false; ///< More terms and more tests.
};

/// From the smallest templates up.
inline constexpr TemplateLevel TemplateLevels[] = {
    {.Name = "straight"},
    {.Name = "branching", .Branches = true},
    {.Name = "shadow", .Branches = true, .Switches = true},
    {.Name = "scaled",
     .Branches = true,
     .Switches = true,
     .HasFractions = true},
    {.Name = "wide",
     .Branches = true,
     .Switches = true,
     .HasFractions = true,
     .IsWide = true}};

} // namespace checkdp

#endif
