#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/evaluate/Evaluator.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Obstacles.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/models/Registry.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

std::string whyUnknown(const Function *Callee) {
  if (!Callee)
    return "a call through a function pointer or a virtual function whose "
           "target is not in sight cannot be modelled; make the object in the "
           "claimed function, or call the function by its name";
  return "'" + sourceName(*Callee) +
         "' has no body here and no annotation; include its definition, or "
         "mark it as a sampler or with DP_RELEASE";
}

void requireInlinable(Machine &M, const Function &F, const Call &C) {
  auto Refuse = [&](const Twine &Reason, Refusal::KindType Kind) {
    refuse("'" + sourceName(F) + "' " + Reason, Kind);
  };
  if (count_if(M.Stack, std::mem_fn(&Frame::IsOpenRecursion)) >
      MaxOpenRecursion)
    Refuse("is recursive, and its depth is not a constant, which cannot be "
           "modelled; write it as a loop",
           Refusal::Local);
  if (M.Stack.size() > MaxCallDepth)
    Refuse("is more than " + Twine(MaxCallDepth) +
               " calls deep; flatten the chain of helpers",
           Refusal::Exhausted);
  if (F.isVarArg() && any_of(instructions(F), IsaPred<VAStartInst>))
    Refuse("takes a variable number of arguments, which cannot be modelled; "
           "give it fixed parameters, or mark it DP_RELEASE if it prints",
           Refusal::Local);
  if (F.isInterposable() && !F.hasFnAttribute(SamplerAttribute))
    Refuse("has a weak definition, which the linker may replace; make it an "
           "ordinary one",
           Refusal::Local);
  if (C.Arguments.size() < F.arg_size() ||
      (C.Arguments.size() > F.arg_size() && !F.isVarArg()) ||
      any_of(zip(C.Arguments, F.args()),
             [&](const auto &Pair) {
               const auto &[Passed, Parameter] = Pair;
               return Passed.size() != widthOf(M, Parameter.getType());
             }) ||
      (C.Site && !equal(C.Site->getFunctionType()->subtypes().take_front(1),
                        ArrayRef(F.getReturnType()))) ||
      (C.Site && any_of(zip(C.Site->args(), F.args()), [](const auto &Pair) {
         return std::get<0>(Pair)->getType() != std::get<1>(Pair).getType();
       })))
    Refuse("is called with arguments that do not match its definition; give it "
           "a prototype",
           Refusal::Final);
}

Flow inlineBody(Machine &M, const Function &F, Call &C) {
  requireInlinable(M, F, C);
  Frame &Own = M.Stack.back();
  Own.IsUserCode = F.getSubprogram() && !isSystemFunction(F) &&
                   !F.hasFnAttribute(SamplerAttribute);
  SmallVector<Bits, 4> Passed(C.Arguments);
  for (const Argument &A : F.args())
    if (A.hasByValAttr()) {
      auto Bytes = int64_t(M.Sizes.getTypeAllocSize(A.getParamByValType()));
      Datum Copy = pointerTo(
          M, {M.allocate(Object::Stack, &A, M.Out.integer(Bytes),
                         int64_t(A.getParamAlign().valueOrOne().value()))});
      store(M, Copy,
            load(M, C.pointer(A.getArgNo()), Bytes * ByteBits, Reading::Bytes));
      Passed[A.getArgNo()] = Copy;
    }
  return evaluateBody(M, F, Passed);
}

Flow returned(Machine &M, Call &C) {
  if (C.Site && C.Site->doesNotReturn())
    M.stop(Op::Abort);
  Flow Done;
  M.Now.Registers = {{ResultRegister, std::move(C.Result)}};
  Done.Returns.push_back(M.suspend());
  return Done;
}

Flow dispatch(Machine &M, Call &C) {
  if (auto Found = M.Choices.Summarised.find(M.Stack.back().Site);
      Found != M.Choices.Summarised.end()) {
    callPublic(M, C, Found->second);
    return returned(M, C);
  }
  if (C.Callee && runModel(M, C))
    return returned(M, C);
  if (C.Callee && !C.Callee->isDeclaration())
    return inlineBody(M, *C.Callee, C);
  callPublic(M, C, M.obstacleHere(whyUnknown(C.Callee)));
  return returned(M, C);
}

/// Runs `Run` in the innermost frame, and catches all that concerns that frame.
Flow guarded(Machine &M, Call &C, function_ref<Flow()> Run) {
  size_t Depth = M.Stack.size() - 1;
  try {
    try {
      return Run();
    } catch (const Refusal &Why) {
      noteObstacle(M, Why);
      C.Result = standIn(M, C.resultType());
      return M.Now.Block ? returned(M, C) : Flow();
    }
  } catch (const PathEnded &) {
    return {};
  } catch (const Summarise &Request) {
    if (Request.Depth != Depth)
      throw;
    // The next pass makes the call so from its start. This one only learns.
    Flow Done;
    try {
      survives([&] {
        if (M.Now.Block) {
          callPublic(M, C, Request.Why);
          Done = returned(M, C);
        }
      });
    } catch (const Refusal &) {
      M.suspend();
    }
    return Done;
  }
}

bool isDeclaredPure(const Call &C) {
  MemoryEffects Effects = C.Site     ? C.Site->getMemoryEffects()
                          : C.Callee ? C.Callee->getMemoryEffects()
                                     : MemoryEffects::unknown();
  return (!C.Callee || !C.Callee->isIntrinsic()) &&
         Effects.getWithoutLoc(IRMemLocation::ArgMem).onlyReadsMemory();
}

void enterFrame(Machine &M, const Call &C) {
  Frame New{C.Callee, C.Site,
            M.Choices.site(M.Stack.empty() ? 0 : M.Stack.back().Site, C.Site,
                           int64_t(reinterpret_cast<intptr_t>(C.Callee)))};
  New.FirstObject = M.numObjects();
  New.NumFacts = M.Now.Known.size();
  New.IsPure = isDeclaredPure(C);
  auto Earlier = std::ranges::find(M.Stack.rbegin(), M.Stack.rend(), C.Callee,
                                   &Frame::Callee);
  New.IsOpenRecursion =
      Earlier != M.Stack.rend() && Earlier->NumFacts != New.NumFacts;
  M.Stack.push_back(New);
}

void leaveFrame(Machine &M, Path &In) {
  ObjectId First = M.Stack.back().FirstObject;
  for (auto It = In.Memory.lower_bound(First); It != In.Memory.end();)
    It = M.object(It->first).Kind == Object::Stack ? In.Memory.erase(It)
                                                   : std::next(It);
  std::erase_if(In.Exposed, [&](const Region &Each) {
    return M.object(Each.Object).isAllocated() && !In.find(Each.Object);
  });
  erase_if(In.Operands, [&](const Operand &Each) {
    return Each.Depth + 1 >= M.Stack.size();
  });
}

Flow callFunction(Machine &M, Call C) {
  std::map<unsigned, Bits> Saved = std::exchange(M.Now.Registers, {});
  Paths Thrown = std::exchange(M.Thrown, {});
  Location From = M.here();
  enterFrame(M, C);
  auto Leave = make_scope_exit([&] {
    M.Stack.pop_back();
    M.setLocation(From);
    M.Thrown = std::move(Thrown);
  });
  Flow Done = guarded(M, C, [&] { return dispatch(M, C); });
  std::ranges::move(M.Thrown, std::back_inserter(Done.Throws));
  for (Path &Each : Done.Throws)
    Each.Registers.clear();
  for (Paths *All : {&Done.Returns, &Done.Throws}) {
    for (Path &Each : *All)
      leaveFrame(M, Each);
    *All = partition(M, std::move(*All));
    for (Path &Each : *All)
      Each.Registers.insert(Saved.begin(), Saved.end());
  }
  return Done;
}

Flow callTargets(Machine &M, const CallBase *Site, const Datum &Callee,
                 ArrayRef<Bits> Arguments) {
  std::vector<Target> Targets = possibleTargets(M, Callee);
  if (any_of(Targets, [&](const Target &T) {
        return M.object(T.Object).Kind == Object::Pointee;
      }))
    refuse("a pointer to data is called as a function, which cannot be "
           "modelled; give it the type of a function pointer",
           Refusal::Final);
  // A call through null is assumed not to happen, unless it must.
  erase_if(Targets, [&](const Target &T) {
    return M.object(T.Object).Kind != Object::Code && !isForeign(T);
  });
  if (Targets.empty())
    M.stop(Op::Trap);
  Flow Done;
  for (const Target &T : Targets) {
    Value *IsIt =
        &T == &Targets.back() ? M.Out.boolean(true) : isAimedAt(M, Callee, T);
    std::optional<bool> Known = M.decide(IsIt);
    if (Known == false)
      continue;
    std::optional<Path> Rest =
        Known ? std::nullopt : std::optional(M.fork(IsIt));
    Call C{M, Site, dyn_cast_or_null<Function>(M.object(T.Object).Origin),
           Arguments};
    if (!C.Callee)
      C.Address = T.Object == NoObject ? T.Steps[0].Count : nullptr;
    Done.add(callFunction(M, C));
    if (!Rest)
      break;
    M.resume(std::move(*Rest));
  }
  return Done;
}

} // namespace

Flow callThrough(Machine &M, const CallBase &Site, const Datum &Callee,
                 ArrayRef<Bits> Arguments) {
  return callTargets(M, &Site, Callee, Arguments);
}

Bits callBack(Machine &M, const Datum &Callee, ArrayRef<Bits> Arguments) {
  Flow Done = callTargets(M, nullptr, Callee, Arguments);
  std::ranges::move(Done.Throws, std::back_inserter(M.Thrown));
  if (Done.Returns.empty())
    throw PathEnded();
  M.resume(join(M, std::move(Done.Returns)));
  return std::move(M.Now.Registers.extract(ResultRegister).mapped());
}

Flow callEntry(Machine &M, const Function &Entry, ArrayRef<Bits> Arguments) {
  return callFunction(M, {M, nullptr, &Entry, Arguments});
}

void requireImpure(Machine &M, StringRef What) {
  for (const Frame &F : M.Stack)
    if (F.IsPure && F.Callee)
      refuse("'" + sourceName(*F.Callee) + "' is declared pure or const but " +
                 What +
                 ", so a compiler may merge or drop its calls; remove the "
                 "attribute",
             Refusal::Final);
}

void requireMayWrite(Machine &M, ObjectId Id) {
  if (any_of(M.Stack, [&](const Frame &F) {
        return F.IsPure && F.Callee && !F.Callee->hasStructRetAttr() &&
               (Id < F.FirstObject || M.object(Id).isInput());
      }))
    requireImpure(M, "writes to memory");
}

} // namespace checkdp::lower
