// One obligation of a proof, as an SMT-LIB script that must be unsatisfiable.

#ifndef CHECKDP_LOOP_CERTIFICATE_CERTIFICATEFILE_H
#define CHECKDP_LOOP_CERTIFICATE_CERTIFICATEFILE_H

#include <string>

namespace checkdp {

struct CertificateFile {
  std::string Name; ///< Letters, digits and dashes, with no extension.
  std::string Script;
};

} // namespace checkdp

#endif
