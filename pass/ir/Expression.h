// One operation with its operands, which have names. Model IR, flat functions
// and programs differ only in how they refer to an operand.

#ifndef CHECKDP_PASS_IR_EXPRESSION_H
#define CHECKDP_PASS_IR_EXPRESSION_H

#include "pass/ir/MathFunction.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include <cassert>

namespace checkdp {

template <typename Ref> struct Expression {
  Op Code = Op::Const;
  Sort Type = Sort::None;
  /// As Op.h lists them. A flat function puts guards before those.
  llvm::SmallVector<Ref, 3> Operands;
  int Id = 0;
  llvm::StringRef Callee; ///< Of an Op::Pure. The model's module owns the text.

  Math math() const {
    return Code == Op::Pure ? mathNamed(Callee) : Math::Unknown;
  }

  /// Of an operation that has one.
  Ref operand() const {
    assert(isPure(Code) ? Operands.size() == 1 : !Operands.empty());
    return Operands.back();
  }

  // Of a pure operation that has two.
  Ref left() const { return at(0, isPure(Code) && Operands.size() == 2); }
  Ref right() const { return at(1, isPure(Code) && Operands.size() == 2); }

  Ref condition() const { return at(0, Code == Op::Select); }
  Ref ifTrue() const { return at(1, Code == Op::Select); }
  Ref ifFalse() const { return at(2, Code == Op::Select); }

  // A stream of samples is an array too.
  Ref array() const { return at(0, isAccess()); }
  Ref index() const { return at(1, isAccess()); }
  Ref element() const { return at(2, Code == Op::Write); }

  Ref length() const { return at(Operands.size() - 2, Code == Op::Private); }
  Ref bound() const { return at(Operands.size() - 1, Code == Op::Private); }

protected:
  Ref at(size_t Position, [[maybe_unused]] bool Exists) const {
    assert(Exists && "this operation has no such operand");
    return Operands[Position];
  }

private:
  bool isAccess() const {
    return Code == Op::Read || Code == Op::Write || Code == Op::Sample;
  }
};

} // namespace checkdp

#endif
