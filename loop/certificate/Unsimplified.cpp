#include "loop/certificate/Unsimplified.h"
#include "loop/certificate/Instances.h"
#include "loop/certificate/SmtLib.h"

namespace checkdp {
namespace {

/// Goes the way that the kernel's encoder went, and hides each result.
class LiteralEncoder : public Encoder {
public:
  LiteralEncoder(UnsimplifiedEncoding &Result, const Encoding &Checked,
                 const Transcript &Steps, const HoleValues &Holes,
                 const Rational &Multiple,
                 const std::vector<unsigned> &Unrolled)
      : Encoder(Result.E, Checked.T.numbers(Holes), Checked.T.number(Multiple),
                {.Unrolled = Unrolled,
                 .Observe = [this](const Encoder &, ValueId) { ++Position; }}),
        Checked(Checked), Steps(Steps), Simplified(Result.Simplified) {}

private:
  Value unknown(const std::string &, ValueId V) override {
    Term Known = Steps.Values.at(Position);
    if (Code[V].Code == Op::Phi)
      Known = std::ranges::find(Checked.Cuts.at(E.Cuts.size()).State, V,
                                &CutPoint::StateVariable::Phi)
                  ->Current;
    return isArray(Code[V].Type) ? function(Known->Name, Known->Type)
                                 : Value{Known};
  }

  Value evaluate(ValueId V) override {
    Value Result = Encoder::evaluate(V);
    if (Result.Cells || Result.Scalar->Args.empty())
      return Result;
    Term Hidden = T.apply(IdentityName, Result.Scalar->Type, {Result.Scalar});
    Simplified.emplace(Hidden, Steps.Values.at(Position));
    return {Hidden};
  }

  const Encoding &Checked;
  const Transcript &Steps;
  Substitution &Simplified;
  size_t Position = 0;
};

} // namespace

void Transcript::observe(const Encoder &From, ValueId V) {
  const Instr &I = From.encoding().Problem.Code[V];
  bool IsUnknown = I.Code == Op::Unset || I.Code == Op::Opaque;
  bool HasTerm = I.Type != Sort::None && I.Code != Op::Phi &&
                 (IsUnknown || !isArray(I.Type));
  Values.push_back(HasTerm ? From.termOf(V) : nullptr);
}

UnsimplifiedEncoding::UnsimplifiedEncoding(
    const Encoding &Checked, const Transcript &Steps, const HoleValues &Holes,
    const Rational &Multiple, const std::vector<unsigned> &Unrolled)
    : E(Checked) {
  E.Claim = nullptr;
  E.Statements.clear();
  // The table has taken these in, so stating them again would give "true".
  for (Term Fact : E.T.relied())
    E.Statements.push_back({Statement::Assume, Fact});
  E.Cuts.clear();
  LiteralEncoder(*this, Checked, Steps, Holes, Multiple, Unrolled).run();
}

std::vector<Term>
UnsimplifiedEncoding::identitiesFor(const std::vector<Term> &Formulas) {
  Terms &T = E.T;
  std::vector<Term> Facts;
  walk(Formulas, [&](Term Sub) {
    if (!Sub->isNonlinear() && Sub->is(Math::Unknown) && !Sub->Operation)
      return;
    Term Simple = T.substitute(Sub, Simplified);
    if (Simple != Sub)
      Facts.push_back(T.equal(T.apply(IdentityName, Sub->Type, {Sub}), Simple));
    // The simplifier has also used their signs.
    for (Term Part : monomialsOf(Simple))
      if (Term Range = T.knownRange(Part);
          !Range->isTrue() && !llvm::is_contained(Facts, Range))
        Facts.push_back(Range);
  });
  return Facts;
}

} // namespace checkdp
