#include "pass/lower/memory/PointsTo.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace checkdp {
namespace {

constexpr size_t MaxTargets = 64;

bool hasPointers(const Object &O) {
  return any_of(O.Shape.Columns,
                [](const Column &C) { return C.Type.Kind == Leaf::Pointer; });
}

/// Whether it is the temporary in which a struct changes into registers.
bool isCoercion(const AllocaInst &A) {
  auto *Struct = dyn_cast<StructType>(A.getAllocatedType());
  return (!Struct || Struct->isLiteral()) && !A.isArrayAllocation() &&
         any_of(A.users(), IsaPred<MemCpyInst>) &&
         all_of(A.users(), [](const User *U) {
           const auto *Step = dyn_cast<GetElementPtrInst>(U);
           return Step ? Step->getSourceElementType()->isStructTy()
                       : isa<MemCpyInst, LoadInst, StoreInst>(U);
         });
}

/// With `IsDeep`, also those that their own initialisers lead to.
void addGlobalsIn(const Constant *C, bool IsDeep,
                  SetVector<const GlobalVariable *> &Into) {
  const auto *G = dyn_cast_or_null<GlobalVariable>(C);
  if (!C || (G ? !Into.insert(G) || !IsDeep : isa<Function>(C)))
    return;
  for (const Value *Part : C->operand_values())
    addGlobalsIn(dyn_cast<Constant>(Part), IsDeep, Into);
}

/// Clang gives a constant address in bytes, which then look like a subscript of
/// the array of characters that a global may start with.
bool leavesText(const Target &From, const Column &Text, int64_t Bytes) {
  int64_t Extent = Text.Dimensions.back().Extent;
  return Extent && Bytes >= Extent &&
         From.Base->Shape.columnAt(From.Anchor + Bytes);
}

/// Clang types a table that is only partly initialised as a struct of its rows.
Type *usedTypeOf(const GlobalVariable &G, const DataLayout &Sizes) {
  Type *Own = G.getValueType();
  for (const User *U : G.users()) {
    Type *Used = nullptr;
    if (const auto *Step = dyn_cast<GEPOperator>(U))
      Used = Step->getSourceElementType();
    else if (const auto *Copy = dyn_cast<MemCpyInst>(U))
      if (const auto *To = dyn_cast<AllocaInst>(Copy->getRawDest()))
        Used = To->getAllocatedType();
    if (Used && Own->isStructTy() && cast<StructType>(Own)->isLiteral() &&
        Own->isSized() && Used->isAggregateType() &&
        Sizes.getTypeAllocSize(Used) == Sizes.getTypeAllocSize(Own))
      return Used;
  }
  return Own;
}

Type *storedType(Leaf L, LLVMContext &Context) {
  if (L.Kind == Leaf::Pointer)
    return PointerType::get(Context, 0);
  if (L.Kind != Leaf::Real)
    return Type::getIntNTy(Context, L.Size * 8);
  if (L.Size == sizeof(float))
    return Type::getFloatTy(Context);
  return L.Size == sizeof(double) ? Type::getDoubleTy(Context) : nullptr;
}

} // namespace

bool Object::mayBeUsedWhole() const {
  const auto *G = dyn_cast_or_null<GlobalVariable>(Origin);
  return !G || !IsDeclared || G->hasAttribute(WholeAttribute);
}

Constant *Object::initialValue(const Column &C, int64_t Index) const {
  const auto *G = dyn_cast_or_null<GlobalVariable>(Origin);
  if (!G || !G->hasDefinitiveInitializer())
    return nullptr;
  auto *Whole = const_cast<llvm::Constant *>(G->getInitializer());
  const DataLayout &Sizes = G->getParent()->getDataLayout();
  APInt Offset(64, C.offsetOf(Index));
  if (Type *T = storedType(C.Type, G->getContext())) {
    llvm::Constant *Stored = ConstantFoldLoadFromConst(Whole, T, Offset, Sizes);
    auto *Bits = dyn_cast_or_null<ConstantInt>(Stored);
    return Bits && C.FirstBit
               ? ConstantInt::get(T, Bits->getValue().lshr(*C.FirstBit))
               : Stored;
  }
  // The format of a `long double` is the target's, so the initializer tells.
  Type *T = Whole->getType();
  for (const APInt &I : drop_begin(Sizes.getGEPIndicesForOffset(T, Offset)))
    Whole = Whole ? Whole->getAggregateElement(I.getZExtValue()) : nullptr;
  return dyn_cast_or_null<ConstantFP>(Whole);
}

bool isAllocation(const CallInst &Call) {
  const Function *F = Call.getCalledFunction();
  return F && Call.getType()->isPointerTy() &&
         is_contained({"malloc", "calloc", "_Znwm", "_Znam"}, F->getName());
}

bool isErrno(const CallInst &Call) {
  const Function *F = Call.getCalledFunction();
  return F && Call.getType()->isPointerTy() &&
         F->getName() == "__errno_location";
}

int64_t offsetOfPart(const ExtractValueInst &Part, const DataLayout &Sizes) {
  Type *Index = Type::getInt32Ty(Part.getContext());
  SmallVector<Value *> Path{ConstantInt::get(Index, 0)};
  for (unsigned I : Part.indices())
    Path.push_back(ConstantInt::get(Index, I));
  return Sizes.getIndexedOffsetInType(Part.getAggregateOperand()->getType(),
                                      Path);
}

PointsTo::PointsTo(const InlinedFunction &Inlined, const ModuleSpec &Spec,
                   const ClaimSpec &Claim, Refusal &Faults)
    : Inlined(Inlined), Spec(Spec), Sizes(Inlined.Scratch->getDataLayout()),
      Faults(Faults) {
  addObject(Object::Null, nullptr);
  addObject(Object::Untracked, nullptr);
  addArguments(Claim);
  ReversePostOrderTraversal<const Function *> Order(Inlined.Body);
  do {
    Changed = false;
    for (const BasicBlock *B : Order)
      for (const Instruction &I : *B)
        if (!Faults.failed())
          visit(I);
  } while (Changed);
}

/// The memory behind a global pointer is taken to overlap nothing, which its
/// initialiser may show to be false.
void PointsTo::checkInitialPointers() {
  SmallPtrSet<const GlobalVariable *, 4> Taken;
  for (const Object &O : Objects)
    for (auto [Handle, Pointee] : O.Pointees) {
      SetVector<const GlobalVariable *> Reached;
      addGlobalsIn(O.initialValue(O.Shape.Columns[Handle.first], Handle.second),
                   !Pointee->Pointees.empty(), Reached);
      for (const GlobalVariable *G : Reached)
        if (!G->isConstant() &&
            (Cargoes.contains(G) || !Taken.insert(G).second))
          refuseAlias(O, *G);
    }
}

void PointsTo::checkReleasedPointers(const Object &O, const Column &C) {
  SetVector<const GlobalVariable *> Reached;
  for (int64_t K = 0; K < std::min(C.numCells(), MaxCells); ++K)
    addGlobalsIn(O.initialValue(C, K), /*IsDeep=*/true, Reached);
  for (const GlobalVariable *G : Reached)
    if (!G->isConstant() && Cargoes.contains(G))
      refuseAlias(O, *G);
}

void PointsTo::refuseAlias(const Object &Holder, const GlobalVariable &G) {
  Faults.refuse("a pointer in '" + Holder.Root.Root +
                "' starts out aimed at '" + demangle(G.getName()) +
                "', which is also reached in another way; that cannot "
                "be modelled, so make the pointer const or use an index");
}

Object &PointsTo::addObject(Object::KindType Kind, const Value *Origin) {
  Object &O = Objects.emplace_back();
  O.Kind = Kind;
  O.Id = Objects.size() - 1;
  O.Origin = Origin;
  TargetId Start = targetAt(O);
  if (Origin)
    Cargoes[Origin][0].Targets = {Start};
  return O;
}

TargetId PointsTo::targetAt(Object &O, int64_t Anchor, int64_t Span) {
  auto [It, IsNew] =
      TargetIds.try_emplace({O.Id, Anchor, Span}, Targets.size());
  if (IsNew)
    Targets.push_back({&O, Anchor, Span});
  return It->second;
}

void PointsTo::addArguments(const ClaimSpec &Claim) {
  for (auto [I, Parameter] : enumerate(Claim.Parameters)) {
    Object &O = addObject(Object::Parameter, Inlined.Body->getArg(I));
    O.Root = {Place::Parameter, Parameter.Name};
    O.Shape = Layout::of(Spec, Parameter.Type, false);
  }
  Object &O =
      addObject(Object::Result, Inlined.Body->getArg(Claim.Parameters.size()));
  O.Root = {Place::Result, "return"};
  O.Shape = Layout::of(Spec, Claim.Result, false);
}

Object &PointsTo::addGlobal(const GlobalVariable &G) {
  bool IsConstant = G.isConstant() && G.hasDefinitiveInitializer();
  Object &O = addObject(IsConstant ? Object::Constant : Object::Global, &G);
  auto Declared = find_if(Spec.Globals, [&](const GlobalSpec &Candidate) {
    return Candidate.Symbol == G.getName();
  });
  if (Declared == Spec.Globals.end()) {
    O.Root = {Place::Global, G.getName().str()};
    O.Shape = Layout::of(usedTypeOf(G, Sizes), Sizes, false);
  } else {
    O.Root = {Declared->IsStaticLocal ? Place::StaticLocal : Place::Global,
              Declared->Name};
    O.Shape = Layout::of(Spec, Declared->Type, false);
    O.IsDeclared = true;
  }
  if (IsConstant)
    addConstantPointers(O);
  return O;
}

void PointsTo::addConstantPointers(Object &O) {
  for (auto [I, C] : enumerate(O.Shape.Columns)) {
    if (C.Type.Kind != Leaf::Pointer)
      continue;
    Aim &Contents = O.Contents[I];
    for (int64_t K = 0; K < std::min(C.numCells(), MaxCells); ++K) {
      Constant *Pointer = O.initialValue(C, K);
      Aim One = Pointer ? aimOf(Pointer) : Aim{{UntrackedTarget}};
      Contents.Targets.merge(One.Targets);
      Contents.Strides.merge(One.Strides);
    }
  }
}

void PointsTo::addErrno(const CallInst &Call) {
  // One object for all the calls, which their callee stands for.
  const Function *Key = Call.getCalledFunction();
  if (!Cargoes.contains(Key)) {
    Object &O = addObject(Object::Global, Key);
    O.Root = {Place::Global, "errno"};
    O.Shape = Layout::of(Type::getInt32Ty(Call.getContext()), Sizes, false);
  }
  merge(Cargoes[&Call][0], aimOf(Key));
}

void PointsTo::addLocal(const Instruction &I) {
  if (Cargoes.contains(&I))
    return;
  Object &O = addObject(Object::Local, &I);
  O.Root.Root = Inlined.Variables.lookup(&I).Name;
  O.HasShape = false;
  const auto *A = dyn_cast<AllocaInst>(&I);
  if (A && (Inlined.Variables.contains(A) || !isCoercion(*A)))
    shapeLocal(O, A->getAllocatedType(), A->isArrayAllocation());
}

void PointsTo::shapeLocal(Object &O, Type *T, bool Repeated) {
  const DIType *Declared = Inlined.Variables.lookup(O.Origin).Type;
  O.Shape = Layout::of(T, Sizes, Repeated);
  bool IsHeap = isa<CallInst>(O.Origin);
  O.Shape.describe(IsHeap ? pointeeType(Declared) : Declared, IsHeap);
  O.HasShape = Changed = true;
}

void PointsTo::shapeByUse(const Value *Pointer, Type *T) {
  for (TargetId Id : aimOf(Pointer).Targets)
    if (Object &O = *Targets[Id].Base; !O.HasShape && isa<CallInst>(O.Origin))
      shapeLocal(O, T, true);
}

void PointsTo::shapeByCopy(const Value *Pointer, const Value *Partner,
                           int64_t Bytes) {
  if (!isa<AllocaInst>(Pointer))
    return;
  Object &O = *Targets[*aimOf(Pointer).Targets.begin()].Base;
  for (TargetId Id : aimOf(Partner).Targets) {
    const Layout &Model = Targets[Id].Base->Shape;
    if (O.HasShape || Model.Columns.empty())
      continue;
    for (const Cell &C : Model.cellsIn(Targets[Id].Anchor, Bytes)
                             .value_or(std::vector<Cell>())) {
      const Column &Like = Model.Columns[C.Column];
      O.Shape.Columns.push_back(
          {C.Offset, Like.Type, {}, {}, Like.Range, nullptr, Like.FirstBit});
    }
    O.Shape.Size = Bytes;
    O.HasShape = Changed = true;
  }
}

Aim PointsTo::aimOf(const Value *Pointer) {
  if (auto Known = Cargoes.find(Pointer); Known != Cargoes.end())
    return Known->second[0];
  if (!isa<Constant>(Pointer) || isa<UndefValue>(Pointer))
    return {};
  if (isa<ConstantPointerNull>(Pointer))
    return {{NullTarget}};
  if (const auto *G = dyn_cast<GlobalVariable>(Pointer))
    return {{targetAt(addGlobal(*G))}};
  if (const auto *Step = dyn_cast<GEPOperator>(Pointer))
    return moved(*Step);
  return {{UntrackedTarget}};
}

std::optional<size_t> PointsTo::countVariables(const Aim &Pointer) const {
  if (!Pointer.Strides.empty())
    return std::nullopt;
  return count_if(Pointer.Targets, [&](TargetId Id) {
    return Id != NullTarget && Targets[Id].Base->Kind != Object::Constant;
  });
}

Route PointsTo::routeOf(const GEPOperator &Step) {
  if (auto Known = Routes.find(&Step); Known != Routes.end())
    return Known->second;
  std::optional<Target> Sample;
  for (TargetId Id : aimOf(Step.getPointerOperand()).Targets)
    if (!Sample && Id > UntrackedTarget)
      Sample = Targets[Id];
  Route Way;
  // Clang leaves out the step to a global's first field, but not its type.
  if (Type *Source = Step.getSourceElementType();
      Sample && !Sample->Span && Sample->Base->mayBeUsedWhole() &&
      isa<Constant>(Step.getPointerOperand()) && Source->isArrayTy() &&
      Step.hasIndices() && isa<Constant>(Step.getOperand(1)) &&
      cast<Constant>(Step.getOperand(1))->isNullValue())
    Way.Span = int64_t(Sizes.getTypeAllocSize(Source));
  for (auto It = gep_type_begin(Step); It != gep_type_end(Step); ++It) {
    auto *Fixed = dyn_cast<ConstantInt>(It.getOperand());
    if (StructType *Struct = It.getStructTypeOrNull()) {
      Way.Shift += int64_t(Sizes.getStructLayout(Struct)->getElementOffset(
          Fixed->getZExtValue()));
      Way.Span = int64_t(Sizes.getTypeAllocSize(It.getIndexedType()));
      continue;
    }
    auto Stride = int64_t(It.getSequentialElementStride(Sizes));
    if (!Stride || (Fixed && Fixed->isZero()))
      continue;
    // A constant step that follows no array, as to a base class, is a field.
    const Column *There =
        Sample ? Sample->Base->Shape.columnAt(Sample->Anchor + Way.Shift)
               : nullptr;
    if (Fixed && Fixed->getValue().isSignedIntN(24) && There &&
        (There->dimensionFor(Stride)
             ? isa<Constant>(Step) && Stride == 1 &&
                   leavesText(*Sample, *There,
                              Way.Shift + Fixed->getSExtValue())
             : Stride != Sample->Base->Shape.Size))
      Way.Shift += Fixed->getSExtValue() * Stride;
    else
      Way.Subscripts.emplace_back(It.getOperand(), Stride);
  }
  if (Sample)
    Routes[&Step] = Way;
  return Way;
}

TargetId PointsTo::follow(TargetId From, const Route &Way) {
  if (From <= UntrackedTarget)
    return From;
  Target T = Targets[From];
  int64_t Span = Way.Shift ? 0 : T.Span;
  return targetAt(*T.Base, T.Anchor + Way.Shift, Way.Span ? Way.Span : Span);
}

Aim PointsTo::moved(const GEPOperator &Step) {
  Aim From = aimOf(Step.getPointerOperand());
  Route Way = routeOf(Step);
  Aim To{{}, From.Strides};
  for (TargetId Id : From.Targets)
    To.Targets.insert(follow(Id, Way));
  for (auto [Index, Stride] : Way.Subscripts)
    To.Strides.insert(Stride);
  return To;
}

Aim PointsTo::contentsOf(Object &O, const Cell &C, bool IsFixed) {
  if (!O.isInput())
    return O.Contents[C.Column];
  const Column &Holder = O.Shape.Columns[C.Column];
  if (!IsFixed && !Holder.Dimensions.empty())
    return {{UntrackedTarget}};
  Object *&Pointee = O.Pointees[{C.Column, C.Index}];
  if (!Pointee) {
    Pointee = &addObject(Object::Pointee, nullptr);
    Pointee->Parent = &O;
    Pointee->Handle = C;
    if (Holder.Declared)
      Pointee->Shape = Layout::of(Spec, Holder.Declared->Element, true);
  }
  return {{targetAt(*Pointee)}};
}

void PointsTo::merge(Aim &Into, const Aim &More) {
  size_t Before = Into.Targets.size() + Into.Strides.size();
  Into.Targets.insert(More.Targets.begin(), More.Targets.end());
  Into.Strides.insert(More.Strides.begin(), More.Strides.end());
  Changed |= Into.Targets.size() + Into.Strides.size() != Before;
}

PointsTo::Cargo PointsTo::cargoOf(const Value *V) {
  if (V->getType()->isPointerTy())
    return {{0, aimOf(V)}};
  auto Known = Cargoes.find(V);
  return Known == Cargoes.end() ? Cargo() : Known->second;
}

PointsTo::Cargo PointsTo::load(const Aim &From, int64_t Bytes) {
  Cargo Pointers;
  bool WasChanged = Changed;
  for (TargetId Id : From.Targets) {
    Target T = Targets[Id];
    if (!hasPointers(*T.Base))
      continue;
    for (const Cell &C :
         T.Base->Shape.cellsIn(T.Anchor, Bytes).value_or(std::vector<Cell>()))
      if (T.Base->Shape.Columns[C.Column].Type.Kind == Leaf::Pointer)
        merge(Pointers[C.Offset], contentsOf(*T.Base, C, From.Strides.empty()));
  }
  Changed = WasChanged;
  return Pointers;
}

void PointsTo::store(const Aim &To, const Cargo &Pointers) {
  for (TargetId Id : To.Targets) {
    Object &O = *Targets[Id].Base;
    for (const auto &[Offset, Pointer] : Pointers)
      if (const Column *C = O.Shape.columnAt(Targets[Id].Anchor + Offset))
        merge(O.Contents[C - O.Shape.Columns.data()], Pointer);
  }
}

void PointsTo::addNulls(const Value *Cleared) {
  for (TargetId Id : aimOf(Cleared).Targets) {
    Object &O = *Targets[Id].Base;
    for (auto [I, C] : enumerate(O.Shape.Columns))
      if (C.Type.Kind == Leaf::Pointer && Targets[Id].covers(C))
        merge(O.Contents[I], {{NullTarget}});
  }
}

void PointsTo::visitCall(const CallInst &Call) {
  if (const auto *Copy = dyn_cast<MemTransferInst>(&Call)) {
    const Value *To = Copy->getRawDest(), *From = Copy->getRawSource();
    if (const auto *Length = dyn_cast<ConstantInt>(Copy->getLength())) {
      auto Bytes = int64_t(Length->getLimitedValue(INT32_MAX));
      shapeByCopy(To, From, Bytes);
      shapeByCopy(From, To, Bytes);
      store(aimOf(To), load(aimOf(From), Bytes));
    }
  } else if (isa<MemSetInst>(Call)) {
    addNulls(Call.getArgOperand(0));
  } else if (isAllocation(Call)) {
    addLocal(Call);
    addNulls(&Call);
  } else if (isErrno(Call)) {
    addErrno(Call);
  } else if (Call.getIntrinsicID() == Intrinsic::threadlocal_address) {
    merge(Cargoes[&Call][0], aimOf(Call.getArgOperand(0)));
  } else if (Call.getType()->isPointerTy()) {
    merge(Cargoes[&Call][0], {{UntrackedTarget}});
  }
}

void PointsTo::visit(const Instruction &I) {
  auto Add = [&](const Cargo &Pointers, int64_t Skipped = 0) {
    for (const auto &[Offset, Pointer] : Pointers)
      if (Offset >= Skipped)
        merge(Cargoes[&I][Offset - Skipped], Pointer);
  };
  if (isa<AllocaInst>(I)) {
    addLocal(I);
  } else if (const auto *Step = dyn_cast<GEPOperator>(&I)) {
    shapeByUse(Step->getPointerOperand(), Step->getSourceElementType());
    Add({{0, moved(*Step)}});
  } else if (const auto *Load = dyn_cast<LoadInst>(&I)) {
    shapeByUse(Load->getPointerOperand(), I.getType());
    Add(load(aimOf(Load->getPointerOperand()),
             leafOf(I.getType(), Sizes).Size));
  } else if (const auto *Store = dyn_cast<StoreInst>(&I)) {
    shapeByUse(Store->getPointerOperand(), Store->getValueOperand()->getType());
    store(aimOf(Store->getPointerOperand()), cargoOf(Store->getValueOperand()));
  } else if (const auto *Part = dyn_cast<ExtractValueInst>(&I)) {
    Add(cargoOf(Part->getAggregateOperand()), offsetOfPart(*Part, Sizes));
  } else if (const auto *Call = dyn_cast<CallInst>(&I)) {
    visitCall(*Call);
  } else if (isa<PHINode, SelectInst>(I) && I.getType()->isPointerTy()) {
    for (const Value *In : I.operands())
      Add(cargoOf(In));
  }
  if (isa<PHINode, LoadInst>(I) && I.getType()->isPointerTy() &&
      count_if(aimOf(&I).Targets, [&](TargetId Id) {
        return Targets[Id].Base->Kind != Object::Constant || Targets[Id].Anchor;
      }) > ptrdiff_t(MaxTargets)) {
    Faults.moveTo(sourceLocation(*I.getParent()->getTerminator()));
    Faults.refuse("a pointer here may reach too many objects, as in a linked "
                  "list, which cannot be modelled; keep the data in an array");
  }
}

} // namespace checkdp
