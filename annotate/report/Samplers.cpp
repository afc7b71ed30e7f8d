#include "annotate/report/Samplers.h"
#include "loop/wording/Wording.h"
#include "pass/spec/Distribution.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <cmath>
#include <set>

using llvm::formatv;

namespace checkdp {
namespace {

constexpr char UnitSampler[] = R"(
/* Uniform on (0, 1), from SplitMix64 with a fixed seed. */
static double checkdp_unit(void) {
  static unsigned long long checkdp_state;
  unsigned long long checkdp_z = checkdp_state += 0x9e3779b97f4a7c15ull;
  checkdp_z = (checkdp_z ^ checkdp_z >> 30) * 0xbf58476d1ce4e5b9ull;
  checkdp_z = (checkdp_z ^ checkdp_z >> 27) * 0x94d049bb133111ebull;
  return (((checkdp_z ^ checkdp_z >> 31) >> 12) + 0.5) / 4503599627370496.0;
}
)";

constexpr llvm::StringLiteral OperatorWords[] = {
    "and", "bitand", "bitor", "compl", "defined", "not", "not_eq", "or", "xor"};

/// Inverts the distribution function, piece by piece.
std::string drawFromPieces(std::span<const DensityPiece> Pieces) {
  std::string Code;
  for (const DensityPiece &P : Pieces) {
    auto Height = [&](std::optional<int> X) {
      return X ? std::exp(P.Rate * *X) : 0.0;
    };
    double Mass = P.Rate ? (Height(P.High) - Height(P.Low)) / P.Rate / P.Divisor
                         : double(*P.High - *P.Low) / P.Divisor;
    std::string Draw =
        P.Rate ? formatv("__builtin_log({0} + {1} * checkdp_u) / {2}",
                         exactNumber(Height(P.Low)), P.Rate * P.Divisor, P.Rate)
                     .str()
               : formatv("({0} + {1} * checkdp_u)", *P.Low, P.Divisor).str();
    if (&P == &Pieces.back())
      Code += "  return checkdp_p * " + Draw + ";\n";
    else
      Code += formatv("  if (checkdp_u < {0})\n    return checkdp_p * {1};\n"
                      "  checkdp_u -= {0};\n",
                      exactNumber(Mass), Draw);
  }
  return Code;
}

/// Statements that return a draw around zero with the parameter `checkdp_p`.
std::string drawFrom(const Distribution &Noise) {
  switch (Noise.Form) {
  case DensityForm::Pieces:
    return drawFromPieces(Noise.Pieces);
  case DensityForm::DiscreteLaplace:
    return "  return __builtin_floor(-checkdp_p * __builtin_log(checkdp_u)) -\n"
           "         __builtin_floor(-checkdp_p * "
           "__builtin_log(checkdp_unit()));\n";
  case DensityForm::Gumbel:
    return "  return -checkdp_p * __builtin_log(-__builtin_log(checkdp_u));\n";
  case DensityForm::Coin:
    return "  return checkdp_u < checkdp_p;\n";
  }
  llvm_unreachable("a form of density has no reference sampler");
}

std::string samplerValue(const TrustedSpec &Sampler) {
  const std::string Draw = "checkdp_" + Sampler.Noise;
  const std::string &First = Sampler.Arguments.front();
  const std::string &Last = Sampler.Arguments.back();
  switch (findDistribution(Sampler.Noise)->Arguments) {
  case ArgumentForm::Parameter:
    return formatv("{0}({1})", Draw, First);
  case ArgumentForm::CentreParameter:
    return formatv("({1}) + {0}({2})", Draw, First, Last);
  case ArgumentForm::LowHigh:
    return formatv("({1}) + {0}((double)({2}) - ({1}))", Draw, First, Last);
  }
  llvm_unreachable("a form of arguments has no reference sampler");
}

/// The arguments have had their macros expanded, and the definition comes at
/// the end of the file, where a name in them may have become a macro.
std::string withoutMacros(const TrustedSpec &Sampler, const std::string &Code) {
  auto IsInName = [](char C) { return llvm::isAlnum(C) || C == '_'; };
  std::set<std::string> Names;
  for (llvm::StringRef Left : Sampler.Arguments)
    while (!(Left = Left.drop_until(IsInName)).empty()) {
      if (!llvm::isDigit(Left.front()))
        Names.insert(Left.take_while(IsInName).str());
      Left = Left.drop_while(IsInName);
    }
  std::string Before, After;
  for (const std::string &Name : Names) {
    // C++ spells some operators as words, which cannot be undefined.
    if (llvm::is_contained(OperatorWords, Name))
      continue;
    Before += formatv("#pragma push_macro(\"{0}\")\n#undef {0}\n", Name);
    After += formatv("#pragma pop_macro(\"{0}\")\n", Name);
  }
  return Before + Code + After;
}

} // namespace

std::string writeSamplers(const ModuleSpec &Spec) {
  std::string Draws, Samplers;
  std::set<std::string> Written;
  for (const TrustedSpec &T : Spec.Trusted) {
    if (T.HasBody || T.Noise.empty())
      continue;
    if (Written.insert(T.Noise).second)
      Draws += "static double checkdp_" + T.Noise + "(double checkdp_p) {\n" +
               "  double checkdp_u = checkdp_unit();\n" +
               drawFrom(*findDistribution(T.Noise)) + "}\n";
    Samplers +=
        withoutMacros(T, "__attribute__((weak)) " + T.Prototype +
                             " {\n  return " + samplerValue(T) + ";\n}\n");
  }
  if (Samplers.empty())
    return "";
  return UnitSampler + Draws +
         "\n/* Link in your own samplers, and they replace these. */\n" +
         Samplers;
}

} // namespace checkdp
