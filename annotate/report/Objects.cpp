#include "annotate/report/Objects.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using llvm::formatv;

namespace checkdp {
namespace {

constexpr unsigned DeepestPointer = 3;
constexpr uint64_t MostPointersInArray = 16;

bool isOneOf(const TypeSpec &T, std::initializer_list<llvm::StringRef> Names) {
  return llvm::is_contained(Names, llvm::StringRef(T.Library));
}

/// Those that are made of their fields count as the user's own structs do.
bool isLibraryObject(const TypeSpec &T) {
  return !T.Library.empty() && !isOneOf(T, {"std::array", "std::pair"});
}
bool isSequence(const TypeSpec &T) {
  return isOneOf(T, {"std::vector", "std::basic_string", "std::deque"});
}
bool isView(const TypeSpec &T) {
  return isOneOf(T, {"std::span", "std::basic_string_view"});
}
bool isMap(const TypeSpec &T) {
  return isOneOf(T, {"std::map", "std::unordered_map"});
}
bool isOwner(const TypeSpec &T) {
  return isOneOf(T, {"std::unique_ptr", "std::shared_ptr"});
}

Place parentOf(Place Cell) {
  Cell.Steps.pop_back();
  return Cell;
}

/// A whole number past the range of `long long` needs a type that holds it.
std::string literal(const std::string &Value) {
  if (Value == NullValue)
    return "(void *)0";
  int64_t Signed = 0;
  uint64_t Unsigned = 0;
  if (Value.find_first_of(".eE") != std::string::npos ||
      (llvm::to_integer(Value, Signed, 10) && Signed != INT64_MIN))
    return Value;
  return Value + (llvm::to_integer(Value, Unsigned, 10) ? "ull" : ".0");
}

std::string valueOf(const InputCell &Input) {
  if (Input.First == Input.Second)
    return literal(Input.First);
  return "checkdp_neighbour ? " + literal(Input.Second) + " : " +
         literal(Input.First);
}

} // namespace

std::string spell(const Place &Cell) {
  if (Cell.Steps.empty())
    return Cell.Root;
  const PathStep &Last = Cell.Steps.back();
  Place Parent = parentOf(Cell);
  if (Last.Kind == PathStep::NaNTest)
    return "!!__builtin_isnan(" + spell(Parent) + ")";
  if (Last.Kind != PathStep::Raw)
    return Cell.str();
  // The pointer may be to void, or a smart one.
  bool IsBehind =
      !Parent.Steps.empty() && Parent.Steps.back().Kind == PathStep::Pointee;
  return formatv("(*({0} *)((char *){1}({2}) + {3}))", Last.Name,
                 IsBehind ? "checkdp_address" : "&",
                 spell(IsBehind ? parentOf(Parent) : Parent), Last.Number);
}

std::vector<std::string> existenceOf(const Place &Cell) {
  std::vector<std::string> Tests;
  Place Prefix{Cell.Kind, Cell.Root};
  for (const PathStep &S : Cell.Steps) {
    if (S.Kind == PathStep::Index || S.Kind == PathStep::Pointee)
      Tests.push_back(
          formatv("checkdp_has({0}, {1})", spell(Prefix), S.Number));
    else if (S.Kind == PathStep::Alternative)
      Tests.push_back(formatv("({0}).index() == {1}", spell(Prefix), S.Number));
    Prefix.Steps.push_back(S);
  }
  return Tests;
}

void ObjectWriter::lineIfExists(const Place &Cell,
                                const std::string &Statement) {
  std::vector<std::string> Tests = existenceOf(Cell);
  line(Tests.empty() ? Statement
                     : "if (" + llvm::join(Tests, " && ") + ") " + Statement);
}

bool ObjectWriter::holdsLibraryObject(TypeId Id) const {
  const TypeSpec &T = type(Id);
  return isLibraryObject(T) ||
         (T.Kind == TypeSpec::Array && holdsLibraryObject(T.Element)) ||
         llvm::any_of(T.Fields, [&](const FieldSpec &F) {
           return holdsLibraryObject(F.Type);
         });
}

/// Empty where there is nothing to point to.
std::string ObjectWriter::allocation(const std::string &Pointer,
                                     const TypeSpec &T) const {
  constexpr uint64_t UntypedCell = 16;
  const TypeSpec &Cell = type(T.Element);
  uint64_t Size = Cell.Kind == TypeSpec::Void ? UntypedCell : Cell.Size;
  if (T.Kind != TypeSpec::Pointer || T.IsReference || Size == 0)
    return "";
  return formatv("CHECKDP_ALLOCATE({0}, {1});", Pointer, Size);
}

void ObjectWriter::prepare(const std::string &Object, TypeId Id, unsigned Depth,
                           bool IsOwned) {
  const TypeSpec &T = type(Id);
  if (T.Library == "std::basic_ostream")
    return line("CHECKDP_CONSTRUCT_STREAM(" + Object + ");");
  if (isLibraryObject(T)) {
    line(formatv("checkdp_construct({0}, {1}, CHECKDP_BEST);", Object,
                 !IsOwned));
    if (isOwner(T) && Depth < DeepestPointer &&
        type(T.Arguments.front()).Size) {
      line("CHECKDP_OWN(" + Object + ");");
      prepare("(*" + Object + ")", T.Arguments.front(), Depth + 1, true);
    }
    return;
  }
  if (std::string Allocation = allocation(Object, T);
      !Allocation.empty() && Depth < DeepestPointer) {
    line(Allocation);
    if (type(T.Element).Size)
      prepare(Object + "[0]", T.Element, Depth + 1, false);
  }
  if (T.Kind == TypeSpec::Array &&
      (T.Count <= MostPointersInArray || holdsLibraryObject(T.Element)))
    for (uint64_t I = 0; I < T.Count; ++I)
      prepare(formatv("{0}[{1}]", Object, I), T.Element, Depth, IsOwned);
  if (T.IsDynamic)
    line("checkdp_give_vtable(__builtin_addressof(" + Object + "));");
  if (T.Kind == TypeSpec::Union)
    return;
  for (const FieldSpec &F : T.Fields)
    if (!F.IsVirtualBase)
      prepare(F.Name.empty() ? Object : Object + "." + F.Name, F.Type, Depth,
              IsOwned);
}

const FieldSpec *ObjectWriter::findField(TypeId Record,
                                         const std::string &Name) const {
  // A class's own fields come last, and hide those of its bases.
  for (const FieldSpec &F : llvm::reverse(type(Record).Fields)) {
    if (F.Name == Name)
      return &F;
    if (const FieldSpec *Inner =
            F.Name.empty() ? findField(F.Type, Name) : nullptr)
      return Inner;
  }
  return nullptr;
}

std::optional<TypeId> ObjectWriter::follow(TypeId From,
                                           const PathStep &S) const {
  const TypeSpec &T = type(From);
  if (S.Kind == PathStep::Field) {
    const FieldSpec *Found = findField(From, S.Name);
    return Found ? std::optional(Found->Type) : std::nullopt;
  }
  if (S.Kind != PathStep::Index && S.Kind != PathStep::Pointee &&
      S.Kind != PathStep::Referee)
    return std::nullopt;
  if (T.Kind == TypeSpec::Pointer || T.Kind == TypeSpec::Array)
    return T.Element;
  if (T.Arguments.empty())
    return std::nullopt;
  return T.Arguments[isMap(T) ? 1 : 0];
}

/// Makes the step `Next` from `Object` possible, if the input says that it is.
void ObjectWriter::makeRoom(const Place &Object, const TypeSpec &T,
                            const PathStep &Next,
                            const std::vector<InputCell> &All) {
  std::string Name = spell(Object);
  if (isMap(T) && Next.Kind == PathStep::Index)
    return lineIfExists(
        Object, formatv("checkdp_mutable({0})[{1}];", Name, Next.Number));
  bool IsOptional = T.Library == "std::optional";
  if (!(IsOptional || isSequence(T) || isView(T)) || !Ready.insert(Name).second)
    return;
  // Where the input gives no size, there are as many elements as it lists.
  std::optional<std::string> Given;
  int64_t Listed = 0;
  for (const InputCell &Input : All) {
    if (!Input.Cell.startsWith(Object) || Input.Cell == Object)
      continue;
    const PathStep &S = Input.Cell.Steps[Object.Steps.size()];
    if (S.Kind == PathStep::Query)
      Given = valueOf(Input);
    else
      Listed = std::max(Listed, S.Number + 1);
  }
  lineIfExists(
      Object,
      formatv(IsOptional
                  ? "if ({1}) checkdp_mutable({0}).emplace(CHECKDP_BLANK({0}));"
              : isView(T) ? "CHECKDP_VIEW({0}, {1});"
                          : "CHECKDP_RESIZE({0}, {1});",
              Name, Given.value_or(std::to_string(Listed))));
}

/// Sizes the containers on the way to a cell. Pointers in their elements, or
/// past element 0 of an array, are given memory only now.
void ObjectWriter::reach(const InputCell &Input,
                         const std::vector<InputCell> &All) {
  Place Prefix{Input.Cell.Kind, Input.Cell.Root};
  std::optional<TypeId> At = Input.Root;
  bool IsUnprepared = false;
  for (const PathStep &S : Input.Cell.Steps) {
    if (!At)
      return;
    const TypeSpec &T = type(*At);
    std::string Name = spell(Prefix);
    if (std::string Allocation = allocation(Name, T);
        IsUnprepared && !Allocation.empty() && Ready.insert(Name).second)
      lineIfExists(Prefix, Allocation);
    makeRoom(Prefix, T, S, All);
    IsUnprepared |= (S.Kind == PathStep::Index && S.Number != 0) ||
                    (isLibraryObject(T) && !isOwner(T));
    Prefix.Steps.push_back(S);
    At = follow(*At, S);
  }
}

void ObjectWriter::set(const InputCell &Input) {
  const Place &Cell = Input.Cell;
  std::optional<TypeId> Parent, Own = Input.Root;
  for (const PathStep &S : Cell.Steps) {
    Parent = Own;
    Own = Own ? follow(*Own, S) : Own;
  }
  std::string Name = spell(Cell), Value = valueOf(Input);
  if (Own && isOwner(type(*Own)))
    return lineIfExists(Cell, "checkdp_mutable(" + Name + ").reset();");
  if (Parent && isMap(type(*Parent)))
    return lineIfExists(
        Cell, formatv("CHECKDP_SET(checkdp_mutable({0})[{1}], {2});",
                      spell(parentOf(Cell)), Cell.Steps.back().Number, Value));
  // An element of `std::vector<bool>` has no address, and nor has a bit-field.
  if (Parent && Own && isSequence(type(*Parent)))
    return lineIfExists(
        Cell, formatv("checkdp_mutable({0})[{1}] = "
                      "(checkdp_plain<decltype({0})>::value_type)({2});",
                      spell(parentOf(Cell)), Cell.Steps.back().Number, Value));
  const FieldSpec *Field =
      Parent ? findField(*Parent, Cell.Steps.back().Name) : nullptr;
  if (!Field || Cell.Steps.back().Kind != PathStep::Field || !Field->Width)
    return lineIfExists(Cell, formatv("CHECKDP_SET({0}, {1});", Name, Value));
  std::string Record = spell(parentOf(Cell));
  if (IsCXX)
    return lineIfExists(
        Cell,
        formatv("checkdp_mutable({0}).{1} = (__typeof__(({0}).{1}))({2});",
                Record, Field->Name, Value));
  lineIfExists(Cell, formatv("{{ __auto_type checkdp_record = {0}; "
                             "checkdp_record.{1} = (long long)({2}); "
                             "__builtin_memcpy((void *)&{0}, &checkdp_record, "
                             "sizeof checkdp_record); }",
                             Record, Field->Name, Value));
}

void ObjectWriter::assign(const std::vector<InputCell> &Cells) {
  for (const InputCell &Input : Cells)
    reach(Input, Cells);
  for (const InputCell &Input : Cells) {
    const std::vector<PathStep> &Steps = Input.Cell.Steps;
    // All else starts as zeros, but a constructor may have set an element.
    if ((Steps.empty() || Steps.back().Kind != PathStep::Query) &&
        (Input.First != "0" || Input.Second != "0" ||
         holdsLibraryObject(type(Input.Root).Kind == TypeSpec::Pointer
                                ? type(Input.Root).Element
                                : Input.Root)))
      set(Input);
  }
}

} // namespace checkdp
