#include "annotate/report/Releases.h"
#include "annotate/report/Signatures.h"
#include "annotate/report/StreamRecorder.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormatVariadic.h"
#include <set>

using llvm::formatv;

namespace checkdp {
namespace {

constexpr char FormatReader[] = R"(
/* Passes on the arguments that a printf format describes. */
static void checkdp_format(int checkdp_f, int checkdp_i, const char *checkdp_p,
                           __builtin_va_list checkdp_rest) {
#define CHECKDP_NEXT(type) __builtin_va_arg(checkdp_rest, type)
#define CHECKDP_NUMBER(value) checkdp_argument(checkdp_f, checkdp_i++, (double)(value), 0)
  int checkdp_m = 0;
  while ((checkdp_p = __builtin_strchr(checkdp_p, '%'))) {
    int checkdp_long = 0;
    while (*++checkdp_p && __builtin_strchr("-+ #'.*0123456789hlLjzt", *checkdp_p)) {
      if (*checkdp_p == '*')
        CHECKDP_NUMBER(CHECKDP_NEXT(int));
      if (__builtin_strchr("lLjzt", *checkdp_p))
        checkdp_long = *checkdp_p;
    }
    if (!*checkdp_p)
      return;
    if (__builtin_strchr("dic", *checkdp_p))
      CHECKDP_NUMBER(checkdp_long ? CHECKDP_NEXT(long long) : CHECKDP_NEXT(int));
    else if (__builtin_strchr("uxXo", *checkdp_p))
      CHECKDP_NUMBER(checkdp_long ? CHECKDP_NEXT(unsigned long long) : CHECKDP_NEXT(unsigned));
    else if (__builtin_strchr("aAeEfFgG", *checkdp_p))
      CHECKDP_NUMBER(checkdp_long == 'L' ? CHECKDP_NEXT(long double) : CHECKDP_NEXT(double));
    else if (*checkdp_p == 'm')
      checkdp_m = 1;
    else if (*checkdp_p != '%')
      checkdp_argument(checkdp_f, checkdp_i++, 0, CHECKDP_NEXT(const char *));
    checkdp_p++;
  }
  if (checkdp_m)
    CHECKDP_NUMBER(errno);
}
)";

constexpr char LinePicker[] =
    R"(#define CHECKDP_SECOND(first, second, ...) second
#define CHECKDP_PICK(...) CHECKDP_SECOND(__VA_ARGS__)
#define CHECKDP_PASTE(name, line) name##line
#define CHECKDP_AT(name, line) CHECKDP_PASTE(name, line)
)";

class ReleaseWriter {
public:
  ReleaseWriter(const VerifyJob &Job, const std::vector<EventBound> &Event,
                bool IsCXX, StandIns &Code)
      : Job(Job), Event(Event), IsCXX(IsCXX), Code(Code) {}

  void write() {
    std::string Checks = writeChecks();
    for (const llvm::Function &F : *Job.Annotated)
      if (F.isDeclaration())
        intercept(F);
    if (IsCXX && usesStreams(*Job.Annotated)) {
      Code.BeforeSource += StreamPreamble;
      Recorders +=
          writeStreams([&](const char *Name) { return numberOf(Name); });
    }
    Code.NumReleases = Callees.size();
    if (Callees.empty())
      return;
    Code.BeforeSource += Declarations + Macros;
    Code.AfterSource += formatv(
        "\n#include <errno.h>\nstatic long checkdp_calls[{0}], checkdp_met;\n"
        "/* How many bytes of a text may be read, where that is known. */\n"
        "static long checkdp_length = __LONG_MAX__;\n"
        "static void checkdp_argument(int checkdp_f, int checkdp_i,\n"
        "    double checkdp_x, const void *checkdp_text) {{\n{1}}\n{2}{3}",
        Callees.size(), Checks, ReadsFormats ? FormatReader : "", Recorders);
  }

private:
  size_t numberOf(const std::string &Callee) {
    if (!llvm::is_contained(Callees, Callee))
      Callees.push_back(Callee);
    return llvm::find(Callees, Callee) - Callees.begin();
  }

  /// The number that a recorder sees as an argument, or behind it.
  std::string argumentValue(const CallArgument &On, const EventBound &Bound) {
    auto Behind = [](const std::string &Type, int64_t Offset) {
      return formatv(
                 "(checkdp_text && {1} < checkdp_length\n        ? (double)"
                 "CHECKDP_READ({0}, checkdp_text, {1}) : __builtin_nan(\"\"))",
                 Type, Offset)
          .str();
    };
    if (isStream(On.Callee))
      return On.Cell ? Behind("char", *On.Cell) : "checkdp_x";
    if (!Bound.Type.empty())
      return Behind(Bound.Type, Bound.Offset);
    std::string Unreadable =
        "the type of " + describeOutput(Bound.Output) + " is not known";
    for (const llvm::Function &F : *Job.Annotated) {
      bool PrintsText = nameOf(F) == On.Callee && On.Callee != "fwrite" &&
                        (!markOf(F) || *On.Argument >= F.arg_size());
      if (PrintsText && On.Cell)
        return formatv("((const char *)checkdp_text)[{0}]", *On.Cell);
      if (nameOf(F) != On.Callee || *On.Argument >= F.arg_size() ||
          !F.getArg(*On.Argument)->getType()->isPointerTy())
        continue;
      const TrustedSpec *Marked = markOf(F);
      if (Marked && Marked->Pointees.size() == F.arg_size() &&
          !Marked->Pointees[*On.Argument].empty())
        return formatv("(({0} *)checkdp_text)[{1}]",
                       Marked->Pointees[*On.Argument], On.Cell.value_or(0));
      Code.Obstacle = Unreadable;
    }
    if (On.Cell)
      Code.Obstacle = Unreadable;
    return "checkdp_x";
  }

  /// A run adds one to `checkdp_met` for each bound on an argument that it
  /// meets.
  std::string writeChecks() {
    std::string Checks;
    unsigned Count = 0;
    for (const EventBound &Bound : Event) {
      std::optional<CallArgument> On = asCallArgument(Bound.Output);
      if (!On)
        continue;
      size_t Callee = numberOf(On->Callee);
      if (!On->Argument) {
        Code.CallTests.push_back(boundTest(
            Bound, formatv("(checkdp_calls[{0}] > {1})", Callee, On->Call)));
        continue;
      }
      ++Count;
      Checks += formatv(
          "  if (checkdp_f == {0} && checkdp_calls[{0}] == {1} && checkdp_i == "
          "{2})\n    checkdp_met += {3};\n",
          Callee, On->Call, *On->Argument,
          Bound.Text ? "checkdp_text && !__builtin_strcmp((const char *)"
                       "checkdp_text, " +
                           quoteString(*Bound.Text) + ")"
                     : boundTest(Bound, argumentValue(*On, Bound)));
    }
    if (Count)
      Code.CallTests.push_back("checkdp_met == " + std::to_string(Count));
    return Checks;
  }

  /// Null for a function of the C library.
  const TrustedSpec *markOf(const llvm::Function &F) const {
    auto Found =
        std::ranges::find(Job.Spec->Trusted, F.getName(), &TrustedSpec::Symbol);
    return Found == Job.Spec->Trusted.end() ? nullptr : &*Found;
  }

  static std::string nameOf(const llvm::Function &F) {
    llvm::Attribute Mark = F.getFnAttribute(ReleaseAttribute);
    return (Mark.isValid() ? Mark.getValueAsString() : F.getName()).str();
  }

  void intercept(const llvm::Function &F) {
    const TrustedSpec *Marked = markOf(F);
    bool IsLibrary = !Marked;
    std::string Name = nameOf(F);
    if ((IsLibrary || Marked->HasBody) && !llvm::is_contained(Callees, Name))
      return; // It can run as it is.
    std::string Recorder = "checkdp_release_" + std::to_string(NumRecorders++);
    std::string Head = writeRecorder(F, Recorder, numberOf(Name));
    std::string Label;
    if (IsLibrary)
      redirectEverywhere(Name, Recorder);
    else if (Marked->HasBody)
      redirectCalls(F, Recorder);
    else if (std::optional<std::string> Member = defineVirtual(F, Recorder))
      Recorders += *Member;
    else
      Label = symbolLabel(F);
    Declarations += Head + Label + ";\n";
  }

  /// A macro, because a compiler turns one library call into another.
  void redirectEverywhere(const std::string &Name,
                          const std::string &Recorder) {
    if (Code.BeforeSource.empty())
      Code.BeforeSource = IsCXX ? "#include <cstdio>\n"
                                : "#define _GNU_SOURCE 1\n#include <stdio.h>\n"
                                  "#undef _GNU_SOURCE\n";
    if (Name == "exit")
      Code.BeforeSource +=
          IsCXX ? "#include <cstdlib>\n" : "#include <stdlib.h>\n";
    if (IsCXX)
      Macros += "namespace std { using ::" + Recorder + "; }\n";
    Macros += formatv("#undef {0}\n#define {0}(...) {1}(__VA_ARGS__)\n", Name,
                      Recorder);
  }

  /// The definition must keep its name, so only the lines of calls change.
  void redirectCalls(const llvm::Function &F, const std::string &Recorder) {
    llvm::Attribute Qualified = F.getFnAttribute(NameAttribute);
    std::string Name =
        Qualified.isValid() ? Qualified.getValueAsString().str() : nameOf(F);
    Name.erase(0, Name.rfind(':') + 1);
    if (!F.arg_empty() && F.getArg(0)->getName() == "this")
      Code.Obstacle =
          "the calls of '" + nameOf(F) +
          "', a member with a body in this file, cannot be recorded";
    std::set<unsigned> Lines;
    for (const llvm::User *U : F.users())
      if (auto *Call = llvm::dyn_cast<llvm::CallBase>(U);
          Call && Call->getDebugLoc())
        Lines.insert(Call->getDebugLoc().getLine());
    if (Macros.find(LinePicker) == std::string::npos)
      Macros += LinePicker;
    Macros += formatv("/* {0} becomes {1} on the lines that call it. */\n"
                      "#define {0} CHECKDP_PICK(CHECKDP_AT({1}_at_, __LINE__), "
                      "{0}, )\n",
                      Name, Recorder);
    for (unsigned Line : Lines)
      Macros += formatv("#define {0}_at_{1} , {0}\n", Recorder, Line);
  }

  /// Returns its prototype.
  std::string writeRecorder(const llvm::Function &F, const std::string &Name,
                            size_t Callee) {
    std::vector<std::string> Parameters;
    std::string Body;
    for (const llvm::Argument &A : F.args()) {
      unsigned I = A.getArgNo();
      Parameters.push_back(
          typeName(*A.getType(),
                   F.getAttributes().hasParamAttr(I, UnsignedAttribute)) +
          " checkdp_" + std::to_string(I));
      Body += formatv(A.getType()->isPointerTy()
                          ? "  checkdp_argument({0}, {1}, 0, checkdp_{1});\n"
                          : "  checkdp_argument({0}, {1}, checkdp_{1}, 0);\n",
                      Callee, I);
    }
    if (F.getName() == "perror")
      Body += formatv("  checkdp_argument({0}, 1, errno, 0);\n", Callee);
    if (F.isVarArg() && !F.arg_empty()) {
      Parameters.emplace_back("...");
      Body += readRest(F, Callee);
    }
    std::string Head = typeName(*F.getReturnType(), false) + " " + Name + "(" +
                       (F.arg_empty() ? "void" : llvm::join(Parameters, ", ")) +
                       ")";
    Recorders += formatv("{0} {{\n{1}  checkdp_calls[{2}]++;\n{3}}\n", Head,
                         Body, Callee,
                         F.doesNotReturn() ? "  checkdp_abort();\n"
                         : F.getReturnType()->isVoidTy() ? ""
                                                         : "  return 0;\n");
    return Head;
  }

  /// A last named parameter that is a pointer is taken for a format.
  std::string readRest(const llvm::Function &F, size_t Callee) {
    size_t Last = F.arg_size() - 1;
    if (!F.getArg(Last)->getType()->isPointerTy())
      return "";
    ReadsFormats = true;
    return formatv(
        "  __builtin_va_list checkdp_rest;\n"
        "  __builtin_va_start(checkdp_rest, checkdp_{0});\n"
        "  checkdp_format({1}, {2}, (const char *)checkdp_{0}, checkdp_rest);\n"
        "  __builtin_va_end(checkdp_rest);\n",
        Last, Callee, Last + 1);
  }

  const VerifyJob &Job;
  const std::vector<EventBound> &Event;
  bool IsCXX;
  StandIns &Code;
  std::vector<std::string> Callees;
  std::string Declarations, Macros, Recorders;
  unsigned NumRecorders = 0;
  bool ReadsFormats = false;
};

} // namespace

void writeReleases(const VerifyJob &Job, const std::vector<EventBound> &Event,
                   bool IsCXX, StandIns &Code) {
  ReleaseWriter(Job, Event, IsCXX, Code).write();
}

} // namespace checkdp
