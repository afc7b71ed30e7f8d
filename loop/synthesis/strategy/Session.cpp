#include "loop/synthesis/strategy/Session.h"
#include "pass/print/Listing.h"
#include "pass/print/Trace.h"

namespace checkdp {

ProofSession::ProofSession(const Model &M, const ProverOptions &Options,
                           const ProverEvents &Events)
    : M(M), Options(Options), Events(Events), Source(M), Ladder(Source) {
  trace("flat function", [&](llvm::raw_ostream &OS) {
    print(OS << M.Spec.Function << '\n', Source.F);
  });
}

const Sketch *ProofSession::sketch(size_t Index, bool AllowsFractions) {
  auto AddNext = [&] {
    std::optional<GeneratedTemplates> Next = Ladder.next(AllowsFractions);
    if (!Next)
      return false;
    const Sketch &S = Sketches.emplace_back(Source, *Next);
    trace("instrumented", [&](llvm::raw_ostream &OS) {
      print(OS << S.Level.Name << ", with " << S.Holes.size() << " holes\n",
            S.Code);
    });
    return true;
  };
  while (Index >= Sketches.size())
    if (!timed("transform", AddNext))
      return nullptr;
  return AllowsFractions || !Sketches[Index].Level.HasFractions
             ? &Sketches[Index]
             : nullptr;
}

} // namespace checkdp
