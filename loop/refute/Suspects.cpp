#include "loop/refute/Suspects.h"
#include "loop/refute/Observables.h"
#include <algorithm>

namespace checkdp::refute {

using namespace exact;

namespace {

/// A value in `S` that is close to `Other`, and otherwise to zero.
Number nearest(const Span &S, const Span &Other) {
  Span Within = overlap(S, Other).value_or(S);
  Number Inset = S.IsWhole || Within.isPoint() ? 0 : Number(1) / 4;
  if (!S.IsWhole && Within.Low && Within.High)
    Inset = std::min(Inset, (*Within.High - *Within.Low) / 2);
  Number Value =
      overlap(S, Other) ? 0 : Other.Low.value_or(Other.High.value_or(0));
  if (Within.Low)
    Value = std::max(Value, *Within.Low + Inset);
  return Within.High ? std::min(Value, *Within.High - Inset) : Value;
}

Valuation representative(const Model &M, const InputBox &Of,
                         const InputBox &Near) {
  Valuation Values(M.Inputs.size());
  for (const InputBox *Keys : {&Of, &Near})
    for (const auto &Entry : Keys->Cells)
      Values[Entry.first.first][Entry.first.second] =
          nearest(Of.at(M, Entry.first), Near.at(M, Entry.first)).toRational();
  return Values;
}

bool isNaN(const Model &M, const Outcome &Seen, Observable What) {
  std::optional<unsigned> Flag = What.Kind == Observable::Output
                                     ? M.Outputs[What.Id].NaNFlag
                                     : std::nullopt;
  What.Id = Flag.value_or(0);
  return Flag && std::ranges::any_of(Seen, [&](const auto &Entry) {
           return Entry.first == What && Entry.second == 1;
         });
}

} // namespace

Neighbours inputsOf(const Model &M, const Suspect &Doubt) {
  return {representative(M, Doubt.First, Doubt.Second),
          representative(M, Doubt.Second, Doubt.First)};
}

Event eventOf(const Model &M, const Outcome &Seen) {
  Event E;
  std::map<unsigned, unsigned> Calls;
  for (auto [What, Value] : Seen) {
    Calls[What.Id] += What.Kind == Observable::Call ? 1 : 0;
    if (What.isOfCall())
      What.Occurrence = Calls[What.Id] - 1;
    bool IsImplied = What.Kind == Observable::Call
                         ? showsItself(M.Releases[What.Id])
                         : What.Kind == Observable::Abort && Value == 0;
    if (!IsImplied && What.Cell != OriginCell && What.Cell != FillCell &&
        What.Position != Unobservable && !isNaN(M, Seen, What))
      E.push_back({What, Value.toDouble(), Value.toDouble()});
  }
  return E;
}

} // namespace checkdp::refute
