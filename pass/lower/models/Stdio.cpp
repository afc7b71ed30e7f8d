// Calls that publish their arguments: DP_RELEASE and the printf family.

#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/boundary/Release.h"
#include "pass/lower/boundary/Stops.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/memory/Address.h"
#include "pass/lower/memory/Blocks.h"
#include "pass/lower/memory/Roots.h"
#include "pass/spec/Functions.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr int None = -1;
constexpr Excerpt Text{1, nullptr, true};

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

/// An argument that is one scalar in the source.
Bits scalar(Machine &M, const Call &C, unsigned I) {
  Type *T = C.Site->getArgOperand(I)->getType();
  if (T->isFloatingPointTy())
    return Datum::real(C.real(I), C.Arguments[I].size());
  if (T->isPointerTy())
    return C.pointer(I);
  return T->isIntegerTy() ? gather(M, C.Arguments[I]) : C.Arguments[I];
}

/// It is public unless the function sets it.
void addErrno(Machine &M, Release &Made, unsigned Argument) {
  M.assume("no library function sets errno because of private data");
  if (hasSetErrno(M))
    Made.addNumber(
        Argument,
        asInteger(M, loadAt(M, errnoObject(M), 0, IntBits, Reading::Integer),
                  true));
}

void addFormatted(Machine &M, const Call &C, unsigned Format, Release &Made) {
  std::vector<std::string> Conversions;
  Excerpt Sure = Text;
  for (const Target &T : possibleTargets(M, C.pointer(Format))) {
    std::optional<std::string> Known = knownText(M, T);
    if (!Known)
      refuse("a format that is not a string literal cannot be modelled; print "
             "the text with \"%s\"");
    if (Conversions.emplace_back(conversionsIn(*Known)).find_first_of("n$") !=
        std::string::npos)
      refuse("the conversion %n and numbered arguments in a format cannot be "
             "modelled; leave them out");
    // A precision may cut a string short.
    if (cutsStrings(*Known))
      Sure.Count = M.Out.integer(0);
  }
  for (unsigned I = Format + 1; I < C.Arguments.size(); ++I) {
    auto IsAlways = [&](StringRef Wanted) {
      return all_of(Conversions, [&](StringRef Letters) {
        return I - Format <= Letters.size() &&
               Wanted.contains(Letters[I - Format - 1]);
      });
    };
    Made.addArgument(I, scalar(M, C, I), !IsAlways("ouxXbB"),
                     IsAlways("p") ? std::nullopt : std::optional(Sure));
  }
  if (any_of(Conversions,
             [](StringRef Letters) { return Letters.ends_with("m"); }))
    addErrno(M, Made, C.Arguments.size());
}

/// A stream that public computation opened may write to memory that it was
/// given.
void writeThrough(Machine &M, const Datum &Stream) {
  for (const Target &T : possibleTargets(M, Stream))
    if (isForeign(T) && any_of(M.Now.Exposed, std::mem_fn(&Region::IsWritable)))
      storeForeign(M, T.Steps[0].Count, {});
}

/// The arguments say where a function has its special ones.
template <int Format, int Stream = None, int Buffer = None>
bool prints(Machine &M, Call &C) {
  StringRef Name = C.Callee->getName();
  if (!C.Site)
    return false;
  Release Made(M, Name);
  Excerpt Sure = Text;
  if (Name == "fwrite") {
    Value *Size = C.count(1);
    Sure = {0, M.Out.mul(Size, C.count(2))};
  }
  for (int I = 0; I < (Format == None ? int(C.Arguments.size()) : Format + 1);
       ++I)
    Made.addArgument(I, scalar(M, C, I), true,
                     is_contained({Stream, Buffer}, I) ? std::nullopt
                                                       : std::optional(Sure));
  if (Name == "perror")
    addErrno(M, Made, 1);
  if (Format != None)
    addFormatted(M, C, Format, Made);
  // The new text is a function of the arguments and of what the buffer held.
  Reach Written(M);
  if (Buffer != None)
    for (const Target &T : possibleTargets(M, C.pointer(Buffer))) {
      if (isForeign(T))
        refuse("text is formatted into memory that is not modelled");
      Written.addTarget(T, /*StaysInField=*/true, /*IsWritable=*/true, nullptr);
    }
  Made.emit();
  if (!Written.Operands.empty()) {
    Release Old(M, ("the write to the buffer of " + Name).str(),
                Release::ForProofs);
    Old.Hidden.Operands = Written.Operands;
    Old.emit();
  }
  for (const Region &Each : Written.Regions)
    havoc(M, Each);
  if (Stream != None)
    writeThrough(M, C.pointer(Stream));
  return C.givesOpaque();
}

/// Text that is not flushed may never appear.
bool flushes(Machine &M, Call &C) {
  Release Made(M, "fflush", Release::ForProofs);
  Made.Hidden.addAddress(C.pointer(0));
  Made.emit();
  writeThrough(M, C.pointer(0));
  return C.givesOpaque();
}

constexpr CallModel Models[] = {
    {"printf", "ip*", prints<0>},
    {"fprintf", "ipp*", prints<1, 0>},
    {"dprintf", "iip*", prints<1>},
    {"sprintf", "ipp*", prints<1, None, 0>},
    {"snprintf", "ipip*", prints<2, None, 0>},
    {"puts", "ip", prints<None>},
    {"fputs", "ipp", prints<None, 1>},
    {"putchar", "ii", prints<None>},
    {"putc", "iip", prints<None, 1>},
    {"fputc", "iip", prints<None, 1>},
    {"fwrite", "ipiip", prints<None, 3>},
    {"perror", "vp", prints<None>},
    {"fflush", "ip", flushes},
};

/// An integer that follows a pointer is taken to say how much of it is read.
Excerpt excerptOf(const Call &C, unsigned I) {
  Excerpt Sure;
  if (!to_integer(C.Callee->getAttributes()
                      .getParamAttr(I, PointeeAttribute)
                      .getValueAsString(),
                  Sure.Unit))
    return Text;
  Sure.IsText = Sure.Unit == 1;
  if (I + 1 < std::min(C.Callee->arg_size(), C.Arguments.size()))
    if (const Argument *Next = C.Callee->getArg(I + 1);
        Next->getType()->isIntegerTy() && C.Arguments[I + 1].size() > ByteBits)
      Sure.Count = C.count(I + 1);
  // The size of the very object is no level or code, and does not stop at a
  // zero.
  if (const Datum *Pointer = C.Arguments[I].whole();
      Sure.Count && Pointer && Pointer->Targets.size() == 1) {
    const Target &T = Pointer->Targets.front();
    const Object &O = C.M.object(T.Object);
    if (O.isAllocated() && positionOf(T) == 0 &&
        O.Size > T.FieldSize * ByteBits && T.FieldSize &&
        smallConstant(Sure.Count) == O.Size / ByteBits)
      Sure.IsText = false;
  }
  return Sure;
}

/// Whether the body itself can show when it returns. It cannot if it calls the
/// user's code in another file, or reads a variable number of arguments, and it
/// need not if only the outside decides.
bool stopsInSight(Machine &M, const Function &Body) {
  return mayNotReturn(M, Body) && !remembered(M, mayBeSpared, Body) &&
         none_of(namedBy(M, Body), [](const GlobalValue *Named) {
           const auto *F = dyn_cast<Function>(Named);
           return F && !isSystemFunction(*F) && !isRelease(*F) &&
                  F->hasFnAttribute(NameAttribute) &&
                  (F->isDeclaration() || F->isVarArg());
         });
}

/// Its body, if that must be evaluated too because it does more than publish.
const Function *bodyToEvaluate(Machine &M, const Function &Marked) {
  const Function *Body = keptBodyOf(Marked);
  return Body && (Marked.hasFnAttribute(WritesAttribute) ||
                  M.Choices.OpenReleases.contains(&Marked) ||
                  remembered(M, stopsInSight, *Body))
             ? Body
             : nullptr;
}

} // namespace

CallModels stdioModels() { return Models; }

bool isRelease(const Function &F) {
  return F.hasFnAttribute(ReleaseAttribute) ||
         is_contained(map_range(Models, std::mem_fn(&CallModel::Name)),
                      F.getName());
}

bool runRelease(Machine &M, Call &C) {
  const Function &Marked = *C.Callee;
  std::string Name =
      Marked.getFnAttribute(ReleaseAttribute).getValueAsString().str();
  Release Made(M, Name);
  Made.Site.Symbol = Marked.getName();
  for (unsigned I = 0; I < C.Arguments.size(); ++I) {
    bool IsSigned = !Marked.getAttributes().hasParamAttr(I, UnsignedAttribute);
    Bits Value = C.Arguments[I];
    if (C.Site && C.Site->getParamStructRetType(I))
      continue;
    if (Type *Copied = C.Site ? C.Site->getParamByValType(I) : nullptr)
      Value = load(M, C.pointer(I), widthOf(M, Copied), Reading::Bytes);
    else if (C.Site && C.Site->paramHasAttr(I, Attribute::NoUndef))
      Value = scalar(M, C, I);
    Made.addArgument(I, Value, IsSigned, excerptOf(C, I));
  }
  Made.emit();
  if (const Function *Body = bodyToEvaluate(M, Marked)) {
    C.Result = callBack(M, pointerTo(M, {objectFor(M, *Body)}), C.Arguments);
    return true;
  }
  if (!Made.Hidden.Regions.empty())
    M.assume(
        "'" + Name +
        "' does not write through its arguments, and reads only the arrays "
        "and fields that they point into");
  M.assume("'" + Name +
           "' publishes only its arguments, changes nothing that the function "
           "reads, and returns nothing private");
  M.ClosedReleases.try_emplace(&Marked, M.obstacleHere(""));
  if (Type *Result = C.Site && C.Site->hasStructRetAttr()
                         ? C.Site->getParamStructRetType(0)
                         : nullptr)
    store(M, C.pointer(0), opaque(M, widthOf(M, Result)));
  mayLeave(M, C);
  return C.givesOpaque();
}

} // namespace checkdp::lower
