# Exact probabilities. Only this can construct a checked counterexample.
checkdp_library(CheckDPProbability TRUSTED
  SOURCES
    Ball.cpp
    Case.cpp
    CheckedCounterexample.cpp
    CheckedEnumeration.cpp
    ClosedForm.cpp
    Conditioning.cpp
    Event.cpp
    Executor.cpp
    Graph.cpp
    InputBox.cpp
    Integrator.cpp
    Law.cpp
    Linear.cpp
    Measure.cpp
    Mechanism.cpp
    Number.cpp
    Operations.cpp
    Outcomes.cpp
    Real.cpp
    Region.cpp
    Rounding.cpp
    Run.cpp
    Ties.cpp
  USES CheckDPResult
  LINKS ${CHECKDP_ARB} ${CHECKDP_FLINT})
