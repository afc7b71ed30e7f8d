// Records, in a reproducer, what is inserted into C++'s standard streams.

#ifndef CHECKDP_ANNOTATE_REPORT_STREAMRECORDER_H
#define CHECKDP_ANNOTATE_REPORT_STREAMRECORDER_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include <string>

namespace llvm {
class Module;
} // namespace llvm

namespace checkdp {

bool usesStreams(const llvm::Module &M);

/// Whether the callee of an event is one of the streams.
bool isStream(const std::string &Callee);

/// Goes before the user's file.
inline constexpr char StreamPreamble[] = R"(#include <iostream>
/* This is no call, but its buffer could not tell it from a character. */
#define endl flush
)";

/// `NumberOf` gives a callee's index in `checkdp_calls`.
std::string writeStreams(llvm::function_ref<size_t(const char *)> NumberOf);

} // namespace checkdp

#endif
