#include "pass/lower/memory/Places.h"

using namespace llvm;

namespace checkdp::lower {

Leaf holderOf(Machine &M, ObjectId Pointee) {
  const InitialState &Own = *M.object(Pointee).Initial;
  return leafAt(M, M.object(Own.Parent).Initial->Declared, Own.Holder,
                M.PointerBits, Reading::Pointer);
}

Place placeOf(Machine &M, ObjectId Id, const Leaf &At, size_t Open) {
  const Object &O = M.object(Id);
  const InitialState &Own = *O.Initial;
  Place Whole{O.Kind == Object::Parameter ? Place::Parameter
              : Own.IsStaticLocal         ? Place::StaticLocal
                                          : Place::Global,
              Own.Name};
  std::vector<PathStep> Steps = At.stepsTo(Open);
  if (O.Kind == Object::Pointee) {
    Leaf Holder = holderOf(M, Id);
    Whole = placeOf(M, Own.Parent, Holder);
    PathStep Through{Holder.Type->IsReference ? PathStep::Referee
                                              : PathStep::Pointee};
    if (!Own.Declared || !Own.Declared->IsRepeated)
      Steps.insert(Steps.begin(), Through);
    else if (!Own.IsSubscripted && Steps.front() == PathStep{PathStep::Index})
      Steps.front() = Through;
  }
  append_range(Whole.Steps, Steps);
  return Whole;
}

Place placeOf(Machine &M, ObjectId Id, const Lattice &Cells, bool IsReal,
              bool IsSigned) {
  const Object &O = M.object(Id);
  Leaf At = leafAt(M, O.Initial->Declared, Cells.Offset, Cells.Size,
                   IsReal ? Reading::Real : Reading::Integer);
  size_t Open = Cells.Dimensions.empty() ? 0 : At.Indices.size();
  Open -= Open && At.Cells.IsTwoSided && !Cells.IsTwoSided;
  Place Named = placeOf(M, Id, At, Open);
  bool IsDeclared = (At.Kind == Leaf::Number || At.Kind == Leaf::Pointer) &&
                    At.Begin == Cells.Offset && At.Cells.Size == Cells.Size &&
                    At.isReal() == IsReal;
  if (!IsDeclared && (O.Initial->Declared || Cells.Size != O.Size))
    Named.Steps.push_back(
        rawStep(Cells.Offset - At.Anchor, Cells.Size, IsReal, IsSigned));
  return Named;
}

} // namespace checkdp::lower
