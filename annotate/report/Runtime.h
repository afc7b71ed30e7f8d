// The macros and templates that a reproducer's trial is written in.

#ifndef CHECKDP_ANNOTATE_REPORT_RUNTIME_H
#define CHECKDP_ANNOTATE_REPORT_RUNTIME_H

#include <string>

namespace checkdp {

/// It follows the user's file, and needs no more than C99 or C++11.
std::string writeRuntime(bool IsCXX);

} // namespace checkdp

#endif
