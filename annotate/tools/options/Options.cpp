// One table of options. LLVM's command-line library is global to the process,
// which suits neither a plugin nor a command that must show only its own.

#include "annotate/tools/options/Options.h"
#include "annotate/frontend/syntax/Syntax.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace checkdp {
namespace {

enum Tool {
  Command = 1,
  Plugin = 2,
  Pass = 4,
  Plugins = Plugin | Pass,
  All = Command | Plugins
};

struct Option {
  StringRef Name;
  StringRef Value; ///< As help shows it; empty when there is none.
  Tool Tools;
  StringRef Help;
  bool (*Set)(Options &, StringRef); ///< False when the value is wrong.
  StringRef Expected = Value;
};

template <auto Member> bool setFlag(Options &O, StringRef /*Value*/) {
  return O.*Member = true;
}

template <auto Member> bool setText(Options &O, StringRef Value) {
  O.*Member = Value.str();
  return true;
}

template <typename T>
bool choose(StringRef Value, auto &Into,
            std::initializer_list<std::pair<StringRef, T>> Choices) {
  for (const auto &[Name, Meaning] : Choices)
    if (Name == Value) {
      Into = Meaning;
      return true;
    }
  return false;
}

constexpr Option Table[] = {
    {"format", "text|json|sarif|html", Command,
     "the form of the report (default: text)",
     [](Options &O, StringRef V) {
       return choose<ReportFormat>(V, O.Format,
                                   {{"text", ReportFormat::Text},
                                    {"json", ReportFormat::JSON},
                                    {"sarif", ReportFormat::SARIF},
                                    {"html", ReportFormat::HTML}});
     }},
    {"function", "NAME", All, "check only this function; may be repeated",
     [](Options &O, StringRef V) {
       O.Verify.Functions.push_back(V.str());
       return true;
     }},
    {"timeout", "SECONDS", All, "time limit for each function (default: 30)",
     [](Options &O, StringRef V) {
       double &Seconds = O.Verify.TimeoutSeconds;
       return llvm::to_float(V, Seconds) && Seconds > 0 &&
              Seconds <= MaxTimeoutSeconds;
     },
     "a positive number of seconds, at most 1000000"},
    {"tightest", "", All,
     "also report the least multiple of each claim that is\n"
     "proved, and the greatest loss that can be shown",
     [](Options &O, StringRef) { return O.Verify.Tightest = true; }},
    {"certificate", "DIR", All, "write each proof's obligations as SMT-LIB",
     [](Options &O, StringRef V) {
       O.Verify.CertificateDirectory = V.str();
       return true;
     }},
    {"reproducer", "DIR", Command,
     "write a C program that shows each counterexample",
     setText<&Options::ReproducerDirectory>},
    {"clean", "", Command,
     "only remove the certificates and reproducers that\n"
     "earlier runs wrote for these files",
     setFlag<&Options::Clean>},
    {"trace", "", All,
     "describe the search on standard error, one claim\n"
     "at a time",
     [](Options &O, StringRef) { return O.Verify.Trace = true; }},
    {"allow-no-claims", "", Command,
     "pass over files with no claim in silence, as a build\n"
     "that checks every source must",
     setFlag<&Options::AllowNoClaims>},
    {"p", "BUILD", Command,
     "take files and flags from BUILD/compile_commands.json",
     setText<&Options::BuildDirectory>},
    {"j", "N", Command, "work on N files or functions at once (default: 1)",
     [](Options &O, StringRef V) {
       unsigned &Jobs = O.Verify.Jobs;
       return !V.getAsInteger(10, Jobs) && Jobs > 0 && Jobs <= MaxJobs;
     },
     "a whole number from 1 to 256"},
    {"emit", "annotated|model|transformed", Command,
     "print one file's LLVM IR at that stage",
     [](Options &O, StringRef V) {
       return choose<EmitStage>(V, O.Emit,
                                {{"annotated", EmitStage::Annotated},
                                 {"model", EmitStage::Model},
                                 {"transformed", EmitStage::Transformed}});
     }},
    {"import", "FILE", Command,
     "print annotated C for a file in the format of the\n"
     "published Python tool",
     setText<&Options::ImportFile>},
    {"print-flags", "", Command,
     "print the flags that load the plugin into Clang",
     setFlag<&Options::PrintFlags>},
    {"help", "", Command, "print this help", setFlag<&Options::Help>},
    {"version", "", Command, "print the version", setFlag<&Options::Version>},
    {"embed", "", Plugin, "", setFlag<&Options::Embed>},
    {"unknown", "warning|error", Plugins, "",
     [](Options &O, StringRef V) {
       return choose<bool>(V, O.UnknownIsError,
                           {{"warning", false}, {"error", true}});
     }},
};

std::string spell(StringRef Name, Tool User) {
  if (User != Command)
    return (User == Plugin ? "-fplugin-arg-checkdp-" : "") + Name.str();
  return (Name.size() == 1 ? "-" : "--") + Name.str();
}

void complain(Options &O, const std::string &Mistake) {
  if (!O.Mistake)
    O.Mistake = Mistake;
}

const Option *findOption(StringRef Name, Tool User) {
  const auto *Found = llvm::find_if(Table, [&](const Option &Each) {
    return Each.Name == Name && (Each.Tools & User) != 0;
  });
  return Found == std::end(Table) ? nullptr : Found;
}

void rejectUnknown(Options &O, const std::string &Written, StringRef Name,
                   Tool User) {
  std::vector<std::string> Names;
  for (const Option &Each : Table)
    if ((Each.Tools & User) != 0)
      Names.push_back(Each.Name.str());
  const std::string Near = nearestName(Name, Names);
  std::string Advice = "compiler flags go after '--', and see --help";
  if (Near.size() > 1)
    Advice = "did you mean '" + spell(Near, User) + "'?";
  else if (User != Command)
    Advice = "the options are " + llvm::join(Names, ", ");
  complain(O, "unknown option '" + Written + "'; " + Advice);
}

void applyOption(Options &O, const Option &Chosen, StringRef Value, Tool User) {
  const std::string Name = spell(Chosen.Name, User);
  if (Chosen.Value.empty() != Value.empty())
    complain(O, Value.empty() ? Name + " needs a value: " + Chosen.Value.str()
                              : Name + " takes no value");
  else if (!Chosen.Set(O, Value))
    complain(O, Name + " needs " + Chosen.Expected.str() + ", not '" +
                    Value.str() + "'");
}

/// `--name=value`, `-name=value`, or `-j4`.
std::pair<StringRef, StringRef> splitOption(StringRef Argument) {
  if (Argument == "-h")
    return {"help", ""};
  if (Argument.starts_with("-j") && Argument.size() > 2 &&
      llvm::isDigit(Argument[2]))
    return {"j", Argument.substr(2)};
  return Argument.drop_front(Argument.starts_with("--") ? 2 : 1).split('=');
}

void checkCombination(Options &O) {
  const bool HasBuild = !O.BuildDirectory.empty();
  if (O.Clean && (O.Emit || !O.ImportFile.empty()))
    complain(O, "--clean removes files, and prints none");
  if (O.Clean && O.Verify.CertificateDirectory.empty() &&
      O.ReproducerDirectory.empty())
    complain(O, "--clean needs --certificate=DIR or --reproducer=DIR");
  if (!O.ImportFile.empty()) {
    if (!O.Files.empty() || HasBuild || O.Emit)
      complain(O, "--import converts one file, and checks none");
  } else if (O.Emit && O.Files.size() != 1) {
    complain(O, "--emit needs exactly one file");
  } else if (O.Files.empty() && !HasBuild && !O.PrintFlags) {
    complain(O, "no input files; see --help");
  }
}

Options parseSettings(const std::vector<std::string> &Arguments, Tool User) {
  Options O;
  for (const StringRef Argument : Arguments) {
    const auto [Name, Value] = Argument.split('=');
    if (const Option *Chosen = findOption(Name, User))
      applyOption(O, *Chosen, Value, User);
    else
      rejectUnknown(O, spell(Name, User), Name, User);
  }
  return O;
}

} // namespace

Options parseCommandLine(const std::vector<std::string> &Arguments) {
  Options O;
  for (size_t I = 0; I < Arguments.size(); ++I) {
    const StringRef Argument = Arguments[I];
    if (Argument == "--") {
      O.Flags.assign(Arguments.begin() + I + 1, Arguments.end());
      break;
    }
    if (!Argument.starts_with("-")) {
      O.Files.push_back(Argument.str());
      continue;
    }
    auto [Name, Value] = splitOption(Argument);
    const Option *Chosen = findOption(Name, Command);
    if (!Chosen) {
      rejectUnknown(O, Argument.str(), Name, Command);
      continue;
    }
    if (!Chosen->Value.empty() && Value.empty() && !Argument.contains('=') &&
        I + 1 < Arguments.size() && !Arguments[I + 1].starts_with("--"))
      Value = Arguments[++I];
    applyOption(O, *Chosen, Value, Command);
  }
  checkCombination(O);
  O.Verify.Plot = O.Format == ReportFormat::HTML;
  return O;
}

Options parsePluginArguments(const std::vector<std::string> &Arguments) {
  return parseSettings(Arguments, Plugin);
}

Options parsePassParameters(std::string_view Text) {
  llvm::SmallVector<StringRef> Parameters;
  llvm::SplitString(Text, Parameters, ";");
  return parseSettings({Parameters.begin(), Parameters.end()}, Pass);
}

std::string commandHelp() {
  const std::string Indent(24, ' ');
  std::string Text =
      "Proves or refutes the differential-privacy claims in C and C++ files.\n"
      "\n"
      "usage: checkdp [OPTION...] FILE... [-- COMPILER_FLAG...]\n"
      "       checkdp [OPTION...] -p BUILD [FILE...] [-- COMPILER_FLAG...]\n"
      "       checkdp --import FILE\n"
      "\n"
      "options:\n";
  for (const Option &Each : Table) {
    if ((Each.Tools & Command) == 0)
      continue;
    std::string Left = "  " + spell(Each.Name, Command);
    if (!Each.Value.empty())
      Left += (Each.Name.size() == 1 ? " " : "=") + Each.Value.str();
    Text += Left + (Left.size() < Indent.size() ? Indent.substr(Left.size())
                                                : "\n" + Indent);
    const auto [First, Second] = Each.Help.split('\n');
    Text += First.str() + "\n";
    if (!Second.empty())
      Text += Indent + Second.str() + "\n";
  }
  return Text + "\n"
                "exit status, the first that applies:\n"
                "  3  error: a wrong annotation or option, code that cannot be "
                "compiled or\n"
                "     modelled, or no claim at all\n"
                "  1  a claim is refuted\n"
                "  2  a claim is neither proved nor refuted\n"
                "  0  every claim is proved\n"
                "\n"
                "Output is coloured on a terminal, unless NO_COLOR is set.\n";
}

} // namespace checkdp
