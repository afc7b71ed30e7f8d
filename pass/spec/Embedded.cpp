// Packs annotated IR into bytes, and finds and unpacks them.

#include "pass/spec/Embedded.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace checkdp {
namespace {

/// Followed by the bitcode's checksum, a line end and the bitcode. The version
/// is in the module's own specification.
constexpr StringRef Magic = "checkdp.module ";

/// LLVM's reader is not safe on damaged bitcode.
std::string checksum(StringRef Bitcode) {
  return utohexstr(xxh3_64bits(Bitcode));
}

std::vector<StringRef> findPacked(const Module &M) {
  std::vector<StringRef> Found;
  for (const GlobalVariable &Global : M.globals()) {
    if (Global.getSection() != EmbeddedSection || !Global.hasInitializer())
      continue;
    const auto *Data = dyn_cast<ConstantDataArray>(Global.getInitializer());
    StringRef Bytes = Data ? Data->getRawDataValues() : "";
    if (Bytes.consume_front(Magic))
      Found.push_back(Bytes);
  }
  return Found;
}

Expected<std::unique_ptr<Module>> unpack(ArrayRef<StringRef> Packed,
                                         LLVMContext &Context) {
  if (Packed.size() > 1)
    return createStringError("it was linked from several files; check each "
                             "before linking");
  const auto [Sum, Bitcode] = Packed.front().split('\n');
  if (Sum != checksum(Bitcode))
    return createStringError("they are damaged");
  return parseBitcodeFile(MemoryBufferRef(Bitcode, "checkdp"), Context);
}

} // namespace

std::string packModule(const Module &Annotated) {
  std::string Bitcode;
  raw_string_ostream Stream(Bitcode);
  WriteBitcodeToFile(Annotated, Stream, /*ShouldPreserveUseListOrder=*/true);
  return Magic.str() + checksum(Bitcode) + "\n" + Bitcode;
}

std::variant<LoadedModule, Diagnostic> loadAnnotated(const Module &M) {
  LoadedModule Result{&M};
  if (const std::vector<StringRef> Packed = findPacked(M); !Packed.empty()) {
    Expected<std::unique_ptr<Module>> Inner = unpack(Packed, M.getContext());
    if (!Inner)
      return Diagnostic{{M.getSourceFileName()},
                        "the module's checkdp annotations cannot be read: " +
                            toString(Inner.takeError())};
    Result.Unpacked = std::move(*Inner);
    Result.Annotated = Result.Unpacked.get();
  }
  auto Spec = readSpec(*Result.Annotated);
  if (auto *Problem = std::get_if<Diagnostic>(&Spec))
    return std::move(*Problem);
  Result.Spec = std::move(std::get<ModuleSpec>(Spec));
  return Result;
}

} // namespace checkdp
