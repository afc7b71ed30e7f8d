// The calls that are left after inlining: samplers, intrinsics and the C
// library. Any other callee is refused.

#include "pass/lower/translate/MathLibrary.h"
#include "pass/lower/translate/Translator.h"
#include "llvm/IR/IntrinsicInst.h"
#include <cmath>

using namespace llvm;

namespace checkdp {
namespace {

bool aborts(StringRef Name) {
  return is_contained({"abort", "__assert_fail", "__assert_perror_fail",
                       "__assert", "__assert_rtn", "_ZSt9terminatev",
                       "_ZSt21__glibcxx_assert_failPKciS0_S0_"},
                      Name);
}

std::string whyUnknown(const Function &Callee) {
  StringRef Symbol = Callee.getName();
  std::string Name = "'" + sourceName(Callee) + "'";
  if (Symbol.contains("setjmp") || Symbol.contains("longjmp"))
    return "setjmp and longjmp cannot be modelled; return a status instead";
  if (Symbol == "__cxa_allocate_exception" || Symbol == "__cxa_rethrow" ||
      Symbol.contains("__throw_"))
    return "a throw cannot be modelled; return a status or abort instead";
  if (is_contained({"rand", "random", "drand48", "erand48", "lrand48", "rand_r",
                    "arc4random", "arc4random_uniform", "getrandom"},
                   Symbol))
    return Name + " gives random numbers of no stated distribution; call it "
                  "from a sampler marked DP_UNIFORM, DP_LAPLACE or the like";
  if (Callee.isIntrinsic())
    return "the built-in " + Name + " cannot be modelled; write it out in C";
  return Name + " has no body here and no annotation; include its definition, "
                "or mark it as a sampler or with DP_RELEASE";
}

} // namespace

bool hasSignature(const CallInst &Call, StringRef Letters) {
  auto LetterOf = [](const Type *T) {
    if (T->isIntegerTy())
      return T->isIntegerTy(1) ? 'b' : 'i';
    return T->isVoidTy()            ? 'v'
           : T->isPointerTy()       ? 'p'
           : T->isFloatingPointTy() ? 'r'
                                    : '?';
  };
  std::string Actual(1, LetterOf(Call.getType()));
  for (const Value *V : Call.args())
    Actual += LetterOf(V->getType());
  return Actual == Letters;
}

Bundle Translator::visitCall(const CallInst &Call) {
  if (Call.isInlineAsm())
    return {refuse(Call, "inline assembly cannot be modelled; write it in C")};
  const auto *Callee = dyn_cast<Function>(Call.getCalledOperand());
  if (!Callee || !Callee->isDeclaration())
    return {refuse(Call, "a call through a function pointer or a virtual "
                         "function cannot be modelled; call the function by "
                         "its name")};
  StringRef Name = Callee->getName();
  if (Name.consume_front(SampleMarkerPrefix))
    return {visitSample(Call, Name)};
  if (visitMarker(Call, Name))
    return {};
  if (Callee->isIntrinsic())
    return visitIntrinsic(Call);
  if (!visitRelease(Call, *Callee))
    return visitLibraryCall(Call, *Callee);
  if (Call.doesNotReturn())
    stop(Op::Abort);
  else if (!Call.use_empty())
    return {indeterminate(Call, Op::Opaque)};
  return {};
}

Bundle Translator::visitIntrinsic(const CallInst &Call) {
  if (const auto *Block = dyn_cast<MemIntrinsic>(&Call)) {
    visitBlockOperation(*Block);
    return {};
  }
  if (const auto *Checked = dyn_cast<WithOverflowInst>(&Call))
    return visitChecked(*Checked);
  switch (Call.getIntrinsicID()) {
  case Intrinsic::trap:
  case Intrinsic::debugtrap:
  case Intrinsic::ubsantrap:
    stop(Op::Abort);
    return {};
  case Intrinsic::stacksave:
    return {pointerTo({PointsTo::UntrackedTarget})};
  case Intrinsic::stackrestore:
  case Intrinsic::assume:
  case Intrinsic::prefetch:
  case Intrinsic::donothing:
    return {};
  case Intrinsic::expect:
  case Intrinsic::expect_with_probability:
  case Intrinsic::threadlocal_address:
    return bundleOf(Call.getArgOperand(0));
  case Intrinsic::is_constant:
    return {make(Call, Out.boolean(false))};
  case Intrinsic::abs:
    return {make(Call, Out.magnitude(view(Call.getArgOperand(0), true)))};
  case Intrinsic::ctpop:
  case Intrinsic::ctlz:
  case Intrinsic::cttz:
    return {make(Call, countBits(Call))};
  case Intrinsic::is_fpclass: {
    auto Classes = cast<ConstantInt>(Call.getArgOperand(1))->getZExtValue();
    return {make(Call, classify(Out, numberOf(Call.getArgOperand(0)),
                                FPClassTest(Classes)))};
  }
  default:
    return {visitMath(
        Call, Intrinsic::getBaseName(Call.getIntrinsicID()).split('.').second)};
  }
}

Bundle Translator::visitLibraryCall(const CallInst &Call,
                                    const Function &Callee) {
  StringRef Name = Callee.getName();
  bool Quits = is_contained({"exit", "_exit", "_Exit", "quick_exit"}, Name) &&
               hasSignature(Call, "vi");
  if (Quits)
    Memory.release(Name.str(), {{{}, view(Call.getArgOperand(0), true)}});
  if (aborts(Name) || Quits) {
    stop(Op::Abort);
    return {};
  }
  if (isAllocation(Call))
    return {visitAllocation(Call)};
  if (is_contained({"free", "_ZdlPv", "_ZdaPv", "_ZdlPvm", "_ZdaPvm"}, Name) &&
      (hasSignature(Call, "vp") || hasSignature(Call, "vpi"))) {
    for (TargetId Id : reachable(datumOf(Call.getArgOperand(0))))
      if (Aims.target(Id).Base->Kind != Object::Local)
        Faults.refuse("freeing the caller's memory cannot be modelled; leave "
                      "that to the caller");
    return {};
  }
  if (is_contained({"abs", "labs", "llabs", "imaxabs"}, Name) &&
      hasSignature(Call, "ii"))
    return {make(Call, Out.magnitude(view(Call.getArgOperand(0), true)))};
  if ((Name == "strlen" && hasSignature(Call, "ip")) ||
      (Name == "strcmp" && hasSignature(Call, "ipp")))
    return {make(Call, scanText(Call))};
  if ((Name == "strcpy" && hasSignature(Call, "ppp")) ||
      (Name == "strncpy" && hasSignature(Call, "pppi"))) {
    copyText(Call);
    return {pointerTo({PointsTo::UntrackedTarget})};
  }
  if (is_contained({"modf", "modff", "modfl"}, Name) &&
      hasSignature(Call, "rrp"))
    return {splitFraction(Call)};
  if (is_contained({"nan", "nanf", "nanl"}, Name) && hasSignature(Call, "rp"))
    return {make(Call, Out.real(NAN))};
  if (isErrno(Call)) {
    if (!all_of(Call.users(), [&](const User *U) {
          return isa<StoreInst>(U) && U->getOperand(0) != &Call;
        }))
      Faults.refuse("reading errno cannot be modelled, as the library may set "
                    "it; test the arguments instead");
    return {pointerTo(Aims.aimOf(&Call).Targets)};
  }
  return {visitMath(Call, Name)};
}

Value *Translator::countBits(const CallInst &Call) {
  Value *Number = view(Call.getArgOperand(0), false), *Count = Out.integer(0);
  Intrinsic::ID Kind = Call.getIntrinsicID();
  for (unsigned K = 0;
       K < Call.getType()->getScalarSizeInBits() && !Faults.failed(); ++K) {
    Value *Weight = Out.integer(mpz_class(1) << K);
    Value *Low = Out.wrap(Number, {K + 1, false});
    Value *Counts = Kind == Intrinsic::ctpop  ? Out.op(Op::Le, {Weight, Low})
                    : Kind == Intrinsic::ctlz ? Out.less(Number, Weight)
                                              : Out.equal(Low, Out.integer(0));
    Count = Out.add(Count, Out.oneIf(Counts));
  }
  return Count;
}

/// The preconditions may rule out the path, as for a throw on a bad argument.
Datum Translator::refuseIfReached(const CallInst &Call, const Twine &Reason) {
  if (IsCertain)
    return refuse(Call, Reason);
  Out.create({Op::Note,
              Sort::None,
              {Out.integer(Faults.postpone(Reason))},
              RefusalNote});
  Datum Unused = indeterminate(Call, Op::Unset);
  stop(Op::Abort);
  return Unused;
}

Datum Translator::splitFraction(const CallInst &Call) {
  Value *Number = numberOf(Call.getArgOperand(0));
  Datum Whole = make(Call, expandMath(Out, "trunc", Number));
  store(datumOf(Call.getArgOperand(1)), Whole.Type.Size, {Whole});
  return make(Call,
              Out.op(Op::Select, {classify(Out, Number, fcInf), Out.real(0),
                                  Out.sub(Number, Whole.Number)}));
}

Datum Translator::visitMath(const CallInst &Call, StringRef Name) {
  SmallVector<Value *> In;
  for (const Value *V : Call.args())
    if (V->getType()->isFloatingPointTy())
      In.push_back(numberOf(V));
    else if (V->getType()->isIntegerTy() && !In.empty())
      In.push_back(Out.toReal(view(V, true)));
  Leaf Type = leafOf(Call.getType(), Sizes);
  Value *Number = Type.isNumber() && In.size() == Call.arg_size()
                      ? expandMath(Out, Name, In)
                      : nullptr;
  if (!Number)
    return refuseIfReached(
        Call, whyUnknown(*cast<Function>(Call.getCalledOperand())));
  if (Type.Kind == Leaf::Integer)
    Number = Out.op(Op::Trunc, Number, {unsigned(Type.Size * 8), true});
  return make(Call, Number);
}

Datum Translator::visitSample(const CallInst &Call, StringRef Name) {
  const Distribution *Noise = findDistribution(Name);
  if (!Noise ||
      !hasSignature(Call, std::string(Noise->numArguments() + 1, 'r')))
    return refuse(Call, "the sampler marker '" + Name + "' is malformed");
  Value *Centre = Noise->Arguments == ArgumentForm::Parameter
                      ? Out.real(0)
                      : numberOf(Call.getArgOperand(0));
  Value *Parameter = numberOf(Call.getArgOperand(Call.arg_size() - 1));
  if (Noise->Arguments == ArgumentForm::LowHigh)
    Parameter = Out.sub(Parameter, Centre);
  Value *Draw = Out.create({Op::Draw,
                            Noise->IsWhole ? Sort::Int : Sort::Real,
                            {Parameter},
                            int(Result.Sites.size())});
  Result.Sites.push_back({Noise, Faults.here()});
  return make(Call, Out.add(Centre, Noise->IsWhole ? Out.toReal(Draw) : Draw));
}

void Translator::checkNotInLoop(const Instruction &Allocation) {
  if (Loops.getLoopFor(Allocation.getParent()))
    Faults.refuse("memory that is allocated in a loop cannot be modelled; "
                  "allocate it once, before the loop");
}

Datum Translator::visitAllocation(const CallInst &Call) {
  checkNotInLoop(Call);
  assume(Result, Call.getCalledFunction()->getName().starts_with("_Z")
                     ? "'new' succeeds"
                     : "malloc and calloc succeed");
  Datum Pointer = pointerTo(Aims.aimOf(&Call).Targets);
  reset(*Aims.target(*Pointer.Targets.begin()).Base,
        Call.getCalledFunction()->getName() == "calloc");
  return Pointer;
}

} // namespace checkdp
