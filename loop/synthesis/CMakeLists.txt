# Searches for an alignment, its invariants and its lemmas.
checkdp_library(CheckDPSynthesis UNTRUSTED
  SOURCES
    cegis/BoundedModelChecker.cpp
    cegis/Cegis.cpp
    cegis/HoleEnumerator.cpp
    cegis/Interpreter.cpp
    cegis/TestRunner.cpp
    cegis/Tests.cpp
    encode/Advice.cpp
    encode/Bounded.cpp
    encode/Hints.cpp
    invariant/Candidates.cpp
    invariant/Contributions.cpp
    invariant/Fitter.cpp
    invariant/Houdini.cpp
    invariant/LoopFeatures.cpp
    invariant/Observations.cpp
    invariant/Vocabulary.cpp
    smt/Describe.cpp
    smt/ModelFinder.cpp
    smt/Solver.cpp
    strategy/Advise.cpp
    strategy/Attempt.cpp
    strategy/CaseProver.cpp
    strategy/Presentation.cpp
    strategy/Prover.cpp
    strategy/Session.cpp
    strategy/Submit.cpp
    strategy/WellFormed.cpp
  USES CheckDPCertificate CheckDPTemplates CheckDPResult)
