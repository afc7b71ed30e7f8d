// The options of the command and of the plugin, which share their spelling.

#ifndef CHECKDP_ANNOTATE_TOOLS_OPTIONS_OPTIONS_H
#define CHECKDP_ANNOTATE_TOOLS_OPTIONS_OPTIONS_H

#include "loop/driver/Engine.h"
#include "loop/wording/ReportFormat.h"

namespace checkdp {

enum class EmitStage { Annotated, Model, Transformed };

struct Options {
  VerifyOptions Verify;

  // The command's own.
  std::vector<std::string> Files, Flags;
  ReportFormat Format = ReportFormat::Text;
  std::optional<EmitStage> Emit;
  std::string BuildDirectory, ReproducerDirectory, ImportFile;
  bool AllowNoClaims = false, Clean = false;
  bool PrintFlags = false, Help = false, Version = false;

  // The plugin's own.
  bool Embed = false, UnknownIsError = false;

  /// The first mistake. The options after it are still read, so that it can be
  /// reported in the format that was asked for.
  std::optional<std::string> Mistake;
};

/// Without the name of the program.
Options parseCommandLine(const std::vector<std::string> &Arguments);

/// Each is `NAME` or `NAME=VALUE`.
Options parsePluginArguments(const std::vector<std::string> &Arguments);

/// The same, between semicolons, as in `checkdp-verify<timeout=5;tightest>`.
Options parsePassParameters(std::string_view Text);

std::string commandHelp();

} // namespace checkdp

#endif
