// Arithmetic on linear forms.

#include "loop/probability/NoiseRegion.h"
#include <algorithm>
#include <cassert>

namespace checkdp::exact {

LinearForm addMultiple(const LinearForm &A, const Number &Factor,
                       const LinearForm &B) {
  if (Factor.isZero() || B.empty())
    return A;
  LinearForm Sum;
  Sum.reserve(A.size() + B.size());
  auto Next = A.begin();
  for (const auto &[Index, Coefficient] : B) {
    for (; Next != A.end() && Next->first < Index; ++Next)
      Sum.push_back(*Next);
    Number Total = Factor * Coefficient;
    if (Next != A.end() && Next->first == Index)
      Total = Total + (Next++)->second;
    if (!Total.isZero())
      Sum.emplace_back(Index, std::move(Total));
  }
  Sum.insert(Sum.end(), Next, A.end());
  return Sum;
}

bool isWhole(const LinearForm &F, std::span<const Variable> Variables) {
  return std::ranges::all_of(
      F, [&](const auto &Entry) { return Variables[Entry.first].isWhole(); });
}

Number normalise(LinearForm &F, std::span<const Variable> Variables) {
  assert(!F.empty());
  Number Divisor = F.back().second;
  if (isWhole(F, Variables)) {
    for (const auto &Entry : F)
      Divisor = gcd(Divisor, Entry.second);
    Divisor = Divisor * F.back().second.sign();
  }
  for (auto &Entry : F)
    Entry.second = Entry.second / Divisor;
  return Divisor;
}

} // namespace checkdp::exact
