// Brings data to one shape, so that they can be combined leaf by leaf: by a
// select, by a phi, or by a write to a column. The shape of a datum is all of
// it but its model values.

#ifndef CHECKDP_PASS_LOWER_STATE_SHAPE_H
#define CHECKDP_PASS_LOWER_STATE_SHAPE_H

#include "pass/lower/state/Convert.h"

namespace checkdp::lower {

/// The least shape that each of `All` can take. It is lost if there is none.
/// An integer is read as `IsSigned` says, if that is given.
Datum commonShape(Machine &M, llvm::ArrayRef<Datum> All,
                  std::optional<bool> IsSigned = std::nullopt);

/// `D` in a shape that `commonShape` gave for it. A leaf is null where it means
/// nothing: the subscripts of a target that `D` does not have.
Datum castTo(Machine &M, const Datum &D, const Datum &Shape);

/// The same for the value of a column, or for what all of its cells hold.
Datum castColumnTo(Machine &M, const Datum &D, const Datum &Shape,
                   bool UnsetIsOpaque);

/// Zero of the sort of `Like`, for a leaf that means nothing.
llvm::Value *blankLike(Machine &M, const llvm::Value *Like);

/// The offsets at which equally long runs can be cut, so that no real and no
/// pointer is split. They end with the length.
std::vector<int64_t> commonCuts(llvm::ArrayRef<Bits> All);

Bits choose(Machine &M, llvm::Value *If, const Bits &Then, const Bits &Else);

/// What `Compute` gives for the target that the pointer has, out of `Targets`.
Bits byTarget(Machine &M, const Datum &Pointer, llvm::ArrayRef<Target> Targets,
              llvm::function_ref<Bits(const Target &)> Compute);
Bits byTarget(Machine &M, const Datum &Pointer,
              llvm::function_ref<Bits(const Target &)> Compute);

} // namespace checkdp::lower

#endif
