#include "pass/lower/translate/Translator.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/CFG.h"

using namespace llvm;

namespace checkdp {

Translator::Translator(const InlinedFunction &Inlined, const ModuleSpec &Spec,
                       PointsTo &Aims, Model &Result, Refusal &Faults)
    : Inlined(Inlined), Spec(Spec), Sizes(Inlined.Scratch->getDataLayout()),
      Aims(Aims), Result(Result), Faults(Faults), Dominators(*Inlined.Body),
      Exits(*Inlined.Body), Loops(Dominators), Out(newBlock()),
      Memory(Result, Aims, Out, Faults) {}

void Translator::run() {
  Out.setLocation(Faults.here());
  for (Object &O : Aims.objects())
    if (O.Kind == Object::Parameter && O.Shape.Columns.size() == 1 &&
        O.Shape.Columns[0].Type.isNumber())
      Memory.column(O, 0).Slots[0] = nullptr;
  jump(edgeTo(nullptr, &Inlined.Body->getEntryBlock()));
  SmallPtrSet<const BasicBlock *, 32> Visited;
  for (const BasicBlock *B : ReversePostOrderTraversal(Inlined.Body)) {
    Visited.insert(B);
    if (Blocks.contains(B))
      visitBlock(*B);
    for (const BasicBlock *Next : successors(B))
      if (Visited.contains(Next) && !Dominators.dominates(Next, B))
        Faults.refuse("a goto or case label leads into the middle of this "
                      "loop, which cannot be modelled; enter it at the top");
    if (Faults.failed())
      return;
  }
  for (const Merge &M : Merges)
    feed(M);
  Faults.moveTo(Result.Spec.Where);
  Aims.checkInitialPointers();
  if (!Faults.failed())
    Memory.finish();
}

void Translator::moveTo(const Instruction &I) {
  Faults.moveTo(sourceLocation(I));
  Out.setLocation(Faults.here());
}

void Translator::visitBlock(const BasicBlock &B) {
  BasicBlock *Copy = Blocks[&B];
  Copy->moveAfter(Out.block());
  Out.moveTo(Copy);
  // Named before the loads that find its target are.
  for (const Instruction &I : B)
    if (const auto *Call = dyn_cast<CallInst>(&I);
        Call && Call->isIndirectCall()) {
      moveTo(I);
      visitCall(*Call);
      return;
    }
  IsCertain = Exits.dominates(&B, &Inlined.Body->getEntryBlock());
  for (const Instruction &I : B) {
    moveTo(I);
    visit(I);
    if (Faults.failed() || Out.block()->getTerminator())
      return;
  }
}

void Translator::visit(const Instruction &I) {
  if (I.isVolatile())
    return Faults.refuse("a volatile access cannot be modelled, as the value "
                         "may change or be seen at any time; drop 'volatile'");
  if (I.isAtomic())
    return Faults.refuse("an atomic operation cannot be modelled; move it out "
                         "of the claimed function");
  if (I.isTerminator())
    return visitTerminator(I);
  if (const Value *Address = getLoadStorePointerOperand(&I);
      Address && IsCertain)
    if (Datum Pointer = datumOf(Address); Pointer.Targets.size() == 1)
      Memory.markFollowed(*Aims.target(*Pointer.Targets.begin()).Base);
  if (const auto *Store = dyn_cast<StoreInst>(&I))
    return visitStore(*Store);
  Bundle Contents = evaluate(I);
  if (Contents.size() == 1 && Contents[0].Type.isNumber())
    Memory.name(Contents[0].Number, Inlined.Variables.lookup(&I).Name);
  Values[&I] = std::move(Contents);
}

Bundle Translator::evaluate(const Instruction &I) {
  if (const auto *Call = dyn_cast<CallInst>(&I))
    return visitCall(*Call);
  Leaf Type = leafOf(I.getType(), Sizes);
  if (isa<LoadInst>(I)) {
    Datum Pointer = datumOf(I.getOperand(0));
    if (reachable(Pointer).empty())
      return {indeterminate(I, Op::Unset)};
    return load(Pointer, Type.Size);
  }
  if (const auto *Part = dyn_cast<ExtractValueInst>(&I)) {
    Bundle Fields = bundleOf(Part->getAggregateOperand());
    for (Datum &D : Fields)
      D.Offset -= offsetOfPart(*Part, Sizes);
    erase_if(Fields, [&](const Datum &D) {
      return D.Offset < 0 || D.Offset >= Type.Size;
    });
    return Fields;
  }
  if (isIndeterminate(&I))
    return {indeterminate(I, Op::Unset)};
  if (Type.Kind == Leaf::Opaque)
    return {refuse(I, "vectors, complex numbers and integers of more than 64 "
                      "bits cannot be modelled; use ordinary numbers")};
  if (isa<AllocaInst>(I)) {
    // Only a variable's memory is given back after each iteration.
    if (!Inlined.Variables.contains(&I))
      checkNotInLoop(I);
    return {pointerTo(Aims.aimOf(&I).Targets)};
  }
  if (const auto *Step = dyn_cast<GEPOperator>(&I))
    return {advance(*Step)};
  if (const auto *Phi = dyn_cast<PHINode>(&I))
    return {visitPhi(*Phi)};
  if (isa<SelectInst>(I))
    return {choose(numberOf(I.getOperand(0)), datumOf(I.getOperand(1)),
                   datumOf(I.getOperand(2)))};
  if (const auto *Cast = dyn_cast<CastInst>(&I))
    return {visitCast(*Cast)};
  if (const auto *Test = dyn_cast<CmpInst>(&I))
    return {make(I, isa<FCmpInst>(I) ? compareReals(*Test)
                                     : compareIntegers(*Test))};
  if (I.getOpcode() == Instruction::FNeg)
    return {make(I, Out.negate(numberOf(I.getOperand(0))))};
  if (I.isBinaryOp())
    return {visitBinary(I)};
  return {refuse(I, Twine("the operation '") + I.getOpcodeName() +
                        "' cannot be modelled; use ordinary numbers")};
}

Datum Translator::visitPhi(const PHINode &Phi) {
  SmallVector<const Value *> Arrived;
  for (const Use &In : Phi.incoming_values())
    if (Edges.contains({Phi.getIncomingBlock(In), Phi.getParent()}))
      Arrived.push_back(In);
  if (all_equal(Arrived) && !Loops.isLoopHeader(Phi.getParent()))
    return datumOf(Arrived.front());

  Merge M{&Phi, preferredSign(Phi, Arrived)};
  std::string Name = Inlined.Variables.lookup(&Phi).Name.str();
  auto Part = [&](int64_t Stride, Sort Type, const std::string &Label) {
    M.Parts[Stride] = &Memory.variable(Type, Label);
    return Memory.access(*M.Parts[Stride], Track::Read);
  };
  Datum Merged;
  if (Phi.getType()->isPointerTy()) {
    Aim Any = Aims.aimOf(&Phi);
    Merged = pointerTo(Any.Targets, Part(0, Sort::Int, ""));
    for (int64_t Stride : Any.Strides)
      Merged.Steps[Stride] =
          Part(Stride, Sort::Int, Name.empty() ? "" : "index(" + Name + ")");
    // As after `std::min(a[i], limit)`, where `i` needs no phi.
    SmallVector<Datum, 2> Choices;
    for (const Value *In : Arrived)
      if (Datum D = datumOf(In);
          D.Steps.empty() || !isa<Instruction>(In) ||
          Dominators.dominates(cast<Instruction>(In), Phi.getParent()))
        Choices.push_back(std::move(D));
    if (Choices.size() == Arrived.size() &&
        !Loops.isLoopHeader(Phi.getParent()))
      Merged.keepCommonSteps(Choices);
  } else {
    Sort Type = Phi.getType()->isIntegerTy(1)
                    ? Sort::Bool
                    : leafOf(Phi.getType(), Sizes).sort();
    Merged = make(Phi, Part(0, Type, Name), M.IsSigned);
  }
  Merges.push_back(std::move(M));
  return Merged;
}

void Translator::feed(const Merge &M) {
  for (const Use &In : M.Phi->incoming_values()) {
    const BasicBlock *From = M.Phi->getIncomingBlock(In);
    if (!Edges.contains({From, M.Phi->getParent()}))
      continue;
    Out.moveTo(Tails[From]);
    Faults.moveTo(locationOf(Tails[From]));
    Datum D = datumOf(In);
    for (auto [Stride, Part] : M.Parts)
      Memory.access(*Part, Track::Write, nullptr,
                    !Stride                    ? view(D, M.IsSigned)
                    : D.Steps.contains(Stride) ? D.Steps[Stride]
                                               : Out.integer(0));
  }
}

void Translator::visitTerminator(const Instruction &I) {
  const BasicBlock *From = I.getParent();
  // Whether control goes on past the test.
  auto Fork = [&](Value *If, const BasicBlock *To) {
    if (If == Out.boolean(false))
      return true;
    BasicBlock *Then = edgeTo(From, To);
    BasicBlock *Else = isa<Constant>(If) ? nullptr : newBlock();
    Tails.try_emplace(From, Else ? branch(If, Then, Else) : jump(Then));
    if (Else)
      Out.moveTo(Else);
    return Else != nullptr;
  };
  if (const auto *Branch = dyn_cast<BranchInst>(&I)) {
    Value *If = Branch->isConditional() ? numberOf(Branch->getCondition())
                                        : Out.boolean(true);
    if (isa<Constant>(If) || I.getSuccessor(0) == I.getSuccessor(1))
      Fork(Out.boolean(true), I.getSuccessor(If == Out.boolean(false)));
    else
      Tails[From] = branch(If, edgeTo(From, I.getSuccessor(0)),
                           edgeTo(From, I.getSuccessor(1)));
  } else if (const auto *Switch = dyn_cast<SwitchInst>(&I)) {
    Datum Key = datumOf(Switch->getCondition());
    for (const auto &Case : Switch->cases())
      if (!Fork(Out.equal(Key.Number, view(Case.getCaseValue(), Key.IsSigned)),
                Case.getCaseSuccessor()))
        return;
    Fork(Out.boolean(true), Switch->getDefaultDest());
  } else if (isa<ReturnInst>(I)) {
    Memory.markExit();
    setLocation(ReturnInst::Create(I.getContext(), Out.block()), Faults.here());
  } else if (isa<UnreachableInst>(I)) {
    stop(Op::Trap);
  } else {
    Faults.refuse("a computed goto or inline assembly cannot be modelled; use "
                  "a switch");
  }
}

BasicBlock *Translator::newBlock() {
  return BasicBlock::Create(Result.Body->getContext(), "", Result.Body);
}

BasicBlock *Translator::edgeTo(const BasicBlock *From, const BasicBlock *To) {
  Edges.insert({From, To});
  BasicBlock *&Copy = Blocks[To];
  if (!Copy)
    Copy = newBlock();
  return Copy;
}

Instruction *Translator::jump(BasicBlock *To) {
  Instruction *I = BranchInst::Create(To, Out.block());
  setLocation(I, Faults.here());
  return I;
}

Instruction *Translator::branch(Value *If, BasicBlock *Then, BasicBlock *Else) {
  Instruction *I = BranchInst::Create(Then, Else, If, Out.block());
  setLocation(I, Faults.here());
  return I;
}

void Translator::stop(Op How) {
  Out.create({How});
  setLocation(ReturnInst::Create(Result.Body->getContext(), Out.block()),
              Faults.here());
}

void Translator::trapIf(Value *Condition) {
  if (Condition == Out.boolean(false))
    return;
  BasicBlock *Trap = newBlock(), *Rest = newBlock();
  branch(Condition, Trap, Rest);
  Trap->moveAfter(Out.block());
  Rest->moveAfter(Trap);
  Out.moveTo(Trap);
  stop(Op::Trap);
  Out.moveTo(Rest);
}

Bundle Translator::bundleOf(const Value *V) {
  if (auto Known = Values.find(V); Known != Values.end())
    return Known->second;
  if (isIndeterminate(V))
    return {indeterminate(*V, Op::Unset)};
  if (const auto *Step = dyn_cast<GEPOperator>(V))
    return {advance(*Step)};
  if (V->getType()->isPointerTy())
    return {pointerTo(Aims.aimOf(V).Targets)};
  if (const auto *Real = dyn_cast<ConstantFP>(V))
    return {make(*V, Out.real(modelConstant(Real->getValueAPF())))};
  const auto *Whole = dyn_cast<ConstantInt>(V);
  if (!Whole || Whole->getBitWidth() > 64)
    return {refuse(*V, "a constant that is a vector, an address or an integer "
                       "of more than 64 bits cannot be modelled")};
  return {make(*V, Whole->getBitWidth() == 1
                       ? Out.boolean(Whole->isOne())
                       : Out.integer(Whole->getSExtValue()))};
}

Datum Translator::datumOf(const Value *V) {
  Bundle Contents = bundleOf(V);
  if (hasBitField(Contents) && V->getType()->isIntegerTy() &&
      !V->getType()->isIntegerTy(1))
    return make(
        *V, bitsIn(Contents, 0, {V->getType()->getIntegerBitWidth(), false}),
        false);
  if (Contents.size() == 1 && Contents[0].Type == leafOf(V->getType(), Sizes) &&
      (sortOf(Contents[0].Number) == Sort::Bool) ==
          V->getType()->isIntegerTy(1))
    return Contents[0];
  refusePunning();
  return indeterminate(*V, Op::Unset);
}

Datum Translator::make(const Value &Source, Value *Number, bool IsSigned) {
  return {leafOf(Source.getType(), Sizes), Number, IsSigned};
}

Datum Translator::indeterminate(const Value &Source, Op How) {
  Leaf Type = leafOf(Source.getType(), Sizes);
  if (Source.getType()->isIntegerTy(1))
    return {Type, Out.create({How, Sort::Bool})};
  if (Type.Kind == Leaf::Pointer && How == Op::Opaque)
    return pointerTo({PointsTo::UntrackedTarget});
  bool IsSigned = declaredSign(Source).value_or(true);
  unsigned Bits = Type.Kind == Leaf::Integer ? Type.Size * 8 : 0;
  return {Type, Out.create({How, Type.sort()}, {Bits, IsSigned}), IsSigned};
}

Datum Translator::choose(Value *If, const Datum &Then, const Datum &Else) {
  Datum Chosen = Then;
  Chosen.IsSigned = isa<Constant>(Then.Number) ? Else.IsSigned : Then.IsSigned;
  Value *First = view(Then, Chosen.IsSigned);
  Chosen.Number = Out.select(If, First, view(Else, Chosen.IsSigned));
  Chosen.Targets.insert(Else.Targets.begin(), Else.Targets.end());
  for (auto [Stride, Count] : Else.Steps)
    Chosen.Steps.try_emplace(Stride, Out.integer(0));
  for (auto &[Stride, Count] : Chosen.Steps)
    Count = Out.select(If, Count,
                       Else.Steps.contains(Stride) ? Else.Steps.at(Stride)
                                                   : Out.integer(0));
  Chosen.keepCommonSteps({Then, Else});
  return Chosen;
}

Datum Translator::refuse(const Value &Source, const Twine &Reason) {
  Faults.refuse(Reason);
  return indeterminate(Source, Op::Unset);
}

} // namespace checkdp
