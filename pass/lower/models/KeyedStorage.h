// The memory of a map whose keys are integers and whose values are plain
// numbers. It has one node for every possible key, with a flag that says
// whether the key is there. The value of a key that is not there is zero.

#ifndef CHECKDP_PASS_LOWER_MODELS_KEYEDSTORAGE_H
#define CHECKDP_PASS_LOWER_MODELS_KEYEDSTORAGE_H

#include "pass/lower/models/Registry.h"

namespace checkdp::lower {

/// The words of libstdc++'s object that the model uses.
struct MapWords {
  int64_t Root;   ///< Points to the storage.
  int64_t Size;   ///< Counts the keys.
  int64_t Header; ///< Not of the map: the words of a node before its entry.
};
inline constexpr MapWords TreeWords{2, 5, 4}, TableWords{0, 3, 1};

class KeyedStorage {
public:
  /// Absent for a map that the model does not cover.
  static std::optional<KeyLayout> layoutOf(const Machine &M,
                                           const TypeSpec &Map);
  /// Makes `Map` an empty map with new storage.
  static KeyedStorage create(Machine &M, const Datum &Map,
                             const KeyLayout &Layout);
  /// These are absent if there is no keyed storage there, and the library's own
  /// code may run. They refuse if there is some on only a part of the path.
  static std::optional<KeyedStorage> ofMap(Machine &M, const Datum &Map,
                                           const MapWords &Words);
  static std::optional<KeyedStorage> ofNode(Machine &M, const Datum &Node);

  const KeyLayout &layout() const { return *M.object(Id).Keys; }
  Machine &machine() const { return M; }
  Datum map() const;
  /// Makes it the storage of `Map`, which then has that size.
  void attach(const Datum &Map, llvm::Value *Size) const;
  void release() const { M.Now.Memory.erase(Id); }

  llvm::Value *size() const;
  /// No key lies outside these two.
  llvm::Value *low() const { return note(Low); }
  llvm::Value *high() const { return note(High); }
  /// A number that stands for all that has been done to a hash table.
  llvm::Value *history() const { return note(History); }
  void record(llvm::StringRef Event, llvm::Value *Operand) const;

  llvm::Value *keyAt(const Datum &Address) const;
  llvm::Value *keyOf(const Datum &Node) const;
  llvm::Value *has(llvm::Value *Key) const;
  /// What an iterator holds past the last key.
  Datum end() const;
  Datum node(llvm::Value *Key) const;
  /// The node of a key if that is there, and otherwise the end.
  Bits find(llvm::Value *Key) const;
  /// The node of the least key that is at least `From`, or the end.
  Bits scan(llvm::Value *From) const;

  /// Adds a copy of a key and value, whose key is not there. Gives its node.
  Datum insert(const Datum &Entry) const;
  /// The same for the entry in a node that the library made, which is freed.
  Datum adopt(const Datum &Node) const;
  void erase(llvm::Value *Key) const;
  void clear() const;
  /// It must be empty.
  void copyFrom(const KeyedStorage &Other) const;

  bool operator==(const KeyedStorage &Other) const { return Id == Other.Id; }

private:
  /// The words at the end of the node of key zero.
  enum Note { Owner, Low, High, History, NumNotes };

  KeyedStorage(Machine &M, ObjectId Id) : M(M), Id(Id) {}
  const MapWords &words() const;
  Datum addressOf(Note Which) const;
  llvm::Value *note(Note Which) const;
  void setNote(Note Which, llvm::Value *Number) const;
  void setSize(llvm::Value *Size) const;
  void setFlag(llvm::Value *Key, llvm::Value *Flag) const;
  Datum valueOf(llvm::Value *Key) const;

  Machine &M;
  ObjectId Id;
};

/// Whether the object behind a pointer holds any pointer to keyed storage.
bool mayHoldKeyedStorage(Machine &M, const Bits &Pointer);

[[noreturn]] void refuseMapUse();

} // namespace checkdp::lower

#endif
