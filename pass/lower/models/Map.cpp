// `std::map` and `std::unordered_map` of libstdc++, on keyed storage. The
// models stand for the members that follow or change links. The library's own
// code makes each entry, and any member that is in neither list here is
// refused.

#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Loops.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/models/KeyedStorage.h"
#include "pass/lower/models/Storage.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The members of the tree and of the table that touch no link themselves.
constexpr StringLiteral RunAsWritten[] = {
    // Of both.
    "end", "cend", "size", "empty", "count", "erase", "_M_insert_unique",
    // Of the tree.
    "rend", "key_comp", "_M_end", "_M_insert_unique_", "_M_insert_range_unique",
    "_M_emplace_unique", "_M_emplace_hint_unique", "_M_create_node",
    "_M_construct_node", "_M_destroy_node", "_M_drop_node", "_M_get_node",
    "_M_put_node", "_M_get_Node_allocator",
    // Of the table.
    "begin", "cbegin", "emplace", "emplace_hint", "_M_emplace", "_M_insert",
    "_M_bucket_index", "__small_size_threshold"};

StringRef nameOf(const Function &F) {
  return F.getFnAttribute(NameAttribute).getValueAsString();
}

bool isCalledFrom(const Call &C, ArrayRef<StringRef> Names) {
  return C.Site && isSystemFunction(*C.Site->getFunction()) &&
         is_contained(Names,
                      nameOf(*C.Site->getFunction()).rsplit("::").second);
}

const MapWords &wordsOf(const Call &C) {
  StringRef Name = nameOf(*C.Callee);
  return Name.starts_with("std::map::") || Name.starts_with("std::_Rb_tree")
             ? TreeWords
             : TableWords;
}

std::optional<KeyedStorage> storageOf(const Call &C, unsigned Argument = 0) {
  return KeyedStorage::ofMap(C.M, C.pointer(Argument), wordsOf(C));
}

/// Leaves a map that has no keyed storage to the library's own code.
template <bool (*Run)(const KeyedStorage &, Call &)>
bool member(Machine &, Call &C) {
  std::optional<KeyedStorage> Own = storageOf(C);
  return Own && Run(*Own, C);
}

bool refusesUnknown(Machine &M, Call &C) {
  auto [Class, Name] = nameOf(*C.Callee).rsplit("::");
  if (Name.starts_with("_S_") || is_contained(RunAsWritten, Name) ||
      !is_contained(
          {"std::_Rb_tree", "std::_Hashtable", "std::__detail::_Equality"},
          Class))
    return false;
  unsigned This = C.thisIndex();
  for (unsigned I = This; I < C.Arguments.size(); ++I)
    if (mayHoldKeyedStorage(M, C.Arguments[I]) &&
        (I > This || storageOf(C, This)))
      refuseMapUse();
  return false;
}

/// With no keyed storage, all of it is public computation. Its own code would
/// leave a new node behind in each iteration of a loop.
bool refusesForeign(Machine &, Call &C) {
  if (!storageOf(C, C.thisIndex()))
    refuse("this map is not modelled, so it may be given only public or noisy "
           "values; for private ones, use a map of the function's own from "
           "integers to numbers");
  return false;
}

// Whole maps.

std::optional<KeyedStorage> construct(Machine &M, const Call &C) {
  std::optional<KeyLayout> Layout = isMemberOf(C, Container::Map)
                                        ? KeyedStorage::layoutOf(M, *C.owner())
                                        : std::nullopt;
  return Layout ? std::optional(KeyedStorage::create(M, C.pointer(0), *Layout))
                : std::nullopt;
}

bool constructsEmpty(Machine &M, Call &C) {
  return construct(M, C).has_value();
}

bool constructsFromList(Machine &M, Call &C) {
  if (!C.Callee->getName().contains("ESt16initializer_list"))
    return false;
  std::optional<int64_t> Count = smallConstant(C.count(2));
  std::optional<KeyedStorage> Own = Count ? construct(M, C) : std::nullopt;
  if (!Own)
    return false;
  if (!Own->layout().IsOrdered)
    Own->record("listed",
                M.Out.pure("view.pair", Sort::Int, {C.count(2), C.count(3)}));
  const std::vector<TypeSpec> &Types = M.Spec.Types;
  auto Size =
      int64_t(Types[Types[C.owner()->Arguments.back()].Arguments.front()].Size);
  for (int64_t I = 0; I < *Count; ++I) {
    Datum Entry = advance(M, C.pointer(1), M.Out.integer(I), Size);
    when(M, M.Out.invert(Own->has(Own->keyAt(Entry))),
         [&] { Own->insert(Entry); });
  }
  return true;
}

void exchange(const KeyedStorage &A, const KeyedStorage &B) {
  Datum First = A.map(), Second = B.map();
  Value *FirstSize = A.size(), *SecondSize = B.size();
  A.attach(Second, FirstSize);
  B.attach(First, SecondSize);
}

/// The storage of the one parameter, if that is a map of the same type.
std::optional<KeyedStorage> sourceOf(const Call &C) {
  bool IsMap =
      C.owner() && C.Callee->getParamDereferenceableBytes(1) == C.owner()->Size;
  return IsMap ? storageOf(C, 1) : std::nullopt;
}

/// The symbol of a member that moves ends in a reference to an rvalue.
bool moves(const Call &C) {
  return C.Callee->getName().rsplit('E').second.starts_with("OS");
}

void take(const KeyedStorage &Own, const KeyedStorage &Source, const Call &C) {
  if (!moves(C))
    return Own.copyFrom(Source);
  exchange(Own, Source);
  Own.record("moved", C.M.Out.integer(0));
}

bool constructsFromMap(Machine &M, Call &C) {
  std::optional<KeyedStorage> Source = sourceOf(C);
  if (Source)
    take(KeyedStorage::create(M, C.pointer(0), Source->layout()), *Source, C);
  return Source.has_value();
}

bool assigns(const KeyedStorage &Own, Call &C) {
  std::optional<KeyedStorage> Source = sourceOf(C);
  if (!Source || *Source == Own)
    refuseMapUse();
  Own.clear();
  take(Own, *Source, C);
  return C.gives(C.Arguments[0]);
}

bool swaps(const KeyedStorage &Own, Call &C) {
  std::optional<KeyedStorage> Other = sourceOf(C);
  if (!Other)
    refuseMapUse();
  exchange(Own, *Other);
  return true;
}

bool destroys(const KeyedStorage &Own, Call &) {
  Own.release();
  return true;
}

bool clears(const KeyedStorage &Own, Call &) {
  Own.clear();
  return true;
}

// Single keys.

template <unsigned Key> bool finds(const KeyedStorage &Own, Call &C) {
  if (C.Callee->getParamDereferenceableBytes(Key) * ByteBits !=
      Own.layout().Key.Bits)
    refuseMapUse();
  return C.gives(Own.find(Own.keyAt(C.pointer(Key))));
}

bool erasesKey(const KeyedStorage &Own, Call &C) {
  Value *Key = Own.keyAt(C.pointer(1)), *IsThere = Own.has(Key);
  when(C.M, IsThere, [&] { Own.erase(Key); });
  return C.givesNumber(C.M.Out.oneIf(IsThere));
}

/// The key of a node that must be in this map.
Value *ownKey(const KeyedStorage &Own, const Datum &Node) {
  if (KeyedStorage::ofNode(Own.machine(), Node) != Own)
    refuseMapUse();
  return Own.keyOf(Node);
}

// The tree.

bool beginsTree(const KeyedStorage &Own, Call &C) {
  return C.gives(Own.scan(Own.low()));
}

template <int Past> bool bounds(const KeyedStorage &Own, Call &C) {
  // These go on to test whether the bound is the key, and use it as a hint.
  if (isCalledFrom(C, {"operator[]", "at", "emplace", "try_emplace", "insert",
                       "insert_or_assign"}))
    return finds<1>(Own, C);
  Folder &Out = C.M.Out;
  Value *From = Out.add(Own.keyAt(C.pointer(1)), Out.integer(Past));
  Value *Low = Own.low();
  return C.gives(Own.scan(Out.select(Out.less(From, Low), Low, From)));
}

/// Gives the node that has the key, or else a parent for a new one.
bool findsPlace(const KeyedStorage &Own, Call &C) {
  Value *Key = Own.keyAt(C.pointer(C.Arguments.size() - 1));
  Datum Null = pointerFrom(C.M, C.M.Out.integer(0));
  Bits Taken = Own.node(Key), Free = Null;
  Taken.append(Bits(Null));
  Free.append(Bits(Own.end()));
  return C.gives(choose(C.M, Own.has(Key), Taken, Free));
}

bool insertsTreeNode(const KeyedStorage &Own, Call &C) {
  return C.gives(Own.adopt(C.pointer(3)));
}

bool insertsEntry(const KeyedStorage &Own, Call &C) {
  return C.gives(Own.insert(C.pointer(3)));
}

bool erasesTreeNode(const KeyedStorage &Own, Call &C) {
  Own.erase(ownKey(Own, C.pointer(1)));
  return true;
}

// The table. Its order is some function of its history, unless it has one key.

Bits unknownNode(const KeyedStorage &Own, StringRef Function, Value *Key) {
  Folder &Out = Own.machine().Out;
  return Own.find(Out.pure(Function, Sort::Int, {Own.history(), Key}));
}

Value *hasSeveral(const KeyedStorage &Own) {
  Folder &Out = Own.machine().Out;
  return Out.less(Out.integer(1), Own.size());
}

bool beginsTable(const KeyedStorage &Own, Call &C) {
  return C.gives(branch(
      C.M, hasSeveral(Own),
      [&] { return unknownNode(Own, "view.first", C.M.Out.integer(0)); },
      [&] { return Own.scan(Own.low()); }));
}

Bits successor(const KeyedStorage &Own, Value *Key) {
  Machine &M = Own.machine();
  if (Own.layout().IsOrdered)
    return Own.scan(M.Out.add(Key, M.Out.integer(1)));
  return branch(
      M, hasSeveral(Own), [&] { return unknownNode(Own, "view.next", Key); },
      [&] { return Own.end(); });
}

bool advances(Machine &M, Call &C) {
  std::optional<KeyedStorage> Own = KeyedStorage::ofNode(M, C.pointer(0));
  return Own && C.gives(successor(*Own, Own->keyOf(C.pointer(0))));
}

/// These search a small table by walking it, which finds the same.
bool seemsLarge(const KeyedStorage &, Call &C) {
  return isCalledFrom(C, {"_M_emplace", "_M_insert_unique"}) &&
         C.givesNumber(C.M.Out.integer(1));
}

bool insertsTableNode(const KeyedStorage &Own, Call &C) {
  Own.record("hinted", C.count(4));
  return C.gives(Own.adopt(C.pointer(3)));
}

bool erasesTableNode(const KeyedStorage &Own, Call &C) {
  Value *Key = ownKey(Own, C.pointer(1));
  C.gives(successor(Own, Key));
  Own.erase(Key);
  return true;
}

bool reserves(const KeyedStorage &Own, Call &C) {
  Own.record("reserved", C.count(1));
  return true;
}

constexpr CallModel Models[] = {
    {"std::map::map", "vp", constructsEmpty},
    {"std::map::map", "vpp", constructsFromMap},
    {"std::map::map", "vppi*", constructsFromList},
    {"std::map::~map", "vp", member<destroys>},
    {"std::map::operator=", "ppp", member<assigns>},
    {"std::map::swap", "vpp", member<swaps>},
    {"std::map::clear", "vp", member<clears>},
    {"std::map::erase", "ipp", member<erasesKey>},
    {"std::map::lower_bound", "ppp", member<bounds<0>>},
    {"std::map::upper_bound", "ppp", member<bounds<1>>},
    {"std::_Rb_tree::begin", "pp", member<beginsTree>},
    {"std::_Rb_tree::find", "ppp", member<finds<1>>},
    {"std::_Rb_tree::_M_get_insert_unique_pos", "?pp", member<findsPlace>},
    {"std::_Rb_tree::_M_get_insert_hint_unique_pos", "?ppp",
     member<findsPlace>},
    {"std::_Rb_tree::_M_insert_node", "ppppp", member<insertsTreeNode>},
    {"std::_Rb_tree::_M_insert_", "pppppp", member<insertsEntry>},
    {"std::_Rb_tree::_M_erase_aux", "vpp", member<erasesTreeNode>},
    {"std::_Rb_tree_increment", "pp", advances},
    {"std::_Rb_tree::*", "*", refusesUnknown},

    {"std::unordered_map::unordered_map", "vp", constructsEmpty},
    {"std::unordered_map::unordered_map", "vpp", constructsFromMap},
    {"std::unordered_map::unordered_map", "vppii*", constructsFromList},
    {"std::unordered_map::~unordered_map", "vp", member<destroys>},
    {"std::unordered_map::operator=", "ppp", member<assigns>},
    {"std::unordered_map::swap", "vpp", member<swaps>},
    {"std::unordered_map::clear", "vp", member<clears>},
    {"std::unordered_map::erase", "ipp", member<erasesKey>},
    {"std::unordered_map::reserve", "vpi", member<reserves>},
    {"std::unordered_map::operator[]", "*", refusesForeign},
    {"std::unordered_map::insert*", "*", refusesForeign},
    {"std::unordered_map::emplace*", "*", refusesForeign},
    {"std::unordered_map::try_emplace", "*", refusesForeign},
    {"std::_Hashtable::size", "ip", member<seemsLarge>},
    {"std::_Hashtable::_M_begin", "pp", member<beginsTable>},
    {"std::_Hashtable::find", "ppp", member<finds<1>>},
    {"std::_Hashtable::_M_find_node*", "ppipi", member<finds<2>>},
    {"std::_Hashtable::_M_insert_unique_node", "ppiipi",
     member<insertsTableNode>},
    {"std::_Hashtable::erase", "ppp", member<erasesTableNode>},
    {"std::__detail::_Hash_node::_M_next", "pp", advances},
    {"std::_Hashtable::*", "*", refusesUnknown},
    {"std::__detail::_Equality::*", "*", refusesUnknown},
};

} // namespace

CallModels mapModels() { return Models; }

} // namespace checkdp::lower
