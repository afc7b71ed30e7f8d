// Builds one release. Behind a pointer, a proof must cover all that the callee
// could read, while a counterexample may use only what it is sure to.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_RELEASE_H
#define CHECKDP_PASS_LOWER_BOUNDARY_RELEASE_H

#include "pass/lower/boundary/Reach.h"

namespace checkdp::lower {

/// What a callee is sure to read behind a pointer.
struct Excerpt {
  int64_t Unit = 0; ///< The bytes of one element; zero behind a `void *`.
  llvm::Value *Count = nullptr; ///< Of elements, or of bytes if it has no unit.
  bool IsText = false;          ///< It ends at the first zero.
};

class Release {
public:
  enum KindType {
    Observable,
    ForProofs, ///< No event may mention it.
  };

  Release(Machine &M, llvm::StringRef Callee, KindType Kind = Observable);

  ReleaseSite Site;
  /// All that no event mentions.
  Reach Hidden;
  bool HasSurroundings = false;

  void addNumber(unsigned Argument, llvm::Value *Number, int64_t Cell = -1);
  /// Without `Sure`, only the address is released.
  void addPointer(unsigned Argument, const Datum &Pointer,
                  const std::optional<Excerpt> &Sure);
  /// An argument of any type. Integers are read as `IsSigned` says.
  void addArgument(unsigned Argument, const Bits &Value, bool IsSigned,
                   const std::optional<Excerpt> &Sure);
  /// Gives its number in Model::Releases.
  unsigned emit();

private:
  unsigned addOperand(llvm::Value *V, ReleaseSite::Operand As);
  bool addLiteral(unsigned Argument, const Datum &Pointer, const Excerpt &Sure);
  bool addBytes(const Datum &Pointer, const Excerpt &Sure);
  void addUnsetBytes(const Target &T, const Excerpt &Sure, llvm::Value *When);
  void addExcerpts(unsigned Argument, const Target &T, const Excerpt &Sure,
                   llvm::Value *When);

  Machine &M;
  llvm::SmallVector<llvm::Value *, 3> Operands;
};

/// Gives each release of a callee the cells that any other shows, as values
/// that are not known. Otherwise an event could tell equal contents apart.
void evenOutExcerpts(Model &Result);

} // namespace checkdp::lower

#endif
