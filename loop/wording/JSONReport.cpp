#include "loop/wording/JSONReport.h"
#include "loop/wording/Explanation.h"
#include "loop/wording/InputText.h"
#include "loop/wording/Wording.h"
#include "llvm/Support/JSON.h"
#include <cmath>

namespace checkdp {
namespace {

constexpr int Schema = 1;

class JSONWriter {
public:
  explicit JSONWriter(llvm::raw_ostream &OS) : J(OS, 2) {}

  void report(std::span<const Result> Results) {
    J.object([&] {
      J.attribute("schema", Schema);
      list("results", Results);
    });
  }

private:
  void raw(const char *Key, const std::string &JSON) {
    J.attributeBegin(Key);
    J.rawValue(JSON);
    J.attributeEnd();
  }

  void number(const char *Key, std::optional<double> Value) {
    raw(Key, Value && std::isfinite(*Value) ? exactNumber(*Value) : "null");
  }

  void seconds(double Value) {
    number("seconds", std::round(Value * 1e4) / 1e4);
  }

  void text(const char *Key, const std::string &Value) {
    J.attribute(Key, validUTF8(Value));
  }

  void textIfAny(const char *Key, const std::string &Value) {
    if (!Value.empty())
      text(Key, Value);
  }

  template <typename Range> void list(const char *Key, const Range &Items) {
    J.attributeArray(Key, [&] {
      for (const auto &Item : Items)
        J.object([&] { fields(Item); });
    });
  }

  template <typename T>
  void objectIfAny(const char *Key, const std::optional<T> &Item) {
    if (Item)
      J.attributeObject(Key, [&] { fields(*Item); });
  }

  void fields(const Location &Where) {
    text("file", Where.File);
    J.attribute("line", Where.Line);
    J.attribute("column", Where.Column);
  }

  void fields(const Diagnostic &D) {
    fields(D.Where);
    text("message", D.Message);
  }

  void fields(const Alignment &A) {
    fields(A.Where);
    text("distribution", A.Distribution);
    textIfAny("case", A.Case);
    text("alignment", A.Shift);
    textIfAny("selector", A.Selector);
    textIfAny("cost", A.Cost);
    if (A.Share)
      number("share", A.Share);
  }

  void fields(const Invariant &I) {
    fields(I.Where);
    textIfAny("case", I.Case);
    text("invariant", I.Text);
  }

  void fields(const Proof &P) {
    J.attribute("method", methodName(P.Method));
    list("alignments", P.Alignments);
    list("invariants", P.Invariants);
    J.attributeArray("assumptions", [&] {
      for (const std::string &Assumption : P.Assumptions)
        J.value(validUTF8(Assumption));
    });
  }

  void fields(const EventBound &B) {
    text("output", B.Output);
    number("min", B.Min);
    number("max", B.Max);
    if (B.Text)
      text("text", *B.Text);
  }

  void fields(const Counterexample &C) {
    raw("input", inputAsJSON(C.Input));
    raw("neighbour", inputAsJSON(C.Neighbour));
    list("event", C.Event);
    number("probability", C.Probability);
    number("neighbour_probability", C.NeighbourProbability);
    number("claimed_epsilon", C.ClaimedEpsilon);
    number("observed_epsilon", C.ObservedEpsilon);
  }

  void fields(const ProvedMultiple &M) {
    number("factor", M.Factor);
    text("claim", M.Claim);
  }

  void fields(const ShownLoss &L) {
    number("factor", L.Factor);
    J.attributeObject("witness", [&] { fields(L.Witness); });
  }

  void fields(const PhaseTime &P) {
    text("name", P.Name);
    seconds(P.Seconds);
  }

  void fields(const Result &R) {
    text("function", R.Function);
    fields(R.Where);
    text("claim", R.Claim);
    J.attribute("verdict", verdictName(R.Outcome));
    seconds(R.Seconds);
    textIfAny("reason", R.Reason);
    objectIfAny("cause", R.Cause);
    objectIfAny("proof", R.Proved);
    objectIfAny("counterexample", R.Refuted);
    objectIfAny("holds", R.Holds);
    objectIfAny("loss", R.Loss);
    textIfAny("reproducer", R.Reproducer);
    J.attribute("rounds", R.Rounds);
    list("phases", R.Phases);
  }

  llvm::json::OStream J;
};

} // namespace

void writeJSONReport(llvm::raw_ostream &OS, std::span<const Result> Results) {
  JSONWriter(OS).report(Results);
  OS << '\n';
}

} // namespace checkdp
