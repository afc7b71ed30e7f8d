// Insertions into streams. The standard ones publish what they are given, like
// printf. Any other is public computation that gives the stream back.

#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/boundary/Release.h"
#include "pass/lower/memory/Access.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

StringRef standardStream(Machine &M, const Datum &Stream) {
  const Value *Global = M.object(Stream.Targets.front().Object).Origin;
  return StringSwitch<StringRef>(
             Global && Stream.Targets.size() == 1 ? Global->getName() : "")
      .Case("_ZSt4cout", "std::cout")
      .Case("_ZSt4cerr", "std::cerr")
      .Case("_ZSt4clog", "std::clog")
      .Default("");
}

/// What is inserted, by the end of the symbol, which spells its type.
enum class Inserted { Signed, Unsigned, Real, Text, String, Format, Other };

Inserted kindOf(const Call &C) {
  StringRef Symbol = C.Callee->getName();
  if (Symbol.consume_front("_ZNSolsE"))
    return StringSwitch<Inserted>(Symbol)
        .Cases("s", "i", "l", "x", Inserted::Signed)
        .Cases("b", "t", "j", "m", "y", Inserted::Unsigned)
        .Cases("f", "d", "e", Inserted::Real)
        .StartsWith("PF", Inserted::Format)
        .Default(Inserted::Other);
  if (Symbol == "_ZStlsISt11char_traitsIcEERSt13basic_ostreamIcT_ES5_PKc")
    return Inserted::Text;
  if (Symbol == "_ZStlsISt11char_traitsIcEERSt13basic_ostreamIcT_ES5_c")
    return Inserted::Signed;
  if (Symbol.starts_with(
          "_ZStlsIcSt11char_traitsIcESaIcEERSt13basic_ostream") &&
      Symbol.contains("RKNSt7__cxx1112basic_string"))
    return Inserted::String;
  return Symbol.starts_with("_ZStlsIcSt11char_traitsIcEERSt13basic_ostream") &&
                 Symbol.contains("_Set")
             ? Inserted::Format
             : Inserted::Other;
}

/// A manipulator of the user's own is a call like any other.
bool isStandardFormat(Machine &M, const Bits &Format) {
  const Datum *Only = Format.whole();
  return !Only || all_of(Only->Targets, [&](const Target &T) {
    const auto *F = dyn_cast_or_null<Function>(M.object(T.Object).Origin);
    return F && isSystemFunction(*F);
  });
}

void publish(Machine &M, const Call &C, StringRef Stream, Inserted Kind) {
  Release Made(M, Stream,
               Kind == Inserted::Format ? Release::ForProofs
                                        : Release::Observable);
  Made.Site.Symbol = (Stream + C.Callee->getName()).str();
  if (Kind == Inserted::Format) {
    Made.Hidden.addValue(C.Arguments[1]);
  } else if (Kind == Inserted::Text) {
    Made.addPointer(0, C.pointer(1), Excerpt{1, nullptr, true});
  } else if (Kind == Inserted::String) {
    Datum Object = C.pointer(1);
    Bits Length = load(M, fieldOf(M, Object, M.PointerBits / ByteBits),
                       M.PointerBits, Reading::Integer);
    Made.Hidden.addValue(Length);
    Datum Text = loadPointer(M, Object);
    Made.addPointer(0, Text, Excerpt{1, asInteger(M, Length).Number});
  } else if (Kind == Inserted::Real) {
    Made.addNumber(0, C.real(1));
  } else {
    Made.addNumber(0, C.integer(1, Kind == Inserted::Signed));
  }
  Made.emit();
}

bool inserts(Machine &M, Call &C) {
  Inserted Kind = kindOf(C);
  if (Kind == Inserted::Other ||
      (Kind == Inserted::Format && !isStandardFormat(M, C.Arguments[1])))
    return false;
  if (StringRef Stream = standardStream(M, C.pointer(0)); !Stream.empty())
    publish(M, C, Stream, Kind);
  else
    callPublic(M, C,
               M.obstacleHere("a stream other than std::cout, std::cerr and "
                              "std::clog has no model, so it may be given only "
                              "public or noisy values"));
  return C.gives(C.Arguments[0]);
}

constexpr CallModel Models[] = {
    {"std::basic_ostream::operator<<", "pp*", inserts},
    {"std::operator<<", "pp*", inserts},
};

} // namespace

CallModels streamModels() { return Models; }

} // namespace checkdp::lower
