# Exact probabilities. Only this can construct a checked counterexample.
checkdp_library(CheckDPProbability TRUSTED
  SOURCES
    Ball.cpp
    CheckedCounterexample.cpp
    CheckedEnumeration.cpp
    ClosedForm.cpp
    Conditioning.cpp
    Event.cpp
    Executor.cpp
    ExprPool.cpp
    InputBox.cpp
    Integrator.cpp
    LinearValue.cpp
    Measure.cpp
    Mechanism.cpp
    NoiseRegion.cpp
    Number.cpp
    OperationRunner.cpp
    Outcomes.cpp
    OutputDistribution.cpp
    Real.cpp
    RegionEvaluator.cpp
    Rounding.cpp
    SymbolicRun.cpp
    Ties.cpp
  USES CheckDPResult
  LINKS ${CHECKDP_ARB} ${CHECKDP_FLINT})
