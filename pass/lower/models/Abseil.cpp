// The functions of Abseil that make an error status. They are public
// computation, except that their result is known not to be `ok()`. Otherwise
// the code would seem to go on after each failed check of its parameters.

#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/models/Registry.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr StringLiteral ErrorCodes[] = {
    "Aborted",         "AlreadyExists",    "Cancelled",
    "DataLoss",        "DeadlineExceeded", "FailedPrecondition",
    "Internal",        "InvalidArgument",  "NotFound",
    "OutOfRange",      "PermissionDenied", "ResourceExhausted",
    "Unauthenticated", "Unavailable",      "Unimplemented",
    "Unknown"};

// A status is one word. Success is 0 or 1, by the version of the library, and
// an error is neither.
Value *isSuccess(Machine &M, Value *Word) {
  return M.Out.op(Op::Le, {Word, M.Out.integer(1)});
}

/// Makes the call, and gives some word that stands for an error.
Datum someError(Machine &M, Call &C) {
  callPublic(M, C,
             M.obstacleHere("the text of a status has no model, so it may hold "
                            "only public or noisy values"));
  Value *Word = asInteger(M, opaque(M, M.PointerBits), false);
  Word = M.Out.select(isSuccess(M, Word), M.Out.integer(2), Word);
  M.Logic.noteLeast(Word, 2);
  return Datum::integer(Word, M.PointerBits, false);
}

bool returnsWord(const Machine &M, const Call &C) {
  return C.resultType()->isIntegerTy(M.PointerBits);
}

/// A status may be moved as it is, so nothing keeps the address of a new one.
void initialise(Machine &M, Call &C) {
  Call Rest = C;
  Bits Null = pointerFrom(M, M.Out.integer(0));
  SmallVector<Bits> Arguments(C.Arguments);
  Arguments.front() = Null;
  Rest.Arguments = Arguments;
  Datum Error = someError(M, Rest);
  store(M, C.pointer(0), Error);
}

bool makesError(Machine &M, Call &C) {
  if (returnsWord(M, C))
    return C.gives(someError(M, C));
  if (!C.Callee->hasStructRetAttr() ||
      M.Sizes.getTypeSizeInBits(C.Callee->getParamStructRetType(0)) !=
          uint64_t(M.PointerBits))
    return false;
  initialise(M, C);
  return true;
}

bool makesNamedError(Machine &M, Call &C) {
  std::string Name = sourceName(*C.Callee);
  return any_of(ErrorCodes,
                [&](StringRef Code) {
                  return Name == "absl::" + Code.str() + "Error";
                }) &&
         makesError(M, C);
}

/// It is given the word of a status that has only the code.
bool addsText(Machine &M, Call &C) {
  return returnsWord(M, C) && C.Arguments[0].size() == M.PointerBits &&
         M.decide(isSuccess(M, C.integer(0, false))) == false &&
         makesError(M, C);
}

/// It is given a code, which is zero for success.
bool constructs(Machine &M, Call &C) {
  if (M.decide(M.Out.equal(C.count(1), M.Out.integer(0))) != false)
    return false;
  initialise(M, C);
  return true;
}

constexpr CallModel Models[] = {
    {"absl::status_internal::MakeError*", "*", makesError},
    {"absl::Status::MakeRep*", "ii*", addsText},
    {"absl::Status::Status", "vpi*", constructs},
    {"absl::*", "*", makesNamedError},
};

} // namespace

CallModels abseilModels() { return Models; }

} // namespace checkdp::lower
