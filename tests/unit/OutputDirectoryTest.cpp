// Generated files get safe, distinct names and replace only their own kind.

#include "loop/driver/OutputDirectory.h"
#include "llvm/Support/FileSystem.h"
#include <filesystem>
#include <fstream>
#include <gmock/gmock.h>

namespace checkdp {
namespace {

using testing::HasSubstr;

class OutputDirectoryTest : public testing::Test {
protected:
  void SetUp() override {
    llvm::SmallString<128> Path;
    ASSERT_FALSE(llvm::sys::fs::createUniqueDirectory("checkdp", Path));
    Root = Path.str();
  }
  void TearDown() override { std::filesystem::remove_all(Root); }

  /// The path that was written, or the reason why not.
  std::string write(const std::string &Directory, const std::string &Source,
                    const std::string &Text) {
    OutputDirectory Output(Root + Directory);
    auto Written = Output.write(Output.stemFor("f", Source) + "-cost.smt2", ";",
                                Source, Text);
    auto *Failure = std::get_if<Diagnostic>(&Written);
    return Failure ? Failure->Message : std::get<std::string>(Written);
  }

  static std::string contents(const std::string &File) {
    std::ifstream Stream(File);
    return {std::istreambuf_iterator<char>(Stream), {}};
  }

  std::string Root;
};

TEST_F(OutputDirectoryTest, NamesAreSafeAndDistinct) {
  OutputDirectory Output(Root);
  EXPECT_EQ(Output.stemFor("a::operator/", "a.c"), "a.operator_");
  EXPECT_EQ(Output.stemFor("a::operator-", "a.c"), "a.operator_.2");
}

TEST_F(OutputDirectoryTest, ALaterRunReplacesOnlyTheSameSourcesFiles) {
  std::string First = write("/new/deep", "a.c", "old");
  EXPECT_EQ(First, Root + "/new/deep/f-cost.smt2");
  EXPECT_EQ(write("/new/deep", "b.c", "other"),
            Root + "/new/deep/f.2-cost.smt2");
  EXPECT_EQ(write("/new/deep", "a.c", "new"), First);
  EXPECT_THAT(contents(First), testing::EndsWith("\nnew"));
}

TEST_F(OutputDirectoryTest, TheUsersFileIsKept) {
  std::ofstream(Root + "/f-cost.smt2") << "mine";
  EXPECT_THAT(write("", "a.c", "x"), HasSubstr("was not written by checkdp"));
  EXPECT_EQ(contents(Root + "/f-cost.smt2"), "mine");
}

TEST_F(OutputDirectoryTest, ALinkIsNotFollowed) {
  std::filesystem::create_symlink("elsewhere", Root + "/f-cost.smt2");
  EXPECT_THAT(write("", "a.c", "x"), HasSubstr("was not written by checkdp"));
}

TEST_F(OutputDirectoryTest, AFileIsNoDirectory) {
  std::ofstream(Root + "/file") << "mine";
  EXPECT_THAT(write("/file", "a.c", "x"), HasSubstr("Not a directory"));
}

} // namespace
} // namespace checkdp
