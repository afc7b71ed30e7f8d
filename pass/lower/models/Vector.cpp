// The few members of libstdc++'s `std::vector` that deal with its room. All the
// others run as they are written.

#include "pass/lower/Refusal.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/memory/Bookkeeping.h"
#include "pass/lower/memory/Initial.h"
#include "pass/lower/models/Storage.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

const TypeSpec &elementType(const Call &C) {
  return C.M.Spec.Types[C.owner()->Arguments.front()];
}

bool holdsNumbers(const Call &C) {
  return is_contained({TypeSpec::Integer, TypeSpec::Real}, elementType(C).Kind);
}

void start(Machine &M, const Call &C) {
  Datum Storage = allocateStorage(M);
  for (StringRef Name : {"_M_start", "_M_finish", "_M_end_of_storage"})
    store(M, memberField(C, Name), Storage);
}

/// Gives the vector storage whose room has no end. Fails on foreign storage.
bool makeRoom(Machine &M, const Call &C) {
  assumeRoom(M);
  Datum Start = loadPointer(M, memberField(C, "_M_start"));
  for (const Target &T : possibleTargets(M, Start))
    if (isForeign(T) ||
        (T.Object > WildObject && !M.object(T.Object).IsStorage))
      return false;
  if (Start.Targets.front().Object == NoObject)
    when(M, isAimedAt(M, Start, Start.Targets.front()), [&] { start(M, C); });
  store(M, memberField(C, "_M_end_of_storage"),
        byTarget(M, loadPointer(M, memberField(C, "_M_start")),
                 [&](const Target &T) {
                   return pointerTo(M, T.Object <= WildObject
                                           ? Target{WildObject}
                                           : Target{T.Object, EndOfStorage});
                 }));
  return true;
}

bool constructs(Machine &M, Call &C) {
  start(M, C);
  return true;
}

/// Whether a member may move the elements with code of the user's.
bool movesByUserCode(Machine &M, const Function &Member) {
  auto IsUsers = [](const GlobalValue *Named) {
    const auto *F = dyn_cast<Function>(Named);
    return F && !isSystemFunction(*F) && !F->getName().starts_with("checkdp.");
  };
  return any_of(namedBy(M, Member), [&](const GlobalValue *Named) {
    const auto *F = dyn_cast<Function>(Named);
    return F &&
           is_contained({"std::vector::_S_relocate",
                         "std::__uninitialized_move_if_noexcept_a",
                         "std::vector::_M_allocate_and_copy"},
                        sourceName(*F)) &&
           any_of(namedBy(M, *F), IsUsers);
  });
}

/// The model never moves the elements, so that must run no code of the user's.
void requireSilentMoves(Machine &M, const Call &C) {
  const TypeSpec &Element = elementType(C);
  if (Element.Kind != TypeSpec::Struct || Element.IsTrivial ||
      is_contained({"std::unique_ptr", "std::shared_ptr", "std::basic_string",
                    "std::vector", "std::function"},
                   Element.Library))
    return;
  if (remembered(M, movesByUserCode, *C.Callee))
    refuse("a vector that grows runs its elements' own constructors and "
           "destructors, at times that cannot be modelled; give the elements "
           "none, or keep them behind std::unique_ptr");
}

bool grows(Machine &M, Call &C) {
  requireSilentMoves(M, C);
  makeRoom(M, C);
  return false;
}

bool resizes(Machine &M, Call &C) {
  checkLength(M, C.Arguments[1]);
  return grows(M, C);
}

bool reserves(Machine &M, Call &C) {
  requireSilentMoves(M, C);
  checkLength(M, C.Arguments[1]);
  return makeRoom(M, C);
}

bool hasCapacity(Machine &M, Call &C) {
  return makeRoom(M, C) && givesCapacity(M, C);
}

/// Only a vector that has run out of room asks how much more it may have.
bool runsOut(Machine &M, Call &C) {
  if (any_of(possibleTargets(
                 M, loadPointer(M, memberField(C, "_M_end_of_storage"))),
             [](const Target &T) {
               return T.Offset != EndOfStorage && T.Object != WildObject;
             }))
    return false;
  M.drop();
}

bool checksLength(Machine &M, Call &C) {
  checkLength(M, C.Arguments[0]);
  return C.gives(C.Arguments[0]);
}

bool allocates(Machine &M, Call &C) { return C.gives(allocateStorage(M)); }

bool deallocates(Machine &M, Call &C) {
  freeMemory(M, C.pointer(1));
  return true;
}

/// Storage that has never been written holds zeros already.
std::optional<Datum> untouchedStorage(Machine &M, const Call &C) {
  Datum Start = loadPointer(M, memberField(C, "_M_start"));
  ObjectId Id = Start.Targets.front().Object;
  const Contents *Held = M.Now.find(Id);
  if (!holdsNumbers(C) || Start.Targets.size() > 1 || !Held ||
      M.object(Id).Kind != Object::Heap || !M.object(Id).IsStorage ||
      !Held->Scalars.empty() || !Held->Columns.empty())
    return std::nullopt;
  return Start;
}

bool appendsZeros(Machine &M, Call &C) {
  checkLength(M, C.Arguments[1]);
  if (!untouchedStorage(M, C))
    return false;
  Datum Finish = memberField(C, "_M_finish");
  store(M, Finish,
        advance(M, loadPointer(M, Finish), C.count(1),
                int64_t(elementType(C).Size)));
  return true;
}

/// All cells take the value, since none past the size is read.
bool startsFilled(Machine &M, Call &C) {
  std::optional<Datum> Start = untouchedStorage(M, C);
  if (!Start)
    return false;
  Leaf Element = leafAt(M, Declaration{C.owner()->Arguments.front()}, 0);
  Reading As = Element.isReal() ? Reading::Real : Reading::Integer;
  Datum Filler = gather(M, load(M, C.pointer(2), Element.Cells.Size, As));
  ObjectId Id = Start->Targets.front().Object;
  if (!isZero(Filler) && Filler.Number != M.Out.real(0)) {
    Lattice Cells{0, Filler.Size, {{int64_t(elementType(C).Size) * ByteBits}}};
    if (!Filler.isNumber() || Filler.IsSet)
      return false;
    fitColumns(M, Id, 0, Filler);
    if (!planColumns(M, Id, Cells, Filler, /*IsStore=*/true, As))
      return false;
    Cell First = cellsIn(M, Id, 0, 1).front();
    if (First.Size != Filler.Size)
      return false;
    noteWrite(M, {Id});
    M.Now.edit(Id).Columns[First.Column] =
        castColumn(M, Id, Filler, columnShape(M, Id, First.Column, Filler));
  }
  store(M, memberField(C, "_M_finish"),
        advance(M, *Start, C.count(1), int64_t(elementType(C).Size)));
  return true;
}

template <bool (*Run)(Machine &, Call &)> bool member(Machine &M, Call &C) {
  return isMemberOf(C, Container::Vector) && Run(M, C);
}

constexpr CallModel Models[] = {
    {"std::vector::vector", "vp", member<constructs>},
    {"std::vector::push_back", "*", member<grows>},
    {"std::vector::emplace*", "*", member<grows>},
    {"std::vector::insert", "*", member<grows>},
    {"std::vector::resize", "vpi*", member<resizes>},
    {"std::vector::assign", "vpip", member<resizes>},
    {"std::vector::assign", "*", member<grows>},
    {"std::vector::reserve", "vpi", member<reserves>},
    {"std::vector::shrink_to_fit", "vp", member<[](Machine &M, Call &C) {
       requireSilentMoves(M, C);
       return true;
     }>},
    {"std::vector::capacity", "ip", member<hasCapacity>},
    {"std::vector::_M_check_len", "ipip", member<runsOut>},
    {"std::vector::_S_check_init_len", "iip", member<checksLength>},
    {"std::vector::_M_default_initialize", "vpi", member<appendsZeros>},
    {"std::vector::_M_default_append", "vpi", member<appendsZeros>},
    {"std::vector::_M_fill_initialize", "vpip", member<startsFilled>},
    {"std::_Vector_base::_M_allocate", "ppi", member<allocates>},
    {"std::_Vector_base::_M_deallocate", "vppi", member<deallocates>},
};

} // namespace

CallModels vectorModels() { return Models; }

} // namespace checkdp::lower
