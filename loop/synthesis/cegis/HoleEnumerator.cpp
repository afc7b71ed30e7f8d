#include "loop/synthesis/cegis/HoleEnumerator.h"
#include "loop/synthesis/Limits.h"
#include "loop/synthesis/cegis/Tests.h"
#include <algorithm>

namespace checkdp {

HoleEnumerator::HoleEnumerator(const Sketch &S, TestRunner &Tests)
    : S(S), Tests(Tests) {
  for (const SiteHoles &Site : S.Sites)
    for (const std::vector<unsigned> &Leaf : Site.leaves())
      if (!Leaf.empty() && !Site.IsCopy)
        addLeaf(Site, Leaf);
}

void HoleEnumerator::addLeaf(const SiteHoles &Site,
                             const std::vector<unsigned> &Leaf) {
  std::vector<Change> Settings{{}};
  for (size_t I = 0; I < Leaf.size(); ++I) {
    Hole::KindType Kind = S.Holes[Leaf[I]].Kind;
    IsComplete =
        IsComplete && (Kind == Hole::Choice || Kind == Hole::SmallNumber);
    auto IsRival = [&](const std::pair<unsigned, int> &Set) {
      return Set.second != 0 && S.areRivals(Site, Leaf, Set.first - Leaf[0], I);
    };
    std::vector<Change> Longer;
    for (const Change &Setting : Settings)
      for (int Value : {0, 1, -1, 2, -2}) {
        if (Value != 0 &&
            ((Kind == Hole::Choice && Value != 1) ||
             std::any_of(Setting.begin(), Setting.end(), IsRival)))
          break;
        Longer.emplace_back(Setting).emplace_back(Leaf[I], Value);
      }
    Settings = std::move(Longer);
    if (!IsComplete)
      return;
  }
  for (Change &Setting : Settings)
    std::erase_if(Setting, [&](const std::pair<unsigned, int> &Set) {
      return Set.second == S.Holes[Set.first].Guess;
    });
  Options.push_back(std::move(Settings));
}

void HoleEnumerator::list(size_t Leaf, size_t Changes,
                          std::vector<Approximate> &Holes) {
  if (Changes == 0) {
    Entries.push_back({Holes});
    return;
  }
  for (; Leaf < Options.size(); ++Leaf)
    for (const Change &Setting : Options[Leaf]) {
      if (Entries.size() * Holes.size() > MaxListedHoles) {
        IsComplete = false;
        return;
      }
      if (Setting.empty() || Setting.size() > Changes)
        continue;
      for (auto [H, Value] : Setting)
        Holes[H] = Value;
      list(Leaf + 1, Changes - Setting.size(), Holes);
      for (auto [H, Value] : Setting)
        Holes[H] = S.Holes[H].Guess;
    }
}

bool HoleEnumerator::listMore() {
  size_t Before = Entries.size();
  std::vector<Approximate> Holes = approximate(guessedHoles(S));
  if (IsComplete || NextChanges == 0)
    list(0, NextChanges++, Holes);
  return Entries.size() > Before;
}

std::optional<HoleValues>
HoleEnumerator::findHoles(const CostLimit &Limit,
                          const std::vector<HoleValues> &Excluded) {
  uint64_t Start = Tests.work();
  IsExhausted = false;
  for (size_t I = 0; I < Entries.size() || listMore(); ++I) {
    Entry &E = Entries[I];
    if (E.IsDead || (Limit && E.Insufficient && *Limit <= *E.Insufficient))
      continue;
    if (Tests.work() - Start > MaxEnumerationWork)
      return std::nullopt;
    if (std::optional<TestRunner::Failure> Failed =
            Tests.findAny(E.Holes, Limit)) {
      E.IsDead =
          S.Tables.Obligations[Failed->Obligation].Kind != Obligation::Budget;
      E.Insufficient = Limit;
      continue;
    }
    HoleValues Holes;
    for (Approximate Value : E.Holes)
      Holes.emplace_back(int(Value));
    if (std::find(Excluded.begin(), Excluded.end(), Holes) == Excluded.end())
      return Holes;
  }
  IsExhausted = IsComplete;
  return std::nullopt;
}

} // namespace checkdp
