#include "pass/lower/models/TypeInfo.h"
#include "pass/lower/memory/Access.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/IR/Constants.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The library keeps the type_info of these to itself.
struct StandardType {
  StringLiteral Symbol, Base;
};
constexpr StandardType StandardTypes[] = {
    {"_ZTISt9exception", ""},
    {"_ZTISt9bad_alloc", "_ZTISt9exception"},
    {"_ZTISt20bad_array_new_length", "_ZTISt9bad_alloc"},
    {"_ZTISt8bad_cast", "_ZTISt9exception"},
    {"_ZTISt17bad_function_call", "_ZTISt9exception"},
    {"_ZTISt11logic_error", "_ZTISt9exception"},
    {"_ZTISt12domain_error", "_ZTISt11logic_error"},
    {"_ZTISt16invalid_argument", "_ZTISt11logic_error"},
    {"_ZTISt12length_error", "_ZTISt11logic_error"},
    {"_ZTISt12out_of_range", "_ZTISt11logic_error"},
    {"_ZTISt13runtime_error", "_ZTISt9exception"},
    {"_ZTISt11range_error", "_ZTISt13runtime_error"},
    {"_ZTISt14overflow_error", "_ZTISt13runtime_error"},
    {"_ZTISt15underflow_error", "_ZTISt13runtime_error"}};

const StandardType *findStandard(StringRef Symbol) {
  const auto *Found =
      std::ranges::find(StandardTypes, Symbol, &StandardType::Symbol);
  return Found == std::end(StandardTypes) ? nullptr : Found;
}

/// Pointers, pointers to members and `nullptr` convert to one another.
bool isPointer(StringRef Symbol) {
  return Symbol.starts_with("_ZTIP") || Symbol.starts_with("_ZTIM") ||
         Symbol == "_ZTIDn";
}

/// Gathers the ways from a type to one of its bases.
struct BaseSearch {
  Machine &M;
  StringRef Wanted;
  std::vector<int64_t> Offsets;
  bool IsDoubtful = false, HasUnknown = false;

  /// `IsPlain` is false past a base that is virtual or not public.
  void visit(StringRef Symbol, int64_t Offset, bool IsPlain) {
    // The fields after the vtable and the name, and the flags of a base.
    constexpr unsigned SingleBase = 2, FirstOfSeveral = 4, OffsetShift = 8;
    constexpr int64_t VirtualOrPublic = 3, Public = 2;
    M.spend(1);
    if (Symbol == Wanted) {
      IsDoubtful |= !IsPlain;
      return Offsets.push_back(Offset);
    }
    if (const StandardType *Known = findStandard(Symbol))
      return Known->Base.empty() ? void() : visit(Known->Base, Offset, IsPlain);
    const GlobalVariable *Info = M.Annotated.getNamedGlobal(Symbol);
    if (!Info || !Info->hasInitializer()) {
      // The name of a fundamental type is one small letter.
      HasUnknown |= Symbol.size() != StringRef("_ZTIi").size();
      return;
    }
    const Constant &Fields = *Info->getInitializer();
    auto SymbolAt = [&](unsigned K) {
      return Fields.getOperand(K)->stripInBoundsOffsets()->getName();
    };
    if (SymbolAt(0).contains("__si_class_type_info"))
      visit(SymbolAt(SingleBase), Offset, IsPlain);
    else if (SymbolAt(0).contains("__vmi_class_type_info"))
      for (unsigned K = FirstOfSeveral; K + 1 < Fields.getNumOperands();
           K += 2) {
        int64_t Flags =
            cast<ConstantInt>(Fields.getOperand(K + 1))->getSExtValue();
        visit(SymbolAt(K), Offset + (Flags >> OffsetShift),
              IsPlain && (Flags & VirtualOrPublic) == Public);
      }
  }
};

} // namespace

std::optional<int64_t> offsetOfBase(Machine &M, StringRef Derived,
                                    StringRef Base) {
  BaseSearch Search{M, Base};
  Search.visit(Derived, 0, /*IsPlain=*/true);
  // A type that is defined here is no base of one that another file defines.
  const GlobalVariable *Wanted = M.Annotated.getNamedGlobal(Base);
  bool MayBeHidden =
      Search.HasUnknown && !(Wanted && Wanted->hasLocalLinkage());
  if (Search.IsDoubtful || Search.Offsets.size() > 1 ||
      (Search.Offsets.empty() && MayBeHidden) ||
      (Derived != Base && isPointer(Derived) && isPointer(Base)))
    refuse("the conversion from the " + demangle(Derived) + " to the " +
           demangle(Base) +
           " cannot be modelled; use one public base that is not virtual");
  return Search.Offsets.empty() ? std::nullopt
                                : std::optional(Search.Offsets[0]);
}

StringRef standardTypeName(StringRef Symbol) {
  const StandardType *Known = findStandard(Symbol);
  return Known ? StringRef(Known->Symbol) : StringRef();
}

bool castsDynamically(Machine &M, Call &C) {
  auto SymbolOf = [&](const Target &T) {
    const Value *Info = M.object(T.Object).Origin;
    if (!Info)
      refuse(
          "a dynamic_cast of an object whose class is not in sight cannot be "
          "modelled; make the object in the claimed function");
    return Info->getName();
  };
  StringRef Wanted = SymbolOf(C.pointer(2).Targets.front());
  int64_t Word = M.PointerBits / ByteBits;
  return C.gives(byTarget(M, C.pointer(0), [&](const Target &T) -> Bits {
    if (T.Object <= WildObject && !isForeign(T))
      return pointerFrom(M, M.Out.integer(0));
    Datum From = pointerTo(M, T);
    return byTarget(M, loadPointer(M, From), [&](const Target &Table) -> Bits {
      SymbolOf(Table);
      // A vtable has the type, and before it the way to the whole object.
      Datum Type = loadPointer(M, fieldOf(M, pointerTo(M, Table), -Word));
      std::optional<int64_t> ToTop = smallConstant(loadInteger(
          M, fieldOf(M, pointerTo(M, Table), -2 * Word), M.PointerBits, true));
      std::optional<int64_t> Offset =
          offsetOfBase(M, SymbolOf(Type.Targets.front()), Wanted);
      if (!ToTop || !offsetOfBase(M, SymbolOf(Type.Targets.front()),
                                  SymbolOf(C.pointer(1).Targets.front())))
        refuse("this dynamic_cast cannot be modelled; use a virtual function");
      return Offset ? fieldOf(M, From, *ToTop + *Offset)
                    : pointerFrom(M, M.Out.integer(0));
    });
  }));
}

} // namespace checkdp::lower
