// Statements of a reproducer that make the objects of an input, fill them in,
// and look into them afterwards.

#ifndef CHECKDP_ANNOTATE_REPORT_OBJECTS_H
#define CHECKDP_ANNOTATE_REPORT_OBJECTS_H

#include "loop/result/Result.h"
#include "pass/spec/Spec.h"
#include <set>

namespace checkdp {

/// A place with the name that its root has in the reproducer, as an expression.
std::string spell(const Place &Cell);

/// Conditions under which the place exists, each relying on those before it.
std::vector<std::string> existenceOf(const Place &Cell);

/// A cell of the input, with its value on each side where it has one.
struct InputCell {
  Place Cell; ///< Its root is named as in the reproducer.
  TypeId Root = 0;
  std::string First = "0", Second = "0";
};

class ObjectWriter {
public:
  ObjectWriter(const ModuleSpec &Spec, bool IsCXX, std::string &Body)
      : Spec(Spec), IsCXX(IsCXX), Body(Body) {}

  /// Whether its bytes hold an object of the standard library.
  bool holdsLibraryObject(TypeId Id) const;

  /// Makes zeroed bytes an object: constructs the library's objects within it,
  /// and gives memory to each pointer.
  void prepare(const std::string &Object, TypeId Id) {
    prepare(Object, Id, 0, /*IsOwned=*/false);
  }

  void assign(const std::vector<InputCell> &Cells);

private:
  const TypeSpec &type(TypeId Id) const { return Spec.Types[Id]; }
  void line(const std::string &Statement) { Body += "  " + Statement + "\n"; }
  void lineIfExists(const Place &Cell, const std::string &Statement);

  /// Something else destroys an object that `IsOwned`.
  void prepare(const std::string &Object, TypeId Id, unsigned Depth,
               bool IsOwned);
  std::string allocation(const std::string &Pointer, const TypeSpec &T) const;

  const FieldSpec *findField(TypeId Record, const std::string &Name) const;
  std::optional<TypeId> follow(TypeId From, const PathStep &S) const;

  void reach(const InputCell &Input, const std::vector<InputCell> &All);
  void makeRoom(const Place &Object, const TypeSpec &T, const PathStep &Next,
                const std::vector<InputCell> &All);
  void set(const InputCell &Input);

  const ModuleSpec &Spec;
  bool IsCXX;
  std::string &Body;
  /// The pointers that have memory, and the containers that have their size.
  std::set<std::string> Ready;
};

} // namespace checkdp

#endif
