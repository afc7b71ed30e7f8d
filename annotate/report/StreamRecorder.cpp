#include "annotate/report/StreamRecorder.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormatVariadic.h"

namespace checkdp {
namespace {

constexpr const char *Streams[] = {"std::cout", "std::cerr", "std::clog"};
constexpr const char *Symbols[] = {"_ZSt4cout", "_ZSt4cerr", "_ZSt4clog"};

constexpr char Recorder[] = R"(
/* A stream's texts come to its buffer, and its numbers to its locale. */
#include <locale>
struct checkdp_stream : std::streambuf, std::num_put<char> {
  std::ostream &checkdp_of;
  int checkdp_f;
  checkdp_stream(std::ostream &checkdp_s, int checkdp_f) : checkdp_of(checkdp_s), checkdp_f(checkdp_f) {
    checkdp_s.imbue(std::locale(checkdp_s.getloc(), (std::num_put<char> *)this));
    checkdp_s.rdbuf(this);
  }
  std::streamsize xsputn(const char *checkdp_p, std::streamsize checkdp_n) override {
    checkdp_length = checkdp_n;
    checkdp_argument(checkdp_f, 0, checkdp_n == 1 ? *checkdp_p : __builtin_nan(""),
                     std::string(checkdp_p, checkdp_n).c_str());
    checkdp_length = __LONG_MAX__;
    checkdp_calls[checkdp_f]++;
    return checkdp_n;
  }
  int overflow(int checkdp_c) override {
    char checkdp_letter = checkdp_c;
    if (checkdp_of.width() == 0) /* Otherwise this is padding. */
      xsputn(&checkdp_letter, 1);
    return 0;
  }
#define CHECKDP_PUT(type, number) \
  iter_type do_put(iter_type checkdp_at, std::ios_base &, char, type checkdp_x) const override { \
    checkdp_argument(checkdp_f, 0, number, 0); \
    checkdp_calls[checkdp_f]++; \
    checkdp_of.width(0); \
    return checkdp_at; \
  }
  CHECKDP_PUT(bool, checkdp_x) CHECKDP_PUT(const void *, __builtin_nan(""))
  CHECKDP_PUT(long, checkdp_x) CHECKDP_PUT(unsigned long, checkdp_x)
  CHECKDP_PUT(long long, checkdp_x) CHECKDP_PUT(unsigned long long, checkdp_x)
  CHECKDP_PUT(double, checkdp_x) CHECKDP_PUT(long double, checkdp_x)
};
)";

} // namespace

bool usesStreams(const llvm::Module &M) {
  return llvm::any_of(Symbols, [&](const char *Symbol) {
    return M.getNamedGlobal(Symbol) != nullptr;
  });
}

bool isStream(const std::string &Callee) {
  return llvm::is_contained(Streams, Callee);
}

std::string writeStreams(llvm::function_ref<size_t(const char *)> NumberOf) {
  std::string Code = Recorder;
  for (const char *Stream : Streams)
    Code += llvm::formatv(
        "static auto checkdp_stream_{1} = new checkdp_stream({0}, {1});\n",
        Stream, NumberOf(Stream));
  return Code;
}

} // namespace checkdp
