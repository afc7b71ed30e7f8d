// Calls that publish their arguments: DP_RELEASE and the printf family.

#include "pass/lower/translate/Translator.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace checkdp {
namespace {

constexpr int None = -1;

/// The positions of a function's special arguments.
struct Printer {
  StringLiteral Name;
  int Format = None, Stream = None, Buffer = None;
};

constexpr Printer Printers[] = {
    {"printf", 0},
    {"fprintf", 1, 0},
    {"dprintf", 1},
    {"sprintf", 1, None, 0},
    {"snprintf", 2, None, 0},
    {"__printf_chk", 1},
    {"__fprintf_chk", 2, 0},
    {"__dprintf_chk", 2},
    {"__sprintf_chk", 3, None, 0},
    {"__snprintf_chk", 4, None, 0},
    {"puts"},
    {"fputs", None, 1},
    {"putchar"},
    {"putc", None, 1},
    {"fputc", None, 1},
    {"fwrite", None, 3},
    {"perror"},
};

/// The conversion letter for each argument that a format consumes, or `*`.
/// An `m`, which consumes none, comes last.
std::string conversionsIn(StringRef Format) {
  std::string Letters, Last;
  while (Format.contains('%')) {
    Format = Format.split('%').second;
    StringRef Flags = Format.take_while([](char C) {
      return StringRef("-+ #'0123456789.*hljztLq").contains(C);
    });
    Letters.append(Flags.count('*'), '*');
    Format = Format.drop_front(Flags.size());
    if (Format.starts_with("m"))
      Last = "m";
    else if (!Format.empty() && Format[0] != '%')
      Letters += Format[0];
    Format = Format.substr(1);
  }
  return Letters + Last;
}

bool cutsStrings(StringRef Format) {
  return any_of(drop_begin(split(Format, '%')), [](StringRef Rest) {
    StringRef Flags = Rest.take_until(isAlpha);
    return Flags.contains('.') && Rest.substr(Flags.size()).starts_with("s");
  });
}

/// Whether a callee that is given a field may read on into the rest of its
/// struct, because it takes bytes and the call does not confine it.
bool leavesField(const Target &T, const Reading &Sure) {
  const Column *First = T.Base->Shape.columnAt(T.Anchor);
  if (!First || Sure.Unit > 1 || (Sure.IsText && First->Type.Size == 1))
    return false;
  if (std::optional<Rational> Bytes =
          Sure.Count ? numberIn(Sure.Count) : std::nullopt)
    return *Bytes > T.Span;
  bool IsArray = First->Type.Size < T.Span && !First->Dimensions.empty() &&
                 First->Dimensions.back().Stride < T.Span;
  return !IsArray && (Sure.Count || !T.Anchor);
}

} // namespace

std::optional<StringRef> Translator::stringAt(TargetId Id) const {
  Target T = Aims.target(Id);
  if (T.Base->Kind != Object::Constant || T.Anchor)
    return std::nullopt;
  const Constant *Contents =
      cast<GlobalVariable>(T.Base->Origin)->getInitializer();
  if (const auto *Text = dyn_cast<ConstantDataArray>(Contents);
      Text && Text->isCString())
    return Text->getAsCString();
  if (Contents->isNullValue() && T.Base->Shape.Size == 1)
    return "";
  return std::nullopt;
}

void Translator::disclose(const Datum &D, unsigned Position,
                          const std::optional<Reading> &Contents,
                          std::vector<Disclosure> &Into) {
  auto Add = [&](Value *Number, bool IsString = false) {
    Into.push_back({{Position, IsString}, Number});
  };
  if (D.Type.Kind == Leaf::Opaque)
    return refusePunning();
  if (D.Type.isNumber())
    return Add(sortOf(D.Number) == Sort::Bool ? Out.oneIf(D.Number) : D.Number);
  std::vector<TargetId> Targets = reachable(D);
  auto IsLocal = [&](TargetId Id) {
    return Aims.target(Id).Base->Kind == Object::Local;
  };
  if (!D.Targets.empty() &&
      all_of(D.Targets, [&](TargetId Id) { return stringAt(Id).has_value(); }))
    Add(byTarget(D,
                 [&](TargetId Id) {
                   StringRef Text = stringAt(Id).value_or("");
                   if (!is_contained(Result.Strings, Text))
                     Result.Strings.push_back(Text.str());
                   return Out.integer(find(Result.Strings, Text) -
                                      Result.Strings.begin());
                 }),
        /*IsString=*/true);
  else if (D.Targets.size() != 1 || !IsLocal(*D.Targets.begin()))
    Add(D.Number);
  for (auto [Stride, Count] : D.Steps)
    Add(Count);
  if (!Contents)
    return;
  for (TargetId Id : Targets) {
    Target T = Aims.target(Id);
    if (leavesField(T, *Contents))
      T.Span = 0;
    const StepCounts &Steps = D.stepsAt(Id);
    Into.push_back({{Position},
                    nullptr,
                    T,
                    isAimedAt(D, Id),
                    *Contents,
                    {Steps.begin(), Steps.end()}});
  }
}

/// It is public unless the function sets it.
void Translator::discloseErrno(unsigned Position,
                               std::vector<Disclosure> &Into) {
  assume(Result, "no library function sets errno because of private data");
  for (Object &O : Aims.objects())
    if (O.Kind == Object::Global && isa<Function>(O.Origin))
      Into.push_back(
          {{Position}, Memory.access(Memory.column(O, 0), Track::Read)});
}

/// An integer that follows a pointer is taken to say how much of it is read.
Reading Translator::readingOf(const CallInst &Call, unsigned Position) {
  const auto &Callee = *cast<Function>(Call.getCalledOperand());
  Reading Sure;
  if (!to_integer(Callee.getAttributes()
                      .getParamAttr(Position, PointeeAttribute)
                      .getValueAsString(),
                  Sure.Unit))
    return {1, nullptr, true};
  Sure.IsText = Sure.Unit == 1;
  if (Position + 1 < std::min<size_t>(Callee.arg_size(), Call.arg_size()))
    if (Bundle Next = bundleOf(Call.getArgOperand(Position + 1));
        Next.size() == 1 && Next[0].Type.Kind == Leaf::Integer &&
        Next[0].Type.Size > 1)
      Sure.Count = Next[0].Number;
  return Sure;
}

void Translator::discloseFormatted(const CallInst &Call, unsigned Format,
                                   std::vector<Disclosure> &Into) {
  Datum Formats = datumOf(Call.getArgOperand(Format));
  std::vector<std::string> Conversions;
  for (TargetId Id : Formats.Targets)
    if (std::optional<StringRef> Text = stringAt(Id))
      Conversions.push_back(conversionsIn(*Text));
  if (Conversions.empty() || Conversions.size() != Formats.Targets.size() ||
      !Formats.Steps.empty())
    return Faults.refuse("a format that is not a string literal cannot be "
                         "modelled; print the text with \"%s\"");
  for (StringRef Letters : Conversions)
    if (Letters.find_first_of("n$") != StringRef::npos)
      return Faults.refuse("the conversion %n and numbered arguments in a "
                           "format cannot be modelled; leave them out");
  // A precision may cut a string short.
  Value *Limit = nullptr;
  for (TargetId Id : Formats.Targets)
    if (cutsStrings(stringAt(Id).value_or("")))
      Limit = Out.integer(0);
  for (unsigned I = Format + 1; I < Call.arg_size(); ++I) {
    auto IsAlways = [&](StringRef Wanted) {
      return all_of(Conversions, [&](StringRef Letters) {
        return I - Format <= Letters.size() &&
               Wanted.contains(Letters[I - Format - 1]);
      });
    };
    Datum D = datumOf(Call.getArgOperand(I));
    D.Number = view(D, !IsAlways("ouxXbB"));
    disclose(D, I,
             IsAlways("p") ? std::nullopt
                           : std::optional<Reading>({1, Limit, true}),
             Into);
  }
  if (any_of(Conversions,
             [](StringRef Letters) { return Letters.ends_with("m"); }))
    discloseErrno(Call.arg_size(), Into);
}

/// The text is a function of arguments that have just been released.
void Translator::overwriteText(const Datum &Buffer) {
  std::vector<TargetId> Targets = reachable(Buffer);
  for (TargetId Id : Targets) {
    Target T = Aims.target(Id);
    const Column *Text = T.Base->Shape.columnAt(T.Anchor);
    if (Targets.size() > 1 || T.Base->Kind == Object::Constant || !Text ||
        Text->Type != Leaf{Leaf::Integer, 1} || Text->Dimensions.size() != 1 ||
        Text->Dimensions[0].Stride != 1)
      return Faults.refuse("sprintf can only be modelled into one plain array "
                           "of char; print with printf instead");
    checkStaysInArray(T, *Text, 0);
    if (Text->Steps.front().Kind == PathStep::Each)
      Memory.markSubscripted(*T.Base);
    Memory.access(Memory.column(*T.Base, Text - T.Base->Shape.Columns.data()),
                  Track::Overwrite);
  }
}

bool Translator::visitPrint(const CallInst &Call, StringRef Name) {
  if (Name == "fflush")
    return true;
  const Printer *Form =
      find_if(Printers, [&](const Printer &P) { return P.Name == Name; });
  if (Form == std::end(Printers) || Form->Format >= int(Call.arg_size()))
    return false;
  std::vector<Disclosure> Arguments;
  int Plain = Form->Format == None ? int(Call.arg_size()) : Form->Format + 1;
  Reading Sure{1, nullptr, true};
  if (Name == "fwrite" && hasSignature(Call, "ipiip"))
    Sure = {0, Out.mul(numberOf(Call.getArgOperand(1)),
                       numberOf(Call.getArgOperand(2)))};
  for (int I = 0; I < Plain; ++I)
    disclose(datumOf(Call.getArgOperand(I)), I,
             I != Form->Stream && I != Form->Buffer ? std::optional(Sure)
                                                    : std::nullopt,
             Arguments);
  if (Name == "perror")
    discloseErrno(Plain, Arguments);
  if (Form->Format != None)
    discloseFormatted(Call, Form->Format, Arguments);
  if (Name.consume_front("__"))
    Name.consume_back("_chk");
  Memory.release(Name.str(), std::move(Arguments));
  if (Form->Buffer != None)
    overwriteText(datumOf(Call.getArgOperand(Form->Buffer)));
  return true;
}

bool Translator::visitRelease(const CallInst &Call, const Function &Callee) {
  if (!Callee.hasFnAttribute(ReleaseAttribute))
    return visitPrint(Call, Callee.getName());
  std::string Name =
      Callee.getFnAttribute(ReleaseAttribute).getValueAsString().str();
  if (Call.hasStructRetAttr())
    Faults.refuse("'" + Name +
                  "' is marked DP_RELEASE and returns a struct, which cannot "
                  "be modelled; return a number");
  std::vector<Disclosure> Arguments;
  for (unsigned I = 0; I < Call.arg_size(); ++I) {
    const Value *V = Call.getArgOperand(I);
    Bundle Contents =
        Call.isByValArgument(I)
            ? load(datumOf(V),
                   int64_t(Sizes.getTypeAllocSize(Call.getParamByValType(I))))
            : bundleOf(V);
    for (Datum &D : Contents) {
      if (I < Callee.arg_size() && Contents.size() == 1)
        D.Number =
            view(D, !Callee.getAttributes().hasParamAttr(I, UnsignedAttribute));
      if (any_of(D.Targets, [&](TargetId Id) {
            Object::KindType Kind = Aims.target(Id).Base->Kind;
            return Kind != Object::Constant && Kind != Object::Null;
          }))
        assume(Result, "'" + Name +
                           "' does not write through its arguments, and reads "
                           "only the arrays and fields that they point into");
      disclose(D, I, readingOf(Call, I), Arguments);
    }
  }
  Memory.release(Name, std::move(Arguments), &Callee);
  return true;
}

} // namespace checkdp
