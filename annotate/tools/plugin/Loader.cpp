// CheckDP.so itself. It links against no LLVM, so it can be loaded into any
// Clang, and it loads the real plugin only into the version that it fits.

#include "llvm/Config/llvm-config.h"
#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <filesystem>
#include <string>

namespace {

/// Zero for a Clang that is too old to tell.
unsigned hostVersion() {
  using Query = void (*)(unsigned *, unsigned *, unsigned *);
  unsigned Major = 0;
  if (void *Found = dlsym(RTLD_DEFAULT, "LLVMGetVersion"))
    reinterpret_cast<Query>(Found)(&Major, nullptr, nullptr);
  return Major;
}

/// There is no compiler yet to report to, and going on would check nothing.
[[noreturn]] void stop(const std::string &Message) {
  std::fprintf(stderr, "error: checkdp: %s\n", Message.c_str());
  std::_Exit(1);
}

std::filesystem::path ownDirectory() {
  Dl_info Self{};
  dladdr(reinterpret_cast<void *>(&hostVersion), &Self);
  std::error_code Ignored; // Loading then fails, and says so.
  return std::filesystem::canonical(Self.dli_fname, Ignored).parent_path();
}

__attribute__((constructor)) void loadPlugin() {
  const std::string Needed = std::to_string(LLVM_VERSION_MAJOR);
  if (const unsigned Host = hostVersion(); Host != LLVM_VERSION_MAJOR)
    stop("this plugin was built for Clang " + Needed + " but is loaded into " +
         (Host == 0 ? "another version" : "Clang " + std::to_string(Host)) +
         "; compile with clang-" + Needed +
         ", or use the checkdp command, which works beside any compiler");
  if (!dlopen((ownDirectory() / CHECKDP_PLUGIN_BODY).c_str(), RTLD_LAZY))
    stop(std::string("cannot load the plugin: ") + dlerror());
}

} // namespace
