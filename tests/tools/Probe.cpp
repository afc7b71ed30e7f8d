// Reads annotated IR with one claim from standard input, and prints a JSON
// object with an answer to each question on the command line.

#include "tests/tools/Probe.h"
#include "loop/refute/Refuter.h"
#include "loop/wording/InputText.h"
#include "pass/lower/Lower.h"
#include "llvm/IR/Module.h"
#include "llvm/IRReader/IRReader.h"
#include "llvm/Support/SourceMgr.h"

using namespace checkdp;
using namespace llvm;

namespace {

[[noreturn]] void fail(const Twine &Message) {
  errs() << "CheckDPProbe: " << Message << '\n';
  std::exit(1);
}

template <typename T> T orFail(std::variant<T, Diagnostic> Result) {
  if (auto *Fault = std::get_if<Diagnostic>(&Result))
    fail(Fault->Message);
  return std::move(std::get<T>(Result));
}

std::string describePair(const Counterexample &C) {
  return describeInput(C.Input) + " against " + describeInput(C.Neighbour);
}

json::Value answer(StringRef Question, const Model &M, const ModuleSpec &Spec) {
  if (Question == "traces")
    return traceRuns(M, Spec);
  if (Question == "damage")
    return damageProof(M);
  if (Question == "violation") {
    auto Found = Refuter(M, {}).searchQuickly();
    return Found ? json::Value(describePair(Found->witness())) : nullptr;
  }
  if (Question != "loss")
    fail("the questions are violation, loss, traces and damage");
  std::optional<CheckedLoss> Largest = Refuter(M, {}).largestLoss();
  std::optional<ShownLoss> Loss =
      Largest ? Largest->description() : std::nullopt;
  if (!Loss)
    return nullptr;
  return json::Object{{"factor", Loss->Factor},
                      {"inputs", describePair(Loss->Witness)}};
}

} // namespace

int main(int Count, char **Arguments) {
  LLVMContext Context;
  SMDiagnostic Fault;
  std::unique_ptr<Module> Annotated = parseIRFile("-", Fault, Context);
  if (!Annotated)
    fail(Fault.getMessage());
  ModuleSpec Spec = orFail(readSpec(*Annotated));
  if (Spec.Claims.size() != 1)
    fail("expected one claim");
  json::Object Answers;
  for (StringRef Question : ArrayRef(Arguments + 1, Arguments + Count))
    Answers[Question] = answer(
        Question, orFail(lowerClaim(*Annotated, Spec, Spec.Claims[0])), Spec);
  outs() << json::Value(std::move(Answers)) << '\n';
}
