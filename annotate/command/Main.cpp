// The checkdp command.

#include "annotate/command/Compile.h"
#include "llvm/Support/raw_ostream.h"

int main(int Count, char **Arguments) {
  if (Count < 3 || llvm::StringRef(Arguments[1]) != "--emit=annotated") {
    llvm::errs() << "usage: checkdp --emit=annotated FILE [-- FLAGS]\n";
    return 3;
  }
  const checkdp::Compilation Result = checkdp::compile(
      {Arguments[2], {Arguments + std::min(Count, 4), Arguments + Count}},
      false);
  if (!Result.Annotated)
    return 3;
  llvm::outs() << *Result.Annotated->Module;
  return 0;
}
