#include "pass/lower/boundary/Release.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/memory/Blocks.h"
#include "pass/lower/memory/Scalars.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The bytes that the callee is told to read, if that is a constant.
std::optional<int64_t> fixedBytes(const Excerpt &Sure) {
  std::optional<int64_t> Count = Sure.Count ? smallConstant(Sure.Count) : 1;
  if (!Count || (!Sure.Count && !Sure.Unit) ||
      std::abs(*Count) >= MaxOffset / std::max<int64_t>(Sure.Unit, 1))
    return std::nullopt;
  return *Count * std::max<int64_t>(Sure.Unit, 1);
}

/// Whether a callee that is given a field is taken to read no further.
bool staysInField(const Target &T, const Excerpt &Sure) {
  std::optional<int64_t> Place = placeInField(T);
  if (!Place)
    return false;
  if (std::optional<int64_t> Bytes = fixedBytes(Sure))
    return *Place + *Bytes <= T.FieldSize;
  bool IsArray = !T.Steps.empty() && T.Steps.back().Stride < T.FieldSize;
  // A variable number of bytes may run on past an array.
  return (IsArray && (Sure.Unit || !Sure.Count)) ||
         (!Sure.Count && T.Offset != 0);
}

bool takesBytes(const Excerpt &Sure) { return Sure.Unit <= 1 && Sure.Count; }

/// The number that starts at a bit behind a target, if one is known to.
std::optional<Datum> numberAt(Machine &M, const Target &T, int64_t Skip,
                              const Excerpt &Sure, Value *IsRead) {
  std::optional<Bits> There = peek(M, T, Skip, IsRead);
  const Object &O = M.object(T.Object);
  // Of what the caller gave, the first number can be read at no risk.
  if (!There && O.isInput() && !Skip && !Sure.Count)
    if (Leaf First = leafAt(M, O.Initial->Declared, T.Offset * ByteBits);
        First.Kind == Leaf::Number && First.Cells.Size % ByteBits == 0)
      There = loadTarget(M, T, First.Cells.Size,
                         First.isReal() ? Reading::Real : Reading::Integer);
  if (!There)
    return std::nullopt;
  const Piece &P = There->pieces().front();
  if (P.Whole.IsSet && M.decide(P.Whole.IsSet) != true)
    return std::nullopt;
  if (Sure.IsText && P.Whole.Kind == Datum::Repeated && P.Size >= ByteBits)
    return Datum::integer(asInteger(M, P.slice(0, ByteBits), true), ByteBits,
                          true);
  if (!P.isWhole() || !P.Whole.isNumber() || !isPowerOf2_64(P.Size) ||
      P.Size < ByteBits)
    return P.isWhole() && P.Whole.Kind == Datum::Real ? std::optional(P.Whole)
                                                      : std::nullopt;
  Datum Number = P.Whole;
  // Equal bits must give equal events, whichever way they were computed.
  if (Number.Kind == Datum::Integer)
    Number = Datum::integer(asInteger(M, Number, true), Number.Size, true);
  return Number;
}

} // namespace

Release::Release(Machine &M, StringRef Callee, KindType Kind)
    : Site{Callee.str(), M.here()},
      Hidden(M, /*KeepsOutline=*/Kind == Observable), M(M) {
  Site.IsObservable = Kind == Observable;
  Site.Symbol = Site.Callee;
}

unsigned Release::addOperand(Value *V, ReleaseSite::Operand As) {
  Operands.push_back(sortOf(V) == Sort::Bool ? M.Out.oneIf(V) : V);
  Site.Operands.push_back(std::move(As));
  return Operands.size() - 1;
}

void Release::addNumber(unsigned Argument, Value *Number, int64_t Cell) {
  addOperand(Number, {.Argument = Argument, .Cell = Cell});
}

void Release::addArgument(unsigned Argument, const Bits &Value, bool IsSigned,
                          const std::optional<Excerpt> &Sure) {
  int64_t Cell = -1;
  // The cells of a struct are numbered by the pieces that it was written in.
  if (!Value.whole()) {
    std::string Layout;
    for (const Piece &P : Value.pieces())
      Layout += std::to_string(gather(M, P).Kind) + ":" +
                std::to_string(P.Size) + (P.Whole.IsSet ? "? " : " ");
    addOperand(M.Out.integer(0), {.Argument = Argument,
                                  .IsObservable = false,
                                  .IsRedundant = true,
                                  .Layout = Layout});
  }
  for (const Piece &P : Value.pieces()) {
    Datum D = gather(M, P);
    if (D.Kind == Datum::Pointer) {
      addPointer(Argument, D, Sure);
    } else if ((!Value.whole() && (!D.isNumber() || D.IsSet)) ||
               (D.Kind != Datum::Real && D.Size > WidestInteger)) {
      Hidden.addValue(P);
    } else if (D.Kind == Datum::Real || D.Kind == Datum::Truth) {
      addNumber(Argument, D.Number, Cell++ < 0 ? -1 : Cell);

    } else {
      addNumber(Argument, asInteger(M, D, IsSigned), Cell++ < 0 ? -1 : Cell);
    }
  }
}

bool Release::addLiteral(unsigned Argument, const Datum &Pointer,
                         const Excerpt &Sure) {
  std::vector<Target> Targets = possibleTargets(M, Pointer);
  erase_if(Targets, [](const Target &T) { return T.Object == WildObject; });
  // Its first zero must be its last byte, or the callee may read on.
  auto IsLiteral = [&](const Target &T) {
    const Object &O = M.object(T.Object);
    std::optional<std::string> Text =
        O.Kind == Object::Constant ? knownText(M, T) : std::nullopt;
    return Text &&
           (*positionOf(T) + std::ssize(*Text) + 1) * ByteBits == O.Size;
  };
  if (Targets.empty() || Sure.Unit > 1 || !all_of(Targets, IsLiteral))
    return false;
  std::vector<std::string> &Strings = M.Result.Strings;
  Bits Index = byTarget(M, Pointer, Targets, [&](const Target &T) {
    std::string Text = *knownText(M, T);
    if (!is_contained(Strings, Text))
      Strings.push_back(Text);
    return Datum::integer(M.Out.integer(find(Strings, Text) - Strings.begin()),
                          WidestInteger, true);
  });
  // A count may cut two different texts to the same one.
  addOperand(asInteger(M, Index, true),
             {Argument, /*IsString=*/true, /*IsObservable=*/!Sure.Count});
  return true;
}

/// A few bytes that the library is told to write are released as they are,
/// with their padding, and wherever they come from.
bool Release::addBytes(const Datum &Pointer, const Excerpt &Sure) {
  std::optional<int64_t> Bytes = fixedBytes(Sure);
  if (Site.Callee != "fwrite" || Bytes.value_or(0) <= 0 ||
      *Bytes > MaxExcerptBytes ||
      any_of(possibleTargets(M, Pointer), [&](const Target &T) {
        return T.Object <= WildObject || !M.object(T.Object).columns().empty();
      }))
    return false;
  Bits All = load(M, Pointer, *Bytes * ByteBits, Reading::Bytes);
  Hidden.addValue(All);
  return true;
}

void Release::addUnsetBytes(const Target &T, const Excerpt &Sure, Value *When) {
  const Object &O = M.object(T.Object);
  std::optional<int64_t> Start = positionOf(T);
  if (!O.isAllocated())
    return;
  int64_t Begin = Start.value_or(0) * ByteBits, End = O.Size ? O.Size : Endless;
  if (std::optional<int64_t> Bytes = fixedBytes(Sure); Start && Bytes)
    End = std::min(End, Begin + *Bytes * ByteBits);
  End = std::min(End, Begin + MaxExcerptBytes * ByteBits * MaxExcerpts);
  if (Begin < 0 || Begin >= End)
    return;
  Value *Shows = M.Out.boolean(false);
  int64_t At = Begin;
  Bits All =
      readScalars(M, M.Now, T.Object, Begin, End - Begin, Reading::Bytes);
  for (const Piece &P : All.pieces()) {
    int64_t First = std::exchange(At, At + P.Size);
    if (P.Whole.Kind != Datum::Unset && !P.Whole.IsSet)
      continue;
    for (const Cell &C : cellsIn(M, T.Object, First, P.Size))
      First = C.At <= First ? std::max(First, C.At + C.Size) : First;
    if (First >= At)
      continue;
    Value *IsRead =
        Start
            ? M.Out.less(M.Out.integer((First - Begin) / ByteBits), Sure.Count)
            : M.Out.boolean(true);
    Value *IsUnset =
        P.Whole.IsSet ? M.Out.invert(P.Whole.IsSet) : M.Out.boolean(true);
    Shows = M.Out.either(Shows, M.Out.both(IsRead, IsUnset));
  }
  if (Shows != M.Out.boolean(false))
    Hidden.Operands.push_back(M.Out.select(M.Out.both(When, Shows),
                                           M.Out.create({Op::Unset, Sort::Int}),
                                           M.Out.integer(0)));
}

void Release::addExcerpts(unsigned Argument, const Target &T,
                          const Excerpt &Sure, Value *GoesOn) {
  int64_t Unit = std::max<int64_t>(Sure.Unit, 1), Ordinal = 0;
  int64_t End = Sure.Count || Sure.IsText ? MaxExcerptBytes
                                          : std::min(Unit, MaxExcerptBytes);
  if (staysInField(T, Sure))
    End = std::min(End, T.FieldSize - *placeInField(T));
  for (int64_t Byte = 0; Byte < End && Ordinal < MaxExcerpts;) {
    auto IsRead = [&](int64_t Last) {
      return Sure.Count
                 ? M.Out.both(GoesOn, M.Out.less(M.Out.integer(Last / Unit),
                                                 Sure.Count))
                 : GoesOn;
    };
    if (IsRead(Byte) == M.Out.boolean(false))
      return;
    std::optional<Datum> Number =
        numberAt(M, T, Byte * ByteBits, Sure, IsRead(Byte));
    int64_t Size = Number ? Number->Size / ByteBits : 1;
    if (Sure.IsText && (!Number || (Ordinal > 0 && Size > 1)))
      return;
    if (Number) {
      Ordinal = std::max(Ordinal, Byte / Size);
      ReleaseSite::Operand Shown{
          .Argument = Argument,
          .IsRedundant = true,
          .Cell = Ordinal++,
          .Offset = Byte,
          .Type =
              rawStep(0, Number->Size, Number->Kind == Datum::Real, true).Name};
      if (Value *Seen = IsRead(Byte + Size - 1); Seen != M.Out.boolean(true))
        Shown.HiddenBy = {addOperand(
            M.Out.invert(Seen), {.IsObservable = false, .IsRedundant = true})};
      addOperand(Number->Number, std::move(Shown));
      if (Sure.IsText)
        GoesOn = M.Out.both(
            GoesOn, M.Out.invert(M.Out.equal(Number->Number,
                                             blankLike(M, Number->Number))));
    }
    Byte += Size;
  }
}

void Release::addPointer(unsigned Argument, const Datum &Pointer,
                         const std::optional<Excerpt> &Sure) {
  if (!Sure)
    return Hidden.addAddress(Pointer);
  if (addLiteral(Argument, Pointer, *Sure))
    return;
  // This says that the argument is a pointer, whether or not a cell is shown.
  addOperand(M.Out.integer(0), {.Argument = Argument,
                                .IsObservable = false,
                                .IsRedundant = true,
                                .Cell = 0});
  bool IsCovered = addBytes(Pointer, *Sure);
  if (!IsCovered)
    Hidden.addAddress(Pointer);
  for (const Target &T : possibleTargets(M, Pointer)) {
    Value *When = isAimedAt(M, Pointer, T);
    if (!IsCovered)
      Hidden.addTarget(T, staysInField(T, *Sure), /*IsWritable=*/false, When);
    if (T.Object <= WildObject || !M.isAlive(T.Object) ||
        M.object(T.Object).Kind == Object::Code)
      continue;
    if (takesBytes(*Sure))
      addUnsetBytes(T, *Sure, When);
    addExcerpts(Argument, T, *Sure, When);
  }
}

unsigned Release::emit() {
  if (Site.IsObservable)
    requireImpure(M, "releases data");
  // Public computation has taken in its surroundings already.
  if (!HasSurroundings)
    Hidden.followForeign();
  Site.Outline = Hidden.outline();

  for (Value *V : Hidden.Operands)
    addOperand(V, {.IsObservable = false});
  unsigned Id = M.Result.Releases.size();
  M.Result.Releases.push_back(Site);
  M.Out.create({Op::Release, Sort::None, Operands, int(Id)});
  return Id;
}

/// Hides the cells whose number stands for different bytes at different places.
static void hideUnlikeCells(Model &Result) {
  using Key = std::tuple<std::string, unsigned, int64_t>;
  auto KeyOf = [](const ReleaseSite &Site, const ReleaseSite::Operand &One) {
    return Key(Site.Callee, One.Argument, One.IsRedundant ? One.Cell : -1);
  };
  std::map<Key, std::set<std::pair<int64_t, std::string>>> Meanings;
  for (const ReleaseSite &Site : Result.Releases) {
    std::map<Key, std::pair<int64_t, std::string>> Own;
    for (const ReleaseSite::Operand &One : Site.Operands)
      if (!One.Layout.empty())
        Own[KeyOf(Site, One)] = {0, One.Layout};
      else if (!One.Type.empty())
        Own[KeyOf(Site, One)] = {One.Offset, One.Type};
      else if (One.IsObservable && !One.IsRedundant)
        Own.try_emplace(KeyOf(Site, One));
    for (const auto &[Cell, Meaning] : Own)
      Meanings[Cell].insert(Meaning);
  }
  for (ReleaseSite &Site : Result.Releases)
    for (ReleaseSite::Operand &One : Site.Operands)
      One.IsObservable &= Meanings[KeyOf(Site, One)].size() < 2;
}

void evenOutExcerpts(Model &Result) {
  hideUnlikeCells(Result);
  using Shown = std::tuple<bool, int64_t>;
  auto IsOfPointer = [](const ReleaseSite::Operand &One) {
    return One.IsString || (One.IsRedundant && One.Cell >= 0);
  };
  std::map<std::pair<std::string, unsigned>, std::set<Shown>> All;
  for (const ReleaseSite &Site : Result.Releases)
    for (const ReleaseSite::Operand &One : Site.Operands)
      if (IsOfPointer(One) && One.IsObservable)
        All[{Site.Callee, One.Argument}].emplace(One.IsString, One.Cell);
  for (Instruction &I : make_early_inc_range(instructions(*Result.Body))) {
    std::optional<Operation> Call = match(&I, Op::Release);
    if (!Call)
      continue;
    ReleaseSite &Site = Result.Releases[Call->Id];
    std::map<unsigned, std::set<Shown>> Missing;
    for (const ReleaseSite::Operand &One : Site.Operands)
      if (IsOfPointer(One))
        Missing.try_emplace(One.Argument, All[{Site.Callee, One.Argument}]);
    for (const ReleaseSite::Operand &One : Site.Operands)
      if (IsOfPointer(One) && One.IsObservable)
        Missing[One.Argument].erase({One.IsString, One.Cell});
    Folder Out(&I);
    for (const auto &[Argument, Cells] : Missing)
      for (auto [IsString, Cell] : Cells) {
        Site.Operands.push_back({Argument, IsString, true, true, Cell});
        Call->Operands.push_back(Out.create({Op::Unset, Sort::Int}));
      }
    replaceValue(I, Out.create(*Call));
  }
}

} // namespace checkdp::lower
