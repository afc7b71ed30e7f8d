// T-Return: before a value is returned, assert that its distance is zero.
//
// Here that holds for all that an observer sees: the result, the memory that
// the function leaves, the arguments of releases, and whether it aborts.

#include "pass/rules/Product.h"

using namespace llvm;

namespace checkdp {
namespace {

void requireSameValues(Product &P, const Node &N, Obligation::KindType Kind,
                       const Location &Where, const std::string &What) {
  auto Agrees = [&](Run &R) {
    Value *Same = P.E.boolean(true);
    for (NodeId Shown : N.shown())
      Same = P.E.both(Same, P.isSame(R, Shown));
    return P.E.implies(P.E.both(P.Original[N.guard()], R[N.guard()]), Same);
  };
  requireAgreement(P, Agrees, Kind,
                   {Where, What + " may differ between the two runs"});
}

std::string onlyOneRunMay(const std::string &What) {
  return "one run may " + What + " while the other does not";
}

} // namespace

void emitStop(Product &P, const Node &AbortOrTrap) {
  const char *What = AbortOrTrap.Code == Op::Abort
                         ? "abort here"
                         : "divide by zero or reach undefined code here";
  requireSameGuard(P, AbortOrTrap.guard(),
                   {AbortOrTrap.Where, onlyOneRunMay(What)});
}

void emitRelease(Product &P, const Node &Release) {
  const ReleaseSite &Call = P.M.Releases[Release.Id];
  std::string Name = "'" + Call.Callee + "'";
  std::string Course = onlyOneRunMay("call " + Name + " here");
  std::string Shown = "the arguments of " + Name;
  if (!Call.IsObservable) {
    std::string Why =
        Name + " has no model, so it may publish whatever it can reach, and ";
    Course = Why + onlyOneRunMay("call it here");
    Shown = Why + "that";
  }
  requireSameGuard(P, Release.guard(), {Call.Where, Course});
  requireSameValues(P, Release, Obligation::SameOutput, Call.Where, Shown);
}

/// Whether the outputs are reached at all follows from the aborts.
void emitOutput(Product &P, const Node &Output) {
  const checkdp::Output &Out = P.M.Outputs[Output.Id];
  NodeId Guard = Output.guard();
  if (std::exchange(P.ReturnGuard, Guard).value_or(Guard) != Guard)
    report_fatal_error("a model has more than one normal exit");
  std::string Name = Out.Target.str();
  if (Name.ends_with("[]"))
    Name.resize(Name.size() - 2);
  P.E.note({Note::Release, unsigned(Output.Id), Name},
           {{Role::Guard, P.Original[Guard]},
            {Role::Original, P.Original[Output.operand()]},
            {Role::Other, P.Aligned[Output.operand()]}});
  requireSameValues(P, Output,
                    Out.Target.Kind == Place::Result ? Obligation::SameOutput
                                                     : Obligation::SameMemory,
                    Out.Where.Line ? Out.Where : P.M.Spec.Where,
                    Name == "return" ? "the returned value" : "'" + Name + "'");
}

} // namespace checkdp
