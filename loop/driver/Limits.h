// The driver's limits, each with its reason.

#ifndef CHECKDP_LOOP_DRIVER_LIMITS_H
#define CHECKDP_LOOP_DRIVER_LIMITS_H

#include <cstddef>

namespace checkdp {

/// Most claims take under a second. One that takes this long seldom ends with
/// more time, and a build should not wait for it.
inline constexpr double DefaultTimeoutSeconds = 30;

/// Eleven days, which is as good as no limit, and keeps out infinity.
inline constexpr double MaxTimeoutSeconds = 1e6;

/// For each worker. The two workers of a runaway claim must leave a laptop
/// enough memory to go on.
inline constexpr unsigned DefaultMemoryMegabytes = 2048;

/// Each claim in progress has two or three workers, so a greater number is a
/// slip that would exhaust the machine.
inline constexpr unsigned MaxJobs = 256;

/// Processor time that the prover has to explain a verdict that the refuter has
/// settled. It is not wall time, so that the notes do not depend on the load.
inline constexpr double GraceSeconds = 1.5;

/// After this part of the time limit the refuter stops waiting for leads, so
/// that a prover that is stuck does not cost it its deep search.
inline constexpr double PatienceForLeads = 0.5;

/// Keeps one wait within the milliseconds that `poll` can be given.
inline constexpr double MaxWaitSeconds = 60;

/// Of what a worker printed as it died, the part that goes into a reason. The
/// C++ run time takes two lines to describe an exception that nothing caught.
inline constexpr size_t MaxCrashLines = 2, MaxCrashBytes = 1000;

/// Leaves room for a suffix within the 255 bytes that a file's name may have.
inline constexpr size_t MaxStemLength = 100;

/// Only this much of a file is read to tell whether checkdp wrote it. It holds
/// the longest path and a function's name, with every byte escaped.
inline constexpr size_t MaxProvenanceBytes = 1 << 15;

/// Of a function's name in that line. A template's may have any length.
inline constexpr size_t MaxRecordedNameLength = 4096;

/// A loss and a claim are exact until each is rounded to a double, which must
/// not make a loss that meets a proved bound seem to break it.
inline constexpr double RoundingSlack = 1 + 1e-9;

} // namespace checkdp

#endif
