// What the source declares at an offset of an input or a result. It gives names
// and first values to bits, and never decides whether a store is kept.

#ifndef CHECKDP_PASS_LOWER_MEMORY_DECLARED_H
#define CHECKDP_PASS_LOWER_MEMORY_DECLARED_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// The type of an access, as far as the IR tells it.
enum class Reading { Bytes, Integer, Real, Pointer };

/// A class of the standard library that is released by its contents.
enum class Container { None, Vector, String, View, Optional, Variant, Map };

Container containerOf(const ModuleSpec &Spec, const TypeSpec &T);

/// A number, a pointer or a gap in a declared type.
struct Leaf {
  enum KindType { Number, Pointer, Padding, Undeclared };
  /// Its part in a vector, a string or a view.
  enum RoleType { Plain, Data, End, Capacity, Size };

  KindType Kind = Undeclared;
  RoleType Role = Plain;
  const TypeSpec *Type = nullptr;
  IntRange Range;
  bool IsInUnion = false;
  decltype(Input::Valid) Valid; ///< For a variant's index, or an enum.
  int64_t Begin = 0;
  /// This leaf in every element of the arrays that enclose it.
  Lattice Cells;
  llvm::SmallVector<int64_t, 2> Indices; ///< One for each dimension.
  std::vector<PathStep> Steps;           ///< One Each for each dimension.
  int64_t Anchor = 0; ///< Where the thing that `Steps` names begins.

  /// The outermost container that holds it, unless that is a view.
  struct {
    const TypeSpec *Type = nullptr;
    int64_t Begin = 0;
    size_t NumSteps = 0;
    bool IsInUnion = false;
  } Owner;
  /// The type of the elements of its innermost container.
  TypeId Element = 0;

  int64_t end() const { return Begin + Cells.Size; }
  bool isReal() const { return Kind == Number && Type->Kind == TypeSpec::Real; }
  /// `Steps` with the subscripts filled in, but for the last `Open` of them.
  std::vector<PathStep> stepsTo(size_t Open = 0) const;
};

/// In a union, it prefers a member that has `Size` bits there and suits `As`.
Leaf leafAt(const Machine &M, const std::optional<Declaration> &Declared,
            int64_t Bit, int64_t Size = 0, Reading As = Reading::Bytes);

/// The numbers in a type. Empty if it holds anything else, or too many.
std::vector<Leaf> numbersIn(const Machine &M, TypeId Type);
/// How the memory behind a pointer to `Type` is declared.
std::optional<Declaration> pointeeOf(const ModuleSpec &Spec, TypeId Type);

/// The offset in bits of a field with that name, at any depth.
std::optional<int64_t> findField(const ModuleSpec &Spec, const TypeSpec &T,
                                 llvm::StringRef Name);

/// The step to a number that nothing declares, `Bit` bits after the last step.
PathStep rawStep(int64_t Bit, int64_t Size, bool IsReal, bool IsSigned);

} // namespace checkdp::lower

#endif
