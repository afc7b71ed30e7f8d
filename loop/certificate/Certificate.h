// A proof of one case as scripts, in the format of docs/certificates.md.

#ifndef CHECKDP_LOOP_CERTIFICATE_CERTIFICATE_H
#define CHECKDP_LOOP_CERTIFICATE_CERTIFICATE_H

#include "loop/certificate/CertificateFile.h"
#include "loop/certificate/Unsimplified.h"
#include "loop/kernel/Conditions.h"
#include "loop/kernel/terms/Lemmas.h"

namespace checkdp {

/// Of a proof by induction. Its obligations are written before they are
/// simplified.
std::vector<CertificateFile> writeCertificate(UnsimplifiedEncoding &Literal,
                                              const Invariants &Proposed,
                                              std::span<const Lemma> Lemmas);

/// Of a proof by summation, which exists only in the normal form.
std::vector<CertificateFile> writeCertificate(const Encoding &E,
                                              const VerificationConditions &VCs,
                                              std::span<const Lemma> Lemmas);

} // namespace checkdp

#endif
