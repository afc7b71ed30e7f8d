// Takes the places in a result back to Clang's source locations.

#include "annotate/tools/plugin/Verdicts.h"
#include "loop/wording/Explanation.h"
#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/FileManager.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace checkdp {
namespace {

/// Searches a file whose `#line` directives give its lines other places.
SourceLocation findPresumed(const SourceManager &Sources, FileID File,
                            const Location &Where) {
  const unsigned Last =
      Sources.getSpellingLineNumber(Sources.getLocForEndOfFile(File));
  SourceLocation Found;
  // A directive shares its place with the line that it goes back to.
  for (unsigned Line = 1; Line <= Last; ++Line) {
    const SourceLocation At =
        Sources.translateLineCol(File, Line, std::max(Where.Column, 1U));
    const PresumedLoc Place = Sources.getPresumedLoc(At);
    if (Place.isValid() && Place.getLine() == Where.Line &&
        Place.getFilename() == Where.File &&
        (Found.isInvalid() || Place.getColumn() == Where.Column))
      Found = At;
  }
  return Found;
}

/// Invalid when the place is not in this compilation.
SourceLocation findLocation(const SourceManager &Sources,
                            const Location &Where) {
  if (Where.Line == 0)
    return {};
  const unsigned Column = std::max(Where.Column, 1U);
  if (const auto File =
          Sources.getFileManager().getOptionalFileRef(Where.File)) {
    const SourceLocation At =
        Sources.translateFileLineCol(*File, Where.Line, Column);
    if (At.isValid() && Sources.getPresumedLineNumber(At) == Where.Line)
      return At;
  }
  for (unsigned I = 1; I < Sources.local_sloc_entry_size(); ++I) {
    const SrcMgr::SLocEntry &Entry = Sources.getLocalSLocEntry(I);
    if (!Entry.isFile())
      continue;
    const FileID File = Sources.getFileID(
        SourceLocation::getFromRawEncoding(Entry.getOffset()));
    if (!Entry.getFile().hasLineDirectives() && File != Sources.getMainFileID())
      continue;
    if (const SourceLocation At = findPresumed(Sources, File, Where);
        At.isValid())
      return At;
  }
  return {};
}

/// Replaces the argument of the DP_CLAIM at `Macro`. Null when the claim comes
/// out of another macro.
FixItHint replaceClaim(const SourceManager &Sources,
                       const LangOptions &Language, SourceLocation Macro,
                       const std::string &Text) {
  SmallString<16> Buffer;
  if (Lexer::getSpelling(Macro, Buffer, Sources, Language) != "DP_CLAIM")
    return {};
  SourceLocation Start;
  int Depth = 0;
  for (auto Next = Lexer::findNextToken(Macro, Sources, Language);
       Next && Next->isNot(tok::eof);
       Next = Lexer::findNextToken(Next->getLocation(), Sources, Language)) {
    if (Next->is(tok::l_paren) && Depth++ == 0)
      Start = Next->getEndLoc();
    if (Next->is(tok::r_paren) && --Depth == 0)
      return FixItHint::CreateReplacement(
          CharSourceRange::getCharRange(Start, Next->getLocation()), Text);
  }
  return {};
}

/// Clang applies neither -w nor -Werror to a plugin's diagnostics.
DiagnosticsEngine::Level levelOf(const DiagnosticsEngine &Engine, Verdict V,
                                 bool UnknownIsError) {
  if (V == Verdict::Proved)
    return DiagnosticsEngine::Remark;
  if (V != Verdict::Unknown || UnknownIsError)
    return DiagnosticsEngine::Error;
  if (Engine.getIgnoreAllWarnings())
    return DiagnosticsEngine::Ignored;
  return Engine.getWarningsAsErrors() ? DiagnosticsEngine::Error
                                      : DiagnosticsEngine::Warning;
}

} // namespace

void diagnose(DiagnosticsEngine &Engine, const LangOptions &Language,
              const Result &R, bool UnknownIsError) {
  const DiagnosticsEngine::Level Level =
      levelOf(Engine, R.Outcome, UnknownIsError);
  if (Level == DiagnosticsEngine::Ignored)
    return;
  const SourceManager &Sources = Engine.getSourceManager();
  const Explanation Text = explain(R);
  Engine.Report(findLocation(Sources, Text.Headline.Where),
                Engine.getCustomDiagID(Level, "%0"))
      << Text.Headline.Message;
  for (const ResultNote &Each : Text.Notes) {
    const SourceLocation Where = findLocation(Sources, Each.Where);
    Engine.Report(Where, Engine.getCustomDiagID(DiagnosticsEngine::Note, "%0"))
        << Each.Message
        << (Where.isValid() && !Each.NewClaim.empty()
                ? replaceClaim(Sources, Language, Where, Each.NewClaim)
                : FixItHint());
  }
}

} // namespace checkdp
