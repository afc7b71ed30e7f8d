// The messages between the driver and a worker, and the socket that they cross.

#ifndef CHECKDP_LOOP_DRIVER_CHANNEL_H
#define CHECKDP_LOOP_DRIVER_CHANNEL_H

#include "loop/certificate/CertificateFile.h"
#include "loop/result/Result.h"
#include "pass/ir/program/Neighbours.h"
#include <variant>

namespace checkdp {

/// A checked proof cannot leave its process, so this is what it says.
struct ProverOutcome {
  /// Proved, Unknown or Error.
  Verdict Outcome = Verdict::Unknown;
  std::optional<Proof> Proved;
  std::optional<Diagnostic> Cause; ///< The error, or the open obligation.
  std::string Advice;
  std::optional<ProvedMultiple> Holds;
  std::vector<CertificateFile> Certificate;
  unsigned Rounds = 0;
  std::vector<PhaseTime> Phases;
};

namespace message {

// From the prover, which ends with a ProverOutcome.

struct Lowered {
  std::vector<std::string> Assumptions;
};
struct WellFormed {};
struct Open {
  Diagnostic Obligation;
};

/// All that the prover has to add to a refutation.
struct Settled {
  ProverOutcome SoFar;
};

/// From the prover to the driver, and on to the refuter when it asks.
struct Lead {
  Neighbours Inputs;
};

// From the refuter, which ends with a RefuterOutcome.

/// The answer is a Lead or NoMoreLeads.
struct WantLead {};
struct NoMoreLeads {};
struct Obstacle {
  Diagnostic Cause;
};
struct RefuterOutcome {
  std::optional<Proof> Enumerated;
  std::optional<Counterexample> Refuted;
};

/// All that the worker that measures the largest loss says.
struct LossOutcome {
  std::optional<ShownLoss> Loss;
};

} // namespace message

/// Any worker may send a PhaseTime.
using Message =
    std::variant<PhaseTime, message::Lowered, message::WellFormed,
                 message::Open, message::Settled, message::Lead, ProverOutcome,
                 message::WantLead, message::NoMoreLeads, message::Obstacle,
                 message::RefuterOutcome, message::LossOutcome>;

/// One end of a socket, which it does not own.
class Channel {
public:
  explicit Channel(int Socket = -1) : Socket(Socket) {}

  int socket() const { return Socket; }

  /// Does nothing when the other end has gone.
  void send(const Message &M) const;

  /// Waits for more bytes. Returns false when the other end has gone.
  bool fill();

  /// The next message, if all its bytes have arrived.
  std::optional<Message> take();

  /// Waits for the next message, or for the other end to go.
  std::optional<Message> receive();

private:
  int Socket;
  std::string Pending;
};

} // namespace checkdp

#endif
