// What registers and memory hold. Every bit is part of a number, part of a
// pointer, or in one of the states that Datum::KindType lists.
//
// Sizes and offsets of data are in bits, so that a bit-field is ordinary data.
// Those of pointers are in bytes.

#ifndef CHECKDP_PASS_LOWER_STATE_DATUM_H
#define CHECKDP_PASS_LOWER_STATE_DATUM_H

#include "pass/lower/Limits.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include <vector>

namespace llvm {
class Value;
} // namespace llvm

namespace checkdp::lower {

inline constexpr int64_t ByteBits = 8;
/// Further than any offset, in bits: the end of memory that has no known end.
inline constexpr int64_t Endless = MaxOffset * ByteBits * 4;

using ObjectId = unsigned;
/// The base of an address that is only a number: null, a tag, or a *foreign*
/// pointer, which came from code or memory that is not modelled.
inline constexpr ObjectId NoObject = 0;
/// The base of a pointer that was never set, or whose object is gone.
inline constexpr ObjectId WildObject = 1;

/// `Count` steps of `Stride` bytes along an array.
struct Subscript {
  /// The array may span all of the object, in both directions.
  static constexpr int64_t Unknown = 0;
  /// The array starts at count zero and runs to the end of the object.
  static constexpr int64_t Flexible = -1;

  int64_t Stride = 1;
  llvm::Value *Count = nullptr;
  int64_t Extent = Unknown;

  bool operator==(const Subscript &) const = default;
};

/// An address: `Offset` bytes into an object, plus all the subscripts.
struct Target {
  ObjectId Object = NoObject;
  int64_t Offset = 0;
  llvm::SmallVector<Subscript, 2> Steps; ///< By falling stride.
  /// The size of the field that starts at `Offset`, if one was selected last.
  int64_t FieldSize = 0;

  bool operator==(const Target &) const = default;
  /// What tells the targets of one pointer apart.
  std::pair<ObjectId, int64_t> key() const { return {Object, Offset}; }
};

/// A value with no parts. In a column, its model values are arrays.
struct Datum {
  enum KindType {
    Unset,    ///< Never written.
    Lost,     ///< Written, but not tracked. Any use is refused.
    Repeated, ///< The byte `Number`, over and over.
    Opaque,   ///< From public computation: some function of the Int `Number`.
    Truth,    ///< An `i1`.
    Integer,
    Real,
    Pointer,
  };
  KindType Kind = Unset;
  int64_t Size = 0;
  /// An integer's bits, read as `IsSigned` says. For a pointer, the number that
  /// Machine::idOf gives the target that it has.
  llvm::Value *Number = nullptr;
  bool IsSigned = true;
  /// Whether it was written, if some path left it unset.
  llvm::Value *IsSet = nullptr;
  std::vector<Target> Targets; ///< In the order of their keys.
  /// Why it is lost. Null if that has been reported.
  const char *Why = nullptr;

  bool operator==(const Datum &) const = default;
  /// Whether any part of it is a datum of the same kind.
  bool isUniform() const { return Kind == Unset || Kind == Lost; }
  bool isNumber() const { return Kind == Integer || Kind == Real; }

  /// Its model values, in an order that depends only on its shape.
  llvm::SmallVector<llvm::Value **, 4> leaves();

  static Datum unset(int64_t Size) { return {Unset, Size}; }
  static Datum lost(int64_t Size, const char *Why) {
    return {.Kind = Lost, .Size = Size, .Why = Why};
  }
  static Datum truth(llvm::Value *Holds) { return {Truth, ByteBits, Holds}; }
  static Datum integer(llvm::Value *Number, int64_t Size, bool IsSigned) {
    return {Integer, Size, Number, IsSigned};
  }
  static Datum real(llvm::Value *Number, int64_t Size) {
    return {Real, Size, Number};
  }
};

/// The `Size` bits of `Whole` that follow its first `Skip`.
struct Piece {
  int64_t Size = 0, Skip = 0;
  Datum Whole;

  bool operator==(const Piece &) const = default;
  bool isWhole() const { return Skip == 0 && Size == Whole.Size; }
  Piece slice(int64_t Begin, int64_t Length) const;
};

/// A run of bits with no gaps, lowest address first.
class Bits {
public:
  Bits() = default;
  Bits(Datum Whole);
  Bits(Piece Only) { append(std::move(Only)); }

  bool operator==(const Bits &) const = default;
  int64_t size() const { return Size; }
  llvm::ArrayRef<Piece> pieces() const { return Pieces; }
  /// The datum that it is, if it is exactly one.
  const Datum *whole() const;

  /// Parts of one datum that meet again become one piece.
  void append(Piece Next);
  void append(const Bits &Next);
  Bits slice(int64_t Begin, int64_t Length) const;
  /// A copy with `Part` in place of the bits from `Begin` on.
  Bits replaced(int64_t Begin, const Bits &Part) const;

private:
  llvm::SmallVector<Piece, 1> Pieces;
  int64_t Size = 0;
};

} // namespace checkdp::lower

#endif
