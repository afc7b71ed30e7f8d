// Annotated IR: what the Clang side hands to the pass.
//
// It is unoptimised IR with debug information, plus:
//
// * One entry function for each claim. Argument i points to the storage of the
//   claimed function's parameter i (a reference counts as a pointer), and a
//   last argument points to storage for the result. The entry evaluates the
//   annotations as ordinary code, passes them to the markers below, calls the
//   claimed function and stores its result.
//
//     void @checkdp.spec.claim(double level)
//     void @checkdp.spec.requires(i32 index, i1 holds)
//     void @checkdp.spec.private(i32 index, ptr first, i64 length, double d)
//     void @checkdp.spec.scratch(ptr memory, i64 bytes)
//
//   `first` is the address of the number, or of element 0. A relation with no
//   length or no bound `d` passes zero, as does work space of no known size.
//
// * A sampler has the attribute "checkdp-sampler", and in place of its own body
//   one that evaluates the annotation's arguments, calls
//   `double @checkdp.sample.NAME(double...)` and converts to its result type.
//
// * A DP_RELEASE function is a declaration with the attribute
//   "checkdp-release", whose value is its name in the source, qualified as far
//   as is needed to keep it apart from the others. Its unsigned
//   parameters have the attribute "checkdp-unsigned", and its pointers have
//   "checkdp-pointee": the size that they point to, or 0 for `void *`. The
//   globals that its body names, and those that it assigns, are the lines of
//   "checkdp-uses" and "checkdp-assigns". If it is defined here, "checkdp-body"
//   names an internal function of the same type that holds the body, and that
//   nothing else refers to. It has "checkdp-writes" if that body may write
//   through a parameter or `this`.
//
// * A pointer or reference to const has the parameter attribute
//   "checkdp-const", as has `this` of a const member function, unless the class
//   is incomplete or holds a mutable member. Its absence says nothing.
//
// * Where an array inside a global or static decays to a pointer, the address
//   of that variable passes through an identity, so that the getelementptr of
//   the member or row is not folded away. Constant expressions, constexpr
//   functions and default arguments and initialisers go without.
//
//     ptr @checkdp.address(ptr variable)
//
// * A function has "checkdp-name": its declaration's qualified name, without
//   template arguments or inline namespaces, as in "std::vector::~vector". One
//   that a system header declares, and the user does not define, has
//   "checkdp-system". A member of a standard container or of a map's iterator
//   has "checkdp-class", the TypeId of that class. Intrinsics, entries and
//   markers have none of these.
//
// * Operands whose order the language leaves open, and of which one has an
//   effect, are each evaluated between two markers. Constants and addresses of
//   variables are left out, and an operand that throws does not reach its end.
//
//     void @checkdp.operand.begin(i32 expression, i32 operand)
//     void @checkdp.operand.end(i32 expression, i32 operand)
//
// * The named metadata !checkdp.spec holds a versioned ModuleSpec as JSON.

#ifndef CHECKDP_PASS_SPEC_SPEC_H
#define CHECKDP_PASS_SPEC_SPEC_H

#include "pass/spec/Diagnostic.h"
#include "pass/spec/Relation.h"
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace llvm {
class Module;
} // namespace llvm

namespace checkdp {

inline constexpr char ClaimMarker[] = "checkdp.spec.claim";
inline constexpr char RequiresMarker[] = "checkdp.spec.requires";
inline constexpr char PrivateMarker[] = "checkdp.spec.private";
inline constexpr char ScratchMarker[] = "checkdp.spec.scratch";
inline constexpr char SampleMarkerPrefix[] = "checkdp.sample.";
inline constexpr char SamplerAttribute[] = "checkdp-sampler";
inline constexpr char ReleaseAttribute[] = "checkdp-release";
inline constexpr char UnsignedAttribute[] = "checkdp-unsigned";
inline constexpr char PointeeAttribute[] = "checkdp-pointee";
inline constexpr char UsesAttribute[] = "checkdp-uses";
inline constexpr char AssignsAttribute[] = "checkdp-assigns";
/// On a DP_RELEASE function: the name in IR of the function with its body.
inline constexpr char BodyAttribute[] = "checkdp-body";
/// On a DP_RELEASE function that may write through a parameter or `this`.
inline constexpr char WritesAttribute[] = "checkdp-writes";
/// On a static variable or function that code outside the module names.
inline constexpr char EscapesAttribute[] = "checkdp-escapes";
/// On a parameter that points to const, and on a const variable whose value
/// code computes.
inline constexpr char ConstAttribute[] = "checkdp-const";
/// An identity on the address of a global, which stops constant folding.
inline constexpr char AddressMarker[] = "checkdp.address";
inline constexpr char NameAttribute[] = "checkdp-name";
inline constexpr char SystemAttribute[] = "checkdp-system";
inline constexpr char ClassAttribute[] = "checkdp-class";
inline constexpr char OperandBeginMarker[] = "checkdp.operand.begin";
inline constexpr char OperandEndMarker[] = "checkdp.operand.end";

/// An index into ModuleSpec::Types.
using TypeId = unsigned;

struct FieldSpec {
  std::string Name;    ///< Empty for a base class or an anonymous member.
  uint64_t Offset = 0; ///< In bytes.
  TypeId Type = 0;
  /// Of a bit-field: its first bit in the byte at `Offset`, and how many it
  /// has.
  unsigned FirstBit = 0, Width = 0;
  /// A class lists all of its virtual bases, direct or not. Their offsets hold
  /// only where it is not itself the base of another class.
  bool IsVirtualBase = false;
  bool IsBase = false;
};

/// The layout of a C type. Enums are integers. Functions and incomplete types
/// are opaque.
struct TypeSpec {
  enum KindType {
    Void,
    Bool,
    Integer,
    Real,
    Pointer,
    Array,
    Struct,
    Opaque,
    Union
  };
  KindType Kind = Void;
  std::string Spelling; ///< As source outside any namespace would write it.
  uint64_t Size = 0;    ///< In bytes.
  bool IsSigned = false;
  bool IsReference = false;
  TypeId Element = 0; ///< Of a pointer or an array.
  uint64_t Count = 0; ///< An array's elements or an enum's values, if known.
  std::vector<FieldSpec> Fields; ///< By offset, without the empty ones.
  bool IsDynamic = false;        ///< It starts with a pointer to a vtable.
  /// Copying its bytes copies it, and nothing runs when it ends.
  bool IsTrivial = true;
  uint64_t Alignment = 0; ///< Of a struct or a union, in bytes.
  /// For a class of the standard library, the name of its template, as in
  /// "std::vector", and those of its template arguments that are types.
  std::string Library;
  std::vector<TypeId> Arguments;
};

struct VariableSpec {
  std::string Name;
  TypeId Type = 0;
};

struct GlobalSpec {
  std::string Symbol; ///< The name in IR.
  std::string Name;   ///< The name in the source.
  TypeId Type = 0;
  bool IsStaticLocal = false;
};

/// An annotation's text, for messages only.
struct Annotation {
  std::string Text;
  Location Where;
};

struct PrivateSpec {
  const Relation *Kind = nullptr;
  std::string Target, Length, Bound; ///< The arguments' text.
  TypeId Element = 0;                ///< The type of the number or record.
  Location Where;
};

struct ClaimSpec {
  std::string Function; ///< As the source names it, with its namespaces.
  Location Where;       ///< Of the name in the definition.
  std::string Entry;    ///< The entry function; empty when there is a Fault.
  std::vector<VariableSpec> Parameters;
  TypeId Result = 0;
  Annotation Claim;
  std::vector<Annotation> Requires;
  std::vector<PrivateSpec> Privates;
  /// Set when the annotations are wrong, which makes the verdict `error`.
  std::optional<Diagnostic> Fault;
};

/// A sampler or a DP_RELEASE function, as a reproducer needs to know it.
struct TrustedSpec {
  std::string Symbol; ///< The name in IR.
  bool HasBody = false;
  std::string Prototype; ///< With the names that the annotation uses.
  std::string Noise;     ///< A distribution's name; empty for DP_RELEASE.
  std::vector<std::string> Arguments; ///< The annotation's, macros expanded.
  /// For each parameter, the type of number that it points to; may be empty.
  std::vector<std::string> Pointees;
};

struct ModuleSpec {
  std::vector<TypeSpec> Types;
  std::vector<GlobalSpec> Globals;
  std::vector<ClaimSpec> Claims;
  // These are for reproducers, and are not stored in IR.
  std::vector<TrustedSpec> Trusted;
  bool UsesBitInt = false; ///< Anywhere in the translation unit.
};

void writeSpec(llvm::Module &M, const ModuleSpec &Spec);

/// Fails on missing, malformed or newer annotations. On success every TypeId
/// is in range, no type contains itself, and every entry function is defined
/// with one pointer for each parameter and one for the result.
std::variant<ModuleSpec, Diagnostic> readSpec(const llvm::Module &M);

} // namespace checkdp

#endif
