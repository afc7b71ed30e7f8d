// Lists steps, the most sweeping first.

#include "loop/refute/Mutations.h"
#include <algorithm>

namespace checkdp::refute {

using exact::Bound;
using exact::Observable;

namespace {

using Edit = std::function<double(double)>;

Edit plus(double Amount) {
  return [Amount](double Value) { return tidy(Value + Amount); };
}
Edit times(double Factor) {
  return [Factor](double Value) { return tidy(Value * Factor); };
}
Edit become(double Target) {
  return [Target](double) { return Target; };
}

/// To the next multiple, in that direction, of the next coarser power of two.
Edit rounder(double Direction) {
  return [Direction](double Value) {
    constexpr int Coarsest = 3;
    for (int Exponent = -std::ilogb(MaxDenominator); Exponent <= Coarsest;
         ++Exponent)
      if (double Unit = std::ldexp(1, Exponent); std::fmod(Value, Unit) != 0)
        return Direction * std::ceil(Direction * Value / Unit) * Unit + 0.0;
    return Value;
  };
}

void editEnds(Bound &B, bool Min, bool Max, const Edit &Change) {
  if (Min && B.Min)
    B.Min = Change(*B.Min);
  if (Max && B.Max)
    B.Max = Change(*B.Max);
}

bool isPoint(const Bound &B) { return B.Min == B.Max; }

bool isNumeric(const Bound &B) {
  return B.What.Kind == Observable::Output ||
         B.What.Kind == Observable::Argument;
}

std::vector<size_t> singledOut(size_t Count) {
  std::vector<size_t> Indices;
  for (size_t I = Count; I-- > 0;)
    if (I < MaxSingled / 2 || I + MaxSingled / 2 >= Count)
      Indices.push_back(I);
  return Indices;
}

/// Repeats `Count` items from `First` on, or removes them.
template <typename Item>
void resizeAt(std::vector<Item> &Items, size_t First, size_t Count,
              bool Grows) {
  if (First + Count > Items.size())
    return;
  auto Begin = Items.begin() + First;
  std::vector<Item> Part(Begin, Begin + Count);
  if (Grows)
    Items.insert(Begin, Part.begin(), Part.end());
  else
    Items.erase(Begin, Begin + Count);
}

/// Makes an event follow records that are repeated or removed. Records match
/// cells and calls, or with `ByValue` outputs that are indices.
void renumber(Event &E, int64_t First, int64_t Count, bool Grows,
              bool ByValue) {
  Event Moved;
  int64_t Shift = Grows ? Count : -Count;
  for (Bound B : E) {
    bool IsCall = B.What.isOfCall() && B.What.Cell < 0;
    int64_t Index = IsCall ? B.What.Occurrence : B.What.Cell;
    if (ByValue && isPoint(B) && isNumeric(B) &&
        B.Min >= static_cast<double>(First + Count))
      editEnds(B, true, true, plus(static_cast<double>(Shift)));
    if (Index < First || (Grows && Index < First + Count))
      Moved.push_back(B);
    if (Index < (Grows ? First : First + Count))
      continue;
    if (IsCall)
      B.What.Occurrence += Shift;
    else
      B.What.Cell += Shift;
    Moved.push_back(B);
  }
  std::ranges::sort(Moved, {}, &Bound::What);
  E = std::move(Moved);
}

class Lister {
public:
  Lister(const InputSpace &In, const ScoredEvent &From, double Scale,
         bool Simplifies)
      : In(In), From(From), Scale(Scale), Simplifies(Simplifies) {}

  std::vector<Mutation> list() {
    if (Simplifies) {
      resetAll();
      changeLevels();
      loosenEvent();
    }
    if (!Simplifies)
      moveEvent();
    changeLengths();
    changeScalars();
    if (Simplifies)
      moveEvent();
    for (size_t P = 0; P < In.Columns.size(); ++P)
      changeRelation(P);
    changeArrays();
    return std::move(Mutations);
  }

private:
  void onBound(size_t I, const std::function<void(Bound &)> &Change) {
    Mutations.emplace_back(
        [What = From.Outcome[I].What, Change](ScoredEvent &C) {
          for (Bound &B : C.Outcome)
            if (B.What == What)
              Change(B);
        });
  }

  void onEnds(size_t I, bool Min, bool Max, const Edit &Change) {
    onBound(I, [=](Bound &B) { editEnds(B, Min, Max, Change); });
  }

  void onCell(size_t Input, size_t Cell, const Edit &Change) {
    Mutations.emplace_back([=](ScoredEvent &C) {
      if (std::vector<double> &Cells = C.Inputs.Base[Input];
          Cell < Cells.size())
        Cells[Cell] = Change(Cells[Cell]);
    });
  }

  void resetAll() {
    Mutations.emplace_back([&In = In](ScoredEvent &C) {
      for (size_t I = 0; I < In.Roles.size(); ++I)
        if (!In.Roles[I].IsLength && !In.Roles[I].IsParameter &&
            !In.Roles[I].IsRequired)
          std::ranges::fill(C.Inputs.Base[I], In.Roles[I].Usual);
    });
    for (size_t P = 0; P < In.Columns.size(); ++P)
      onGroup(P, 0, become(0));
    for (size_t I = 0; I < In.Roles.size(); ++I)
      if (In.isScalar(I) && !In.Roles[I].IsLength)
        onCell(I, 0, become(In.Roles[I].Usual));
  }

  void loosenEvent() {
    const Event &E = From.Outcome;
    for (size_t I : singledOut(E.size()))
      for (bool KeepsIt : {true, false})
        Mutations.emplace_back([What = E[I].What, KeepsIt](ScoredEvent &C) {
          std::erase_if(C.Outcome, [&](const Bound &B) {
            return (B.What == What) != KeepsIt;
          });
        });
    for (size_t I : singledOut(E.size())) {
      if (!isNumeric(E[I]))
        continue;
      onBound(I, [](Bound &B) { B.Min = B.Max ? std::nullopt : B.Min; });
      onBound(I, [](Bound &B) { B.Max = B.Min ? std::nullopt : B.Max; });
    }
  }

  void moveEvent() {
    for (size_t I : singledOut(From.Outcome.size())) {
      const Bound &B = From.Outcome[I];
      if (!isNumeric(B))
        continue;
      for (double Sign : {1, -1}) {
        if (isPoint(B))
          onEnds(I, true, true, plus(Sign));
        if (isPoint(B) && !Simplifies)
          continue;
        for (double Size : {4 * Scale, Scale, Scale / 4})
          onEnds(I, true, true, plus(Sign * Size));
        if (Simplifies)
          refineEnd(I, Sign);
      }
    }
  }

  /// Mutations for the upper end of a bound, or with a negative sign the lower.
  void refineEnd(size_t I, double Sign) {
    if (!(Sign > 0 ? From.Outcome[I].Max : From.Outcome[I].Min))
      return;
    for (const Edit &Change :
         {become(0), plus(Sign * Scale), plus(Sign), plus(Sign / 4),
          plus(Sign * Scale / 16), plus(-Sign), times(0.5), rounder(1),
          rounder(-1)})
      onEnds(I, Sign < 0, Sign > 0, Change);
  }

  void resize(size_t First, size_t Count, bool Grows, bool ByValue) {
    Mutations.emplace_back([&In = In, First, Count, Grows,
                            ByValue](ScoredEvent &C) {
      for (size_t I = 0; I < In.Roles.size(); ++I) {
        std::vector<double> &Cells = C.Inputs.Base[I];
        auto Stride = static_cast<size_t>(In.M.Inputs[I].Stride);
        if (In.Roles[I].IsLength)
          Cells[0] += static_cast<double>(Count) * (Grows ? 1 : -1);
        else if (!In.isScalar(I))
          resizeAt(Cells, First * Stride, Count * Stride, Grows);
      }
      for (size_t P = 0; P < In.Columns.size(); ++P) {
        PrivateChange &Each = C.Inputs.Changes[P];
        if (In.relation(P).isArray())
          resizeAt(Each.Moves, First, Count, Grows);
        if (Each.Position >= First + Count)
          Each.Position = Grows ? Each.Position + Count : Each.Position - Count;
      }
      renumber(C.Outcome, First, Count, Grows, ByValue);
    });
  }

  void changeLengths() {
    size_t Length = 0;
    for (size_t I = 0; I < In.Roles.size(); ++I)
      if (In.Roles[I].IsLength)
        Length = static_cast<size_t>(
            std::clamp<double>(From.Inputs.Base[I][0], 0, MaxLength));
    bool MayBeIndex = std::ranges::any_of(From.Outcome, [](const Bound &B) {
      return isPoint(B) && B.Min > (B.What.Cell < 0 ? 0 : 1);
    });
    for (int ByValue = MayBeIndex ? 1 : 0; ByValue >= 0; --ByValue) {
      for (size_t Count = Length / 2; Simplifies && Count > 1; Count /= 2) {
        resize(0, Count, false, ByValue != 0);
        resize(Length - Count, Count, false, ByValue != 0);
      }
      for (size_t I : singledOut(Length)) {
        if (Simplifies)
          resize(I, 1, false, ByValue != 0);
        if (I == 0 || I + 2 >= Length)
          resize(I, 1, true, ByValue != 0);
      }
      if (!Simplifies && Length > 0 && Length <= MaxSingled)
        stretch(Length, ByValue != 0);
    }
  }

  /// Makes the last `Count` steps one.
  void join(size_t Count) {
    std::vector<Mutation> Parts(Mutations.end() - Count, Mutations.end());
    Mutations.resize(Mutations.size() - Count);
    Mutations.emplace_back([Parts](ScoredEvent &C) {
      for (const Mutation &Part : Parts)
        Part(C);
    });
  }

  /// A loss that builds up slowly shows only over many records, and one that
  /// recurs only if a cut-off rises with them.
  void stretch(size_t Length, bool ByValue) {
    for (size_t I = 0; I < In.Roles.size(); ++I) {
      if (In.M.Inputs[I].Type != Sort::Int || !In.Roles[I].IsParameter ||
          In.Roles[I].IsLength || In.Roles[I].IsFixed)
        continue;
      resize(0, Length, true, ByValue);
      onCell(I, 0, times(2));
      join(2);
      resize(Length - 1, 1, true, ByValue);
      onCell(I, 0, plus(1));
      join(2);
    }
    const std::vector<double> &Moves = From.Inputs.Changes.front().Moves;
    for (size_t I = 0; I < std::min(Length, Moves.size()); ++I)
      if (I == 0 || Moves[I] != Moves[I - 1]) {
        resize(I, 1, true, ByValue);
        resize(I, 2, true, ByValue);
        join(2);
      }
  }

  void changeScalars() {
    for (size_t I = 0; I < In.Roles.size(); ++I) {
      if (!In.isScalar(I) || In.Roles[I].IsLength || In.Roles[I].IsFixed)
        continue;
      if (Simplifies)
        for (const Edit &Change : {become(0), rounder(1), rounder(-1)})
          onCell(I, 0, Change);
      for (const Edit &Change : {times(2), times(0.5), plus(1), plus(-1)})
        onCell(I, 0, Change);
    }
  }

  /// Changes the records that move in the given direction, or all for zero.
  void onGroup(size_t P, double Direction, const Edit &Change) {
    Mutations.emplace_back([&In = In, P, Direction, Change](ScoredEvent &C) {
      const std::vector<double> &Moves = C.Inputs.Changes[P].Moves;
      for (unsigned Column : In.Columns[P])
        for (size_t K = 0; K < C.Inputs.Base[Column].size(); ++K)
          if (Direction == 0 || (K < Moves.size() && Moves[K] * Direction > 0))
            C.Inputs.Base[Column][K] = Change(C.Inputs.Base[Column][K]);
    });
  }

  /// Changes one cell of the new record or one move, or all moves.
  void onChange(size_t P, std::optional<size_t> Index, const Edit &Edited) {
    auto Member = In.relation(P).HasBound ? &PrivateChange::Moves
                                          : &PrivateChange::Record;
    Mutations.emplace_back([=](ScoredEvent &C) {
      std::vector<double> &Items = C.Inputs.Changes[P].*Member;
      for (size_t K = 0; K < Items.size(); ++K)
        if (Index.value_or(K) == K)
          Items[K] = Edited(Items[K]);
    });
  }

  /// Reverses a record's move and sends it to another level, where it may meet
  /// another threshold.
  void turnAround(size_t P, size_t Record, const Edit &Jump) {
    Mutations.emplace_back([&In = In, P, Record, Jump](ScoredEvent &C) {
      std::vector<double> &Moves = C.Inputs.Changes[P].Moves;
      if (Record >= Moves.size())
        return;
      Moves[Record] = -Moves[Record];
      for (unsigned Column : In.Columns[P])
        C.Inputs.Base[Column][Record] = Jump(C.Inputs.Base[Column][Record]);
    });
  }

  void changeRelation(size_t P) {
    const PrivateChange &Now = From.Inputs.Changes[P];
    if (Simplifies) {
      onGroup(P, 0, times(0.5));
      onChange(P, std::nullopt, times(0.5));
    }
    for (size_t K : singledOut(Now.Moves.size()))
      for (double Move : {1, -1})
        onChange(P, K, become(Move));
    for (size_t K : singledOut(Simplifies ? 0 : Now.Moves.size()))
      for (double Reach : {4 * Scale, -4 * Scale})
        turnAround(P, K, plus(Reach));
    for (size_t I = 0; I < In.Roles.size() && In.Columns.size() == 1; ++I)
      if (!Simplifies && In.M.Inputs[I].Type == Sort::Real &&
          !In.Roles[I].IsParameter)
        for (double Reach : {2 * Scale, -2 * Scale})
          turnAround(P, 0, become(From.Inputs.Base[I][0] + Reach));
    for (double Direction : {1, -1})
      for (double Amount : {Scale, -Scale, Scale / 4, -Scale / 4})
        onGroup(P, Direction, plus(Amount));
    for (size_t K = 0; !In.relation(P).HasBound && K < Now.Record.size(); ++K)
      for (const Edit &Change : {become(0), times(2), times(0.5), plus(1),
                                 plus(-1), rounder(1), rounder(-1)})
        onChange(P, K, Change);
  }

  /// Changes the data together with the thresholds that it is compared with.
  static void editLevels(const InputSpace &In, ScoredEvent &C,
                         const Edit &Change, bool WithEvent) {
    Sort Data = Sort::Real;
    for (const std::vector<unsigned> &Columns : In.Columns)
      if (!Columns.empty() && In.M.Inputs[Columns[0]].Type == Sort::IntArray)
        Data = Sort::Int;
    for (size_t I = 0; I < In.Roles.size(); ++I) {
      const Input &Level = In.M.Inputs[I];
      if (Level.Private ? !Level.IsLength
                        : Level.Type == Data && !In.Roles[I].IsParameter &&
                              !In.Roles[I].IsLength)
        std::ranges::transform(C.Inputs.Base[I], C.Inputs.Base[I].begin(),
                               Change);
    }
    for (Bound &B : C.Outcome)
      if (WithEvent && !isPoint(B))
        editEnds(B, true, true, Change);
  }

  void changeLevels() {
    for (size_t I = 0; I < In.Roles.size(); ++I) {
      const InputSpace::Role &Role = In.Roles[I];
      if (!Role.IsParameter)
        for (bool WithEvent : {false, true})
          for (double Share : {1.0, 0.5})
            Mutations.emplace_back(
                [&In = In, I, WithEvent, Share](ScoredEvent &C) {
                  if (const std::vector<double> &Cells = C.Inputs.Base[I];
                      !Cells.empty())
                    editLevels(In, C, plus(-std::trunc(Cells[0] * Share)),
                               WithEvent);
                });
      // Half the budget makes twice the noise.
      if (Role.IsParameter && In.M.Inputs[I].Type == Sort::Real)
        for (double Factor : {2.0, 0.5})
          Mutations.emplace_back([&In = In, I, Factor](ScoredEvent &C) {
            editLevels(In, C, times(Factor), true);
            C.Inputs.Base[I][0] /= Factor;
          });
    }
  }

  void changeArrays() {
    for (size_t I = 0; I < In.Roles.size(); ++I) {
      if (In.isScalar(I))
        continue;
      if (Simplifies && !In.M.Inputs[I].Private)
        Mutations.emplace_back(
            [I](ScoredEvent &C) { C.Inputs.Base[I].clear(); });
      for (size_t K : singledOut(From.Inputs.Base[I].size())) {
        for (const Edit &Change : {plus(Scale), plus(-Scale)})
          onCell(I, K, Change);
        if (Simplifies)
          for (const Edit &Change :
               {become(0), times(0.5), rounder(1), rounder(-1)})
            onCell(I, K, Change);
      }
    }
  }

  const InputSpace &In;
  const ScoredEvent &From;
  double Scale;
  bool Simplifies;
  std::vector<Mutation> Mutations;
};

} // namespace

std::vector<Mutation> mutationsOf(const InputSpace &In, const ScoredEvent &C,
                                  double Scale, bool Simplifies) {
  return Lister(In, C, Scale, Simplifies).list();
}

} // namespace checkdp::refute
