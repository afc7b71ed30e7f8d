#include "loop/synthesis/encode/Hints.h"

namespace checkdp {
namespace {

/// `Value` as it would be if nothing wrapped.
Term withoutWrapping(Terms &T, Term Value) {
  Substitution Plain;
  walk({&Value, 1}, [&](Term Sub) {
    if (Sub->Operation == Op::Wrap)
      Plain[Sub] = T.substitute(Sub->left(), Plain);
  });
  return Plain.empty() ? Value : T.substitute(Value, Plain);
}

void addOriginsOfInputs(const Encoding &E,
                        std::map<std::string, Origin> &Origins) {
  for (auto [Position, P] : llvm::enumerate(E.Problem.Tables.Parameters)) {
    if (!P.isInput())
      continue;
    auto V = ValueId(Position);
    const Neighbourhood::Unknowns &U = E.Inputs.Inputs[P.Index];
    Term Scalar = P.Kind == Parameter::Value ? U.Value : U.Distance;
    if (Scalar && Scalar->Kind == TermKind::Variable)
      Origins[Scalar->Name] = {V};
    else if (!Scalar && P.Kind == Parameter::Value)
      Origins[U.Cells] = {V};
    else if (!Scalar)
      Origins[U.Moved] = {V,
                          U.MovedIsValue ? std::optional(V - 1) : std::nullopt};
  }
}

} // namespace

void HintCollector::add(const Encoder &From, List Where, Term Value) {
  const Encoding &E = From.encoding();
  // The wrap in `bucket[hash & 255]` is meant.
  bool IsBucket =
      Where == &HintedCut::WrittenIndices && mentions(Value, [&](Term Sub) {
        return E.Inputs.columnOf(Sub).has_value();
      });
  if (!IsBucket)
    Value = withoutWrapping(E.T, Value);
  if (!Value->isNumber())
    Pending.emplace_back(*Open, Where, Value);
}

void HintCollector::readNote(const Encoder &From, const Instr &I) {
  const Encoding &E = From.encoding();
  const Note &N = E.Problem.Tables.Notes[I.Id];
  auto The = [&](Role Wanted) { return From.termOf(N.operand(I, Wanted)); };
  bool IsNewCut = Found.Cuts.size() < E.Cuts.size();
  if (IsNewCut) {
    HintedCut &C = Found.Cuts.emplace_back();
    C.BodySerial = E.T.nextSerial();
    C.NoteId = I.Id;
  }
  HintedCut Unrolled;
  HintedCut &C = IsNewCut || IsInHeader ? Found.Cuts.back() : Unrolled;
  switch (N.Kind) {
  case Note::Loop:
    IsInHeader = IsNewCut;
    if (IsNewCut)
      C.Parent = std::exchange(Open, Found.Cuts.size() - 1);

    break;
  case Note::Variable:
  case Note::Shadow:
  case Note::Carried:
    C.Pairs.push_back(
        {The(Role::Original),
         The(N.has(Role::Other) ? Role::Other : Role::Original),
         isArray(E.Problem.Code[N.operand(I, Role::Original)].Type),
         N.Kind == Note::Variable});
    break;
  case Note::Join:
    C.Pairs = {{The(Role::Original), The(Role::Other), /*IsArray=*/false,
                /*IsState=*/false}};
    break;
  case Note::Flag:
    C.Flags.push_back(The(Role::Guard));
    break;
  case Note::Stall:
    C.Stalls.push_back(The(Role::Guard));
    break;
  case Note::Sum:
  case Note::Total:
    (N.Kind == Note::Sum ? C.Sums : Totals)
        .push_back({N.Index, The(Role::Sum), The(Role::Scale)});
    break;
  case Note::Cost:
    C.Sums = Totals;
    break;
  case Note::Length:
  case Note::Draw:
  case Note::Release:
    break;
  }
}

void HintCollector::observe(const Encoder &From, ValueId V) {
  const Encoding &E = From.encoding();
  const Instr &I = E.Problem.Code[V];
  for (; StatementsSeen < E.Statements.size(); ++StatementsSeen)
    if (E.Statements[StatementsSeen].Kind == Statement::Repeat)
      Open = Found.Cuts[*Open].Parent;
  if (I.Code == Op::Note)
    return readNote(From, I);
  if (I.Code == Op::Unset || I.Code == Op::Opaque || I.Code == Op::Sample)
    Found.Origins[From.termOf(V)->Name] = {V};
  if (I.Code == Op::Sample)
    Found.Samples.push_back(
        {I.array(), From.termOf(I.index()), From.termOf(V), From.path()});
  if (!Open)
    return;
  if (I.Code == Op::Read)
    add(From, &HintedCut::Reads, From.termOf(V));
  else if (I.Code == Op::Write)
    add(From, &HintedCut::WrittenIndices, From.termOf(I.index()));
  else if (isComparison(I.Code) && isNumber(E.Problem.Code[I.left()].Type))
    add(From, &HintedCut::Differences,
        E.T.subtract(From.termOf(I.left()), From.termOf(I.right())));
}

HintedEncoding HintCollector::finish(const Encoding &E, const Sketch &S) {
  addOriginsOfInputs(E, Found.Origins);
  for (auto [Hinted, C] : llvm::zip_equal(Found.Cuts, E.Cuts)) {
    static_cast<CutPoint &>(Hinted) = C;
    Hinted.AtStart = C.stateAs(&CutPoint::StateVariable::Initial);
    Hinted.AtNext = C.stateAs(&CutPoint::StateVariable::Next);
    for (const CutPoint::StateVariable &V : C.State)
      Found.Origins[V.Current->Name] = {V.Phi, std::nullopt, V.Base};
  }

  for (auto [Own, Where, Value] : Pending)
    for (std::optional<unsigned> At = Own; At; At = Found.Cuts[*At].Parent)
      if (!llvm::is_contained(Found.Cuts[*At].*Where, Value))
        (Found.Cuts[*At].*Where).push_back(Value);
  return {std::move(Found), E, S};
}

} // namespace checkdp
