// The operations of model IR, the small subset of LLVM IR that a C function is
// lowered to. It has no memory and no machine arithmetic: integers are
// mathematical, floating-point values are real, and arrays are immutable SSA
// values. All of C's integer rules are spelt out with Wrap.

#ifndef CHECKDP_PASS_IR_OP_H
#define CHECKDP_PASS_IR_OP_H

namespace checkdp {

/// In LLVM's types: void, i1, i128, double, ptr addrspace(1) and ptr.
enum class Sort { None, Bool, Int, Real, IntArray, RealArray };

inline bool isArray(Sort S) {
  return S == Sort::IntArray || S == Sort::RealArray;
}
inline bool isNumber(Sort S) { return S == Sort::Int || S == Sort::Real; }
inline Sort elementOf(Sort S) {
  return S == Sort::IntArray ? Sort::Int : Sort::Real;
}
inline Sort arrayOf(Sort S) {
  return S == Sort::Int ? Sort::IntArray : Sort::RealArray;
}

/// Operands of one operation have one sort unless a comment says otherwise.
/// `Id` is a constant that the operation carries beside its operands.
enum class Op {
  Const, ///< A double stands for simplestFraction of it. Never an array.
  Input, ///< The function's argument number Id.
  Phi,

  // Total and free of effects, so they may be evaluated on any path.
  Add,
  Sub,
  Mul,
  Div,    ///< Reals. Some fixed function of the dividend when dividing by zero.
  Quot,   ///< Integers, truncating. A zero divisor is guarded by a Trap.
  Rem,    ///< Integers, with the dividend's sign.
  ToReal, ///< Int to Real.
  Floor,  ///< Real to Int.
  Trunc,  ///< Real to Int, towards zero.
  Wrap,   ///< Into the range of an integer of |Id| bits, signed when Id < 0.
  Eq,     ///< Numbers, truth values, or whole arrays.
  Lt,
  Le,
  And,
  Or,
  Not,
  Select, ///< (Bool, a, b) of any sort.
  Read,   ///< (array, Int).
  Write,  ///< (array, Int, element), giving the changed array.
  Fill,   ///< (element), giving the array that holds it everywhere.
  Pure,   ///< A named function of numbers; see MathFunction.h.
  Unset,  ///< An indeterminate value, which may differ between two runs.
  /// A value that is not known but is equal in two runs. It may have a constant
  /// operand: a value that it can take, and does in a counterexample.
  Opaque,

  /// (Real parameter): the centred noise of Model::Sites[Id]. Int or Real.
  Draw,

  // The specification. Each runs once, on every path, before any draw.
  Claim,   ///< (Real level).
  Require, ///< (Bool) for ClaimSpec::Requires[Id].
  Private, ///< (Int length, Real bound) for ClaimSpec::Privates[Id].

  // What the outside sees. One return follows the outputs, and every other
  // follows an Abort or a Trap.
  Release, ///< (numbers or arrays...): the call Model::Releases[Id].
  Output,  ///< (number or array): the final value of Model::Outputs[Id].
  Abort,   ///< The program aborts, and no Output is released.
  Trap,    ///< An abort that C leaves undefined: a division by zero.

  // Only in instrumented IR; see pass/rules/Instrumented.h.
  Displace, ///< (array, array), giving their elementwise sum.
  Sample,   ///< (Real stream, Int position): the noise of Model::Sites[Id].
  Assume,   ///< (Bool).
  Assert,   ///< (Bool) for obligation Id.
  Note,     ///< (values...) that the prover or a test looks at, for note Id.
};

/// Whether the result depends on nothing but the operands.
inline bool isPure(Op Code) {
  switch (Code) {
  case Op::Add:
  case Op::Sub:
  case Op::Mul:
  case Op::Div:
  case Op::Quot:
  case Op::Rem:
  case Op::ToReal:
  case Op::Floor:
  case Op::Trunc:
  case Op::Wrap:
  case Op::Eq:
  case Op::Lt:
  case Op::Le:
  case Op::And:
  case Op::Or:
  case Op::Not:
  case Op::Select:
  case Op::Read:
  case Op::Write:
  case Op::Fill:
  case Op::Pure:
  case Op::Displace:
    return true;
  case Op::Const:
  case Op::Input:
  case Op::Phi:
  case Op::Unset:
  case Op::Opaque:
  case Op::Draw:
  case Op::Claim:
  case Op::Require:
  case Op::Private:
  case Op::Release:
  case Op::Output:
  case Op::Abort:
  case Op::Trap:
  case Op::Sample:
  case Op::Assume:
  case Op::Assert:
  case Op::Note:
    break;
  }
  return false;
}

inline bool isComparison(Op Code) {
  return Code == Op::Eq || Code == Op::Lt || Code == Op::Le;
}

inline bool isDivision(Op Code) {
  return Code == Op::Div || Code == Op::Quot || Code == Op::Rem;
}

/// Of a pure operation but Op::Pure, by its first and last operands.
inline Sort resultSort(Op Code, Sort First, Sort Last) {
  switch (Code) {
  case Op::ToReal:
    return Sort::Real;
  case Op::Floor:
  case Op::Trunc:
    return Sort::Int;
  case Op::Select:
    return Last;
  case Op::Read:
    return elementOf(First);
  case Op::Fill:
    return arrayOf(First);
  default:
    return isComparison(Code) ? Sort::Bool : First;
  }
}

} // namespace checkdp

#endif
