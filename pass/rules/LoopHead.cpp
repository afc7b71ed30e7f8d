#include "pass/rules/LoopHead.h"

namespace checkdp {

LoopHead readLoopHead(const VerificationProblem &Problem, BlockId Header) {
  const Program &Code = Problem.Code;
  LoopHead Head;
  for (ValueId Phi : Code.phisOf(Header))
    Head.State.push_back({Phi});
  for (ValueId V : Code.Blocks[Header].Body) {
    if (Code[V].Code != Op::Note)
      continue;
    const Note &N = Problem.Tables.Notes[Code[V].Id];
    auto The = [&](Role Wanted) { return N.operand(Code[V], Wanted); };
    auto Describe = [&](Role Phi, std::string Name,
                        std::optional<ValueId> Base = {}) {
      auto It =
          std::ranges::find(Head.State, The(Phi), &LoopHead::Variable::Phi);
      assert(It != Head.State.end() && "a note describes no phi");
      *It = {It->Phi, Base, std::move(Name)};
    };
    std::string Name = N.Name.empty() ? "temporary" : N.Name;
    if (N.Kind == Note::Loop) {
      Head.Where = Problem.Tables.Loops[N.Index];
      Head.Entered = The(Role::Guard);
    } else if (N.Kind == Note::Flag) {
      Describe(Role::Guard, Name);
    } else if (N.Kind == Note::Sum) {
      Describe(Role::Sum,
               "shifts(line " +
                   std::to_string(Problem.M.Sites[N.Index].Where.Line) + ")");
    } else if (N.Kind == Note::Variable) {
      Describe(Role::Original, Name);
    }
    if (!N.pairsPhis())
      continue;
    std::string Prefix = N.Kind == Note::Shadow ? "shadow_" : "";
    if (Code[The(Role::Other)].Type == Sort::Bool)
      Describe(Role::Other, Prefix + "neighbour(" + Name + ")");
    else
      Describe(Role::Other, Prefix + "delta(" + Name + ")",
               The(Role::Original));
  }
  return Head;
}

} // namespace checkdp
