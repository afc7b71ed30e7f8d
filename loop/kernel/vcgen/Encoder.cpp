#include "loop/kernel/vcgen/Encoder.h"
#include "loop/kernel/terms/Lemmas.h"
#include "loop/kernel/vcgen/Operations.h"
#include "loop/kernel/vcgen/Settled.h"
#include <algorithm>

namespace checkdp {
namespace {

constexpr unsigned ShortLoop = 33, MaxUnrolledIterations = 400;

/// A term, or an array.
struct Slot {
  Term Scalar = nullptr;
  Array Cells = nullptr;
};

class Encoder {
public:
  Encoder(Encoding &E, const EncodeOptions &Options, const TestCase *Test)
      : E(E), T(E.T), Code(E.S.Code), Options(Options), Test(Test),
        Values(Code.Values.size()), Path(T.truth(true)) {}

  void run() {
    for (ValueId V = 0; V < Values.size(); ++V)
      if (const Instr &I = Code[V]; V < Code.NumArguments)
        Values[V] = argument(V);
      else if (I.Code == Op::Const)
        Values[V].Scalar = I.Type == Sort::Bool ? T.truth(I.Constant != 0)
                                                : T.number(I.Constant);
    if (!Test)
      assumeEverywhere(E.Inputs.ranges());
    runBlocks(0, Code.Blocks.size() - 1);
  }

private:
  Slot concrete(ValueId V) {
    const Cells &Given = Test->Arguments[V];
    if (isArray(Code[V].Type))
      return {nullptr, E.Storage.table(Given)};
    Rational Value = Given.empty() ? 0 : Given.begin()->second;
    return {Code[V].Type == Sort::Bool ? T.truth(Value != 0) : T.number(Value)};
  }

  Slot argument(ValueId V) {
    const Parameter &P = E.S.Tables.Parameters[V];
    if (P.Kind == Parameter::Multiple)
      return {Options.Multiple};
    if (P.Kind == Parameter::Holes)
      return {nullptr, E.Storage.make([&Holes = Options.Holes](Term Index) {
                return Holes[Index->Constant.get_num().get_ui()];
              })};
    if (Test)
      return concrete(V);
    if (P.Kind == Parameter::Samples)
      return {};
    if (P.Kind == Parameter::Accepted)
      return {T.truth(E.Inputs.isAccepted())};
    if (P.Kind == Parameter::Gap || P.Kind == Parameter::GapDistance)
      return {E.Inputs.gap(P)};
    const Neighbourhood::Unknowns &U = E.Inputs.Inputs[P.Index];
    bool IsValue = P.Kind == Parameter::Value;
    if (!isArray(Code[V].Type)) {
      Term Scalar = IsValue ? U.Value : U.Distance;
      if (Scalar->Kind == TermKind::Variable)
        E.Origins[Scalar->Name] = {V};
      return {Scalar};
    }
    if (IsValue) {
      E.Origins[U.Cells] = {V};
      return {nullptr, E.Storage.unknown(U.Cells, elementOf(Code[V].Type))};
    }
    E.Origins[U.Moved] = {V, V - 1, U.MovedIsValue ? 1 : 0};
    return {nullptr,
            E.Storage.make([&Inputs = E.Inputs, Column = P.Index](Term Index) {
              return Inputs.distanceAt(Column, Index);
            })};
  }

  Slot unknown(const std::string &Name, Origin From) {
    Sort Type = Code[From.Value].Type;
    if (!isArray(Type)) {
      Term Variable = T.variable(Name, Type);
      E.Origins[Variable->Name] = From;
      return {Variable};
    }
    std::string Function = T.freshName(Name);
    E.Origins[Function] = From;
    return {nullptr, E.Storage.unknown(Function, elementOf(Type))};
  }

  Slot arbitrary(ValueId V) {
    if (!Test)
      return unknown("unknown", {V});
    Term Number = T.number(Test->arbitraryValue(Code, V));
    if (isArray(Code[V].Type))
      return fill(Number);
    return {Code[V].Type == Sort::Bool
                ? T.truth(Test->arbitraryValue(Code, V) > 0)
                : Number};
  }

  Slot fill(Term Element) {
    return {nullptr, E.Storage.make([Element](Term) { return Element; })};
  }

  Slot sample(ValueId V) {
    const Instr &I = Code[V];
    Term Position = Values[I.Operands[1]].Scalar;
    if (Test) {
      mpz_class At = Position->Constant.get_num() % TestCase::StreamLength;
      return {(*Values[I.Operands[0]].Cells)[T.number(At)]};
    }
    Slot Fresh = unknown("noise", {V});
    E.Samples.push_back({I.Operands[0], Position, Fresh.Scalar, Path});
    return Fresh;
  }

  Slot choose(Term Condition, Slot Then, Slot Else) {
    if (Then.Cells)
      return {nullptr, E.Storage.choose(Condition, Then.Cells, Else.Cells)};
    return {T.ite(Condition, Then.Scalar, Else.Scalar)};
  }

  /// A number as it is, and an array as its cell at the arbitrary index.
  Term flat(Slot S) { return S.Cells ? (*S.Cells)[E.AnyIndex] : S.Scalar; }

  void hint(std::vector<Term> Cut::*List, Term Value) {
    // The wrap in `bucket[hash & 255]` is meant.
    bool IsBucket = false;
    if (Open && List == &Cut::WrittenIndices)
      walk({&Value, 1},
           [&](Term Sub) { IsBucket = IsBucket || E.Inputs.columnOf(Sub); });
    if (Open && !IsBucket)
      Value = withoutWrapping(T, Value);
    for (std::optional<unsigned> At = Open; At; At = E.Cuts[*At].Parent)
      if (std::vector<Term> &Hints = E.Cuts[*At].*List;
          !Value->isNumber() &&
          std::find(Hints.begin(), Hints.end(), Value) == Hints.end())
        Hints.push_back(Value);
  }

  Slot evaluate(ValueId V) {
    const Instr &I = Code[V];
    auto In = [&](int K) { return Values[I.Operands[K]]; };
    switch (I.Code) {
    case Op::Unset:
    case Op::Opaque:
      return arbitrary(V);
    case Op::Sample:
      return sample(V);
    case Op::Select:
      return choose(In(0).Scalar, In(1), In(2));
    case Op::Read: {
      Term Cell = (*In(0).Cells)[In(1).Scalar];
      hint(&Cut::Reads, Cell);
      return {Cell};
    }
    case Op::Write:
      hint(&Cut::WrittenIndices, In(1).Scalar);
      return {nullptr,
              E.Storage.write(In(0).Cells, In(1).Scalar, In(2).Scalar)};
    case Op::Fill:
      return fill(In(0).Scalar);
    case Op::Displace:
      return {nullptr, E.Storage.add(In(0).Cells, In(1).Cells)};
    default:
      break;
    }
    if (I.Code == Op::Eq && In(0).Cells && Test)
      return {E.Storage.equal(In(0).Cells, In(1).Cells)};
    std::vector<Term> Operands;
    Operands.reserve(I.Operands.size());
    for (ValueId Operand : I.Operands)
      Operands.push_back(flat(Values[Operand]));
    if (Open && I.Code >= Op::Eq && I.Code <= Op::Le &&
        isNumber(Code[I.Operands[0]].Type))
      hint(&Cut::Differences, T.subtract(Operands[0], Operands[1]));
    if (Test)
      return {encodeForSearch(T, I, Operands)};
    Term Result = encodeOperation(T, I, Operands);
    // Guards put the gate's tests together again.
    return {Settled && I.Type == Sort::Bool ? Settled->simplify(Result)
                                            : Result};
  }

  void record(Event::KindType Kind, Term Holds, unsigned Index = 0) {
    Holds = T.implies(Path, Holds);
    if (!Holds->isTrue())
      E.Events.push_back({Kind, Holds, Index});
  }

  /// These precede every assertion, so all later terms may rely on them.
  void assumeEverywhere(const std::vector<Term> &Facts) {
    for (Term Fact : Facts) {
      record(Event::Assume, Fact);
      // What holds after a loop says nothing of its earlier iterations.
      if (E.Cuts.empty())
        T.rely(Fact);
    }
  }

  bool isGate(const Instr &Assumed) const {
    return std::ranges::any_of(Assumed.Operands, [&](ValueId V) {
      return V < Code.NumArguments &&
             E.S.Tables.Parameters[V].Kind == Parameter::Accepted;
    });
  }

  /// The values that the gate is made of were computed before it was assumed.
  void assumeGate(Term Fact) {
    SettledTests &Known = Settled.emplace(T, Fact);
    for (Slot &Earlier : Values)
      if (Earlier.Scalar)
        Earlier.Scalar = Known.simplify(Earlier.Scalar);
    assumeEverywhere({Known.simplify(Fact)});
    assumeEverywhere(Known.literals());
  }

  void readNote(const Instr &I) {
    const Note &N = E.S.Tables.Notes[I.Id];
    auto In = [&](size_t K) {
      return flat(Values[I.Operands[std::min(K, I.Operands.size() - 1)]]);
    };
    if (N.Kind == Note::Length)
      E.Inputs.Rules[N.Index].NeighbourLength = In(0);
    if (N.Kind == Note::Draw)
      E.Draws.push_back({T.both(Path, In(0)), In(1), In(4)});
    if (N.Kind == Note::Release)
      E.Outputs.push_back({In(0), In(1)});
    if (N.Kind == Note::Total)
      Totals.push_back({N.Index, In(0), In(1)});
    if (N.Kind == Note::Cost && !Options.Unroll)
      cutWithoutState(I.Id).Sums = Totals;
    if (N.Kind == Note::Join && !Options.Unroll)
      cutWithoutState(I.Id).Pairs = {{In(0), In(1), false, false}};
    if (!IsAtCut)
      return;
    Cut &C = E.Cuts[*Open];
    if (N.Kind == Note::Loop) {
      C.Entered = T.both(Path, In(0));
      C.Where = E.S.Tables.Loops[N.Index];
      C.NoteId = I.Id;
    } else if (N.Kind >= Note::Variable && N.Kind <= Note::Carried) {
      C.Pairs.push_back({In(0), In(1), Values[I.Operands[0]].Cells != nullptr,
                         N.Kind == Note::Variable});
    } else if (N.Kind == Note::Sum) {
      C.Sums.push_back({N.Index, In(0), In(1)});
    } else if (N.Kind == Note::Flag || N.Kind == Note::Stall) {
      (N.Kind == Note::Flag ? C.Flags : C.Stalls).push_back(In(0));
    }
  }

  Cut &cutWithoutState(unsigned NoteId) {
    E.Events.push_back({Event::Enter, nullptr, unsigned(E.Cuts.size())});
    return E.Cuts.emplace_back(Cut{.Entered = Path,
                                   .FirstSerial = T.nextSerial(),
                                   .BodySerial = T.nextSerial(),
                                   .NoteId = NoteId});
  }

  void perform(const Instr &I) {
    if (I.Code == Op::Note)
      return Test ? void() : readNote(I);
    Term First = Values[I.Operands[0]].Scalar;
    if (I.Code == Op::Assert)
      return record(Event::Assert, First, I.Id);
    if (Test)
      return;
    if (I.Code == Op::Claim) {
      E.Claim = First;
      E.NumPreconditions = E.Events.size();
    } else if (I.Code == Op::Private) {
      E.Inputs.Rules[I.Id].Length = First;
      E.Inputs.Rules[I.Id].Bound = Values[I.Operands[1]].Scalar;
      assumeEverywhere(E.Inputs.relate(I.Id));
    } else if (!E.Claim && E.Cuts.empty() && isGate(Code[I.Operands[0]])) {
      assumeGate(First);
    } else if (!E.Claim) {
      assumeEverywhere({First});
    } else {
      record(Event::Assume, First);
    }
  }

  std::span<const ValueId> phisOf(BlockId B) const {
    const std::vector<ValueId> &Body = Code.Blocks[B].Body;
    return {Body.begin(),
            std::find_if(Body.begin(), Body.end(),
                         [&](ValueId V) { return Code[V].Code != Op::Phi; })};
  }

  std::optional<BlockId> latchOf(BlockId Header) const {
    for (BlockId B = Header; B < Code.Blocks.size(); ++B)
      if (const Block &Last = Code.Blocks[B];
          Last.Successors.size() == 2 && Last.Successors[0] == Header)
        return B;
    return std::nullopt;
  }

  void runInstructions(BlockId B) {
    for (ValueId V : std::span(Code.Blocks[B].Body).subspan(phisOf(B).size()))
      if (Code[V].Type == Sort::None)
        perform(Code[V]);
      else
        Values[V] = evaluate(V);
    IsAtCut = false;
  }

  void runBlocks(BlockId First, BlockId Last) {
    for (BlockId B = First; B <= Last; ++B)
      if (std::optional<BlockId> Latch = latchOf(B))
        runLoop(std::exchange(B, *Latch), *Latch);
      else
        runInstructions(B);
  }

  /// Returns whether another iteration follows.
  Term runIteration(BlockId Header, BlockId Latch) {
    runInstructions(Header);
    runBlocks(Header + 1, Latch);
    return Values[Code.Blocks[Latch].Condition].Scalar;
  }

  Slot incoming(ValueId Phi, bool IsInitial) const {
    const Instr &I = Code[Phi];
    return Values[I.Operands[(I.Incoming[0] < I.Incoming[1]) == IsInitial ? 0
                                                                          : 1]];
  }

  void advance(BlockId Header, bool IsInitial) {
    std::vector<Slot> Next;
    for (ValueId Phi : phisOf(Header))
      Next.push_back(incoming(Phi, IsInitial));
    for (size_t I = 0; I < Next.size(); ++I)
      Values[phisOf(Header)[I]] = Next[I];
  }

  std::vector<ValueId> usedAfter(BlockId Header, BlockId Latch) const {
    std::vector<bool> IsUsed(Values.size());
    for (BlockId B = 0; B < Code.Blocks.size(); ++B) {
      if (B >= Header && B <= Latch)
        continue;
      IsUsed[Code.Blocks[B].Condition] = true;
      for (ValueId V : Code.Blocks[B].Body)
        for (ValueId Operand : Code[V].Operands)
          IsUsed[Operand] = true;
    }
    std::vector<ValueId> Result;
    for (BlockId B = Header; B <= Latch; ++B)
      std::copy_if(Code.Blocks[B].Body.begin(), Code.Blocks[B].Body.end(),
                   std::back_inserter(Result),
                   [&](ValueId V) { return IsUsed[V]; });
    return Result;
  }

  /// Returns the condition under which the loop would have gone on.
  Term unroll(BlockId Header, BlockId Latch, unsigned Limit) {
    std::vector<ValueId> Results = usedAfter(Header, Latch);
    std::vector<Slot> Merged(Results.size());
    Term Outer = Path, Running = T.truth(true);
    for (unsigned Done = 0; !Running->isFalse() && Done < Limit &&
                            (Done == 0 || Iterations < MaxUnrolledIterations);
         ++Iterations) {
      advance(Header, /*IsInitial=*/Done == 0);
      Path = T.both(Outer, Running);
      Term Again = runIteration(Header, Latch);
      for (size_t I = 0; I < Results.size(); ++I)
        Merged[I] = Done ? choose(Running, Values[Results[I]], Merged[I])
                         : Values[Results[I]];
      Running = T.both(Running, Again);
      ++Done;
      if (Options.ShortLoops == Unrolling::Constant && !Running->isTrue())
        break;
      // A loop that is sure to go on has a constant length, and is followed.
      Limit += Running->isTrue() && Options.Unroll;
    }
    for (size_t I = 0; I < Results.size(); ++I)
      Values[Results[I]] = Merged[I];
    Path = Outer;
    return Running;
  }

  /// Unrolls the loop if it is sure to end soon, and else leaves no trace.
  bool unrollIfShort(BlockId Header, BlockId Latch) {
    size_t NumEvents = E.Events.size(), NumCuts = E.Cuts.size();
    if (unroll(Header, Latch, ShortLoop)->isFalse())
      return E.HasUnrolled = true;
    E.Events.resize(NumEvents);
    E.Cuts.resize(NumCuts);
    Iterations = 0;
    return false;
  }

  /// The state is the input's run and the distances from it, which cancel well.
  void makeStateUnknown(BlockId Header) {
    std::map<ValueId, std::pair<ValueId, std::string>> Bases;
    std::map<ValueId, std::string> Names;
    for (ValueId V : Code.Blocks[Header].Body) {
      const Instr &I = Code[V];
      if (I.Code != Op::Note)
        continue;
      const Note &N = E.S.Tables.Notes[I.Id];
      std::string Name = N.Name.empty() ? "temporary" : N.Name;
      if (N.Kind == Note::Sum)
        Name = "shifts(line " +
               std::to_string(E.S.M.Sites[N.Index].Where.Line) + ")";
      Names.emplace(I.Operands[0], Name);
      if (N.Kind >= Note::Variable && N.Kind <= Note::Carried &&
          I.Operands.size() > 1)
        Bases[I.Operands[1]] = {I.Operands[0], Name};
      if (N.Kind == Note::Shadow)
        Shadows.insert(I.Operands[1]);
    }
    for (ValueId Phi : phisOf(Header)) {
      auto It = Bases.find(Phi);
      if (It == Bases.end()) {
        Values[Phi] = unknown(Names[Phi], {Phi});
        continue;
      }
      auto [Base, Name] = It->second;
      std::string Prefix = Shadows.contains(Phi) ? "shadow_" : "";
      if (Code[Phi].Type == Sort::Bool) {
        Values[Phi] = unknown(Prefix + "neighbour(" + Name + ")", {Phi});
        continue;
      }
      Slot Distance = unknown(Prefix + "delta(" + Name + ")", {Phi, Base, -1});
      Slot Ours = Values[Base];
      Values[Phi] =
          Ours.Cells ? Slot{nullptr, E.Storage.add(Ours.Cells, Distance.Cells)}
                     : Slot{T.add(Ours.Scalar, Distance.Scalar)};
      BaseOf[Phi] = Base;
    }
  }

  /// The value of a phi's state variable, given the values that `Of` gives.
  Term stateOf(ValueId Phi, BlockId Header,
               const std::function<Slot(ValueId)> &Of) {
    Term Value = flat(Of(Phi));
    auto It = BaseOf.find(Phi);
    if (It == BaseOf.end())
      return Value;
    std::span<const ValueId> Phis = phisOf(Header);
    bool IsState =
        std::find(Phis.begin(), Phis.end(), It->second) != Phis.end();
    return T.subtract(Value,
                      flat(IsState ? Of(It->second) : Values[It->second]));
  }

  void cut(BlockId Header, BlockId Latch) {
    unsigned Index = E.Cuts.size();
    E.Cuts.push_back({.Parent = Open, .FirstSerial = T.nextSerial()});
    makeStateUnknown(Header);
    E.Cuts[Index].BodySerial = T.nextSerial();
    E.Events.push_back({Event::Enter, nullptr, Index});
    std::optional<unsigned> Outer = std::exchange(Open, Index);
    IsAtCut = true;
    Term Again = T.both(Path, runIteration(Header, Latch));
    Open = Outer;
    for (ValueId Phi : phisOf(Header))
      E.Cuts[Index].State.push_back(
          {stateOf(Phi, Header, [&](ValueId V) { return Values[V]; }),
           stateOf(Phi, Header, [&](ValueId V) { return incoming(V, true); }),
           stateOf(Phi, Header,
                   [&](ValueId V) { return incoming(V, false); })});
    E.Events.push_back({Event::Repeat, Again, Index});
    record(Event::Assume, T.negate(Again));
  }

  void runLoop(BlockId Header, BlockId Latch) {
    if (Options.Unroll)
      record(Event::Assume, T.negate(unroll(Header, Latch, Options.Unroll)));
    else if (Options.ShortLoops == Unrolling::None ||
             !unrollIfShort(Header, Latch))
      cut(Header, Latch);
  }

  Encoding &E;
  Terms &T;
  const Program &Code;
  const EncodeOptions &Options;
  const TestCase *Test;
  std::vector<Slot> Values;
  Term Path; ///< Whether the unrolled iterations at hand take place.
  unsigned Iterations = 0;
  std::optional<unsigned> Open; ///< The innermost cut.
  bool IsAtCut = false;         ///< In the header of that cut.
  std::map<ValueId, ValueId> BaseOf;
  std::unordered_set<ValueId> Shadows;
  std::vector<Cut::Sum> Totals;
  std::optional<SettledTests> Settled; ///< Once the gate is assumed.
};

} // namespace

std::vector<Term> asTerms(Terms &T, const HoleValues &Holes) {
  std::vector<Term> Result;
  Result.reserve(Holes.size());
  for (const Rational &Value : Holes)
    Result.push_back(T.number(Value));
  return Result;
}

void encode(Encoding &Result, const EncodeOptions &Options) {
  Encoder(Result, Options, nullptr).run();
}

std::vector<Event> encodeTest(Terms &T, const Subject &S, const TestCase &Test,
                              const EncodeOptions &Options) {
  Encoding Result(T, S, ProofCase{std::vector<int>(S.M.Spec.Privates.size())});
  Encoder(Result, Options, &Test).run();
  std::erase_if(Result.Events,
                [](const Event &E) { return E.Kind != Event::Assert; });
  return std::move(Result.Events);
}

} // namespace checkdp
