// Numbers, places and events as the reports spell them.

#ifndef CHECKDP_LOOP_WORDING_WORDING_H
#define CHECKDP_LOOP_WORDING_WORDING_H

#include "loop/result/Result.h"
#include <string_view>

namespace checkdp {

/// The shortest decimal that reads back as `Value`.
std::string exactNumber(double Value);

std::string roundNumber(double Value, int Digits = 4);

/// Two numbers, with as many digits as it takes to tell them apart.
std::pair<std::string, std::string> contrast(double First, double Second);

/// Replaces the bytes that are not UTF-8, which JSON and HTML cannot carry.
std::string validUTF8(std::string_view Text);

/// As a C string literal.
std::string quoteString(std::string_view Text);

/// "file:line:column", with as much as is known.
std::string describeLocation(const Location &Where);

/// "line 12", and the file too when it is not that of `From`.
std::string describeLine(const Location &Where, const Location &From);

/// An output such as `publish(0).1[2]`, taken apart. All count from zero.
struct CallArgument {
  std::string Callee;
  unsigned Call = 0;
  std::optional<unsigned> Argument; ///< Absent for whether the call happens.
  std::optional<unsigned> Cell;     ///< Of an array that is passed.
};

std::optional<CallArgument> asCallArgument(const std::string &Output);

/// The output itself, or "the 2nd argument of the 1st call of publish".
std::string describeOutput(const std::string &Output);

/// "out[0] == 1 and return >= 2".
std::string describeEvent(const std::vector<EventBound> &Event);

/// "a privacy loss of 2 where the claim allows 1".
std::string describeLoss(const Counterexample &Example);

/// "alignment", "shadow" or "enumeration".
const char *methodName(Proof::MethodType Method);

} // namespace checkdp

#endif
