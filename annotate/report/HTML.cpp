// One page with no scripts and nothing to fetch: a section for each claim.

#include "annotate/report/Formats.h"
#include "annotate/report/Plot.h"
#include "loop/wording/Explanation.h"
#include "loop/wording/InputText.h"
#include <cmath>
#include <set>

namespace checkdp {
namespace {

constexpr unsigned ContextLines = 2, MaxListedLines = 400;

constexpr char PageStart[] = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="checkdp )" CHECKDP_VERSION R"(">
<title>checkdp report</title>
<style>
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff;
  --ink: #1c2330; --faint: #5d6778; --rule: #dde1e8; --mark: #fff3cf;
  --input: #2463c7; --neighbour: #d9730d }
@media (prefers-color-scheme: dark) { :root { --page: #14171c; --card: #1d2129;
  --ink: #e3e7ee; --faint: #9aa4b4; --rule: #353c49; --mark: #3d3620;
  --input: #6ba1f5; --neighbour: #f0a050 } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink);
  background: var(--page); max-width: 76rem; margin: auto; padding: 1.5rem;
  overflow-wrap: anywhere }
h1 { font-size: 1.5rem; margin: 0 } h2 { font-size: 1.15rem; margin: 0 }
h3 { font-size: 1rem; margin: 1.3rem 0 .4rem } a { color: inherit }
nav { columns: 22rem } nav div { margin-bottom: .3rem }
section { background: var(--card); border: 1px solid var(--rule);
  border-radius: 8px; margin-top: 1.3rem; padding: 1.1rem 1.3rem }
code, .code, .line { font: 13px/1.55 ui-monospace, monospace }
.faint, th, .line, figcaption { color: var(--faint) } p { margin: .4rem 0 }
.badge { color: #fff; background: #b3261e; border-radius: 4px;
  font-size: .8rem; font-weight: 600; padding: .15rem .5rem;
  margin-right: .6rem; vertical-align: .1em }
.badge.proved { background: #1a7f43 } .badge.unknown { background: #8f6400 }
table { border-collapse: collapse; width: 100% }
th { font-weight: 400; text-align: left; width: 11rem }
th, td { padding: .2rem .6rem .2rem 0; vertical-align: baseline }
.listing { border: 1px solid var(--rule); table-layout: fixed }
.listing td { padding: 0 .6rem } .listing .noted { background: var(--mark) }
.line { width: 2.4rem; text-align: right; user-select: none }
.code { white-space: pre-wrap; tab-size: 4 }
.remark { width: 33%; font-size: 13px }
.bar { width: 50% } .bar div { height: .8rem; min-width: 1px; border-radius: 2px }
div.input { background: var(--input) } div.neighbour { background: var(--neighbour) }
div.allowed { background: var(--faint) }
figure { margin: 1rem 0 0; max-width: 52rem } svg { width: 100% }
svg text { font-size: 12px; fill: var(--faint) } rect.rule { fill: var(--rule) }
rect.input { fill: var(--input) } rect.neighbour { fill: var(--neighbour) }
rect.event { fill: var(--mark) } .key { font-weight: 600 }
.key.input { color: var(--input) } .key.neighbour { color: var(--neighbour) }
details { margin-top: .7rem } summary { cursor: pointer }
</style></head>
)";

std::string sentence(std::string Text) {
  if (!Text.empty())
    Text[0] = llvm::toUpper(Text[0]);
  return Text + ".";
}

Markup badge(Verdict V) {
  return tag("span", std::string("badge ") + verdictName(V), verdictName(V));
}

Markup row(const Markup &Heading, const Markup &Cells) {
  return tag("tr", tag("th", Heading) + Cells);
}

Markup barCell(const char *Class, double Fraction) {
  if (!std::isfinite(Fraction))
    return tag("td", "bar", {});
  std::string Size = roundNumber(std::clamp(Fraction, 0.0, 1.0) * 100);
  return tag(
      "td", "bar",
      Markup::element(
          "div", {{"class", Class}, {"style", "width:" + Size + "%"}}, {}));
}

Markup witness(const char *Title, const Counterexample &C) {
  auto Fact = [](const char *Name, const std::string &Text) {
    return row(Name, tag("td", tag("code", Text)));
  };
  auto Chance = [&](const char *Name, const char *Class, double Value) {
    return row(Name, tag("td", roundNumber(Value, 6)) +
                         barCell(Class, Value / C.Probability));
  };
  double Allowed =
      std::min(1.0, C.NeighbourProbability * std::exp(C.ClaimedEpsilon));
  return tag("h3", Title) +
         tag("table", Fact("Input", describeInput(C.Input)) +
                          Fact("Neighbour", describeInput(C.Neighbour)) +
                          Fact("Event", describeEvent(C.Event))) +
         tag("h3", "How likely the event is") +
         tag("table", Chance("On the input", "input", C.Probability) +
                          Chance("Most the claim allows", "allowed", Allowed) +
                          Chance("On the neighbour", "neighbour",
                                 C.NeighbourProbability)) +
         tag("p", "That is " + describeLoss(C) + ".") + plotFigure(C);
}

std::string lineAndCase(const Location &Where, const std::string &Case,
                        const Result &R) {
  return describeLine(Where, R.Where) + (Case.empty() ? "" : ", when " + Case);
}

Markup budget(const Result &R) {
  Markup Rows;
  for (const Alignment &A : R.Proved->Alignments) {
    if (A.Cost.empty()) {
      Rows += row(lineAndCase(A.Where, A.Case, R),
                  tag("td", "faint", "a part of what the other draws leave"));
      continue;
    }
    std::string Share =
        A.Share ? " (" + roundNumber(*A.Share * 100, 3) + "%)" : "";
    Rows += row(lineAndCase(A.Where, A.Case, R),
                tag("td", "at most " + tag("code", A.Cost) + Share) +
                    barCell("input", A.Share.value_or(NAN)));
  }
  if (Rows.empty())
    return {};
  return tag("h3", "Where the budget of " + tag("code", R.Claim) + " goes") +
         tag("table", Rows);
}

Markup foldedList(const char *Title, const Markup &Items) {
  return Items.empty()
             ? Markup()
             : tag("details", tag("summary", Title) + tag("ul", Items));
}

Markup proofDetails(const Result &R) {
  Markup Invariants, Assumptions;
  for (const Invariant &I : R.Proved->Invariants)
    Invariants += tag("li", Markup(lineAndCase(I.Where, I.Case, R)) + ": " +
                                tag("code", I.Text));
  for (const std::string &Assumption : R.Proved->Assumptions)
    Assumptions += tag("li", Assumption);
  std::string Legend = explainNotation(*R.Proved);
  return (Legend.empty() ? Markup() : tag("p", "faint", sentence(Legend))) +
         budget(R) + foldedList("Loop invariants", Invariants) +
         foldedList("What the proof assumes", Assumptions);
}

/// The line on which the braces that open at or after `First` close. It only
/// chooses what to show, so braces in strings and comments do little harm.
unsigned endOfBody(const std::vector<std::string> &Lines, unsigned First) {
  unsigned Last = std::min<size_t>(Lines.size(), First + MaxListedLines);
  int Depth = 0;
  for (unsigned Line = First; Line <= Last; ++Line)
    for (char C : Lines[Line - 1]) {
      Depth += (C == '{') - (C == '}');
      if (C == '}' && Depth <= 0)
        return Line;
    }
  return Last;
}

/// The lines of one file that a section shows, and the notes beside them.
struct Excerpt {
  std::set<unsigned> Lines;
  std::map<unsigned, Markup> Remarks;

  void show(unsigned First, unsigned Last) {
    for (unsigned Line = First; Line <= Last; ++Line)
      Lines.insert(Line);
  }
};

Markup listing(const std::string &File, Excerpt &Shown, Sources &Files) {
  Markup Rows;
  unsigned Previous = 0;
  auto Row = [&](const std::string &Number, const std::string &Code,
                 const Markup &Remark) {
    Rows += tag("tr", Remark.empty() ? "plain" : "noted",
                tag("td", "line", Number) + tag("td", "code", Code) +
                    tag("td", "remark", Remark));
  };
  for (unsigned Line : Shown.Lines) {
    const std::string *Code = Files.line({File, Line});
    if (!Code && Shown.Remarks[Line].empty())
      continue;
    if (Previous && Line != Previous + 1)
      Row("...", "", {});
    Row(std::to_string(Line), Code ? *Code : "", Shown.Remarks[Line]);
    Previous = Line;
  }
  return tag("h3", tag("code", File)) + tag("table", "listing", Rows);
}

Markup listings(const Result &R, const std::vector<ResultNote> &Notes,
                Sources &Files) {
  std::map<std::string, Excerpt> Excerpts;
  if (unsigned Line = R.Where.Line; Line && !R.Function.empty()) {
    bool ClaimIsAbove = R.ClaimWhere.File == R.Where.File &&
                        Line - R.ClaimWhere.Line < MaxListedLines;
    Excerpts[R.Where.File].show(ClaimIsAbove ? R.ClaimWhere.Line : Line,
                                endOfBody(Files.lines(R.Where.File), Line));
  }
  for (const ResultNote &N : Notes) {
    if (!N.Where.Line)
      continue;
    Excerpt &Shown = Excerpts[N.Where.File];
    if (!Shown.Lines.contains(N.Where.Line))
      Shown.show(std::max(N.Where.Line, ContextLines + 1) - ContextLines,
                 N.Where.Line + ContextLines);
    Shown.Remarks[N.Where.Line] += tag("div", sentence(N.Message));
  }
  Markup All;
  for (auto &[File, Shown] : Excerpts)
    All += listing(File, Shown, Files);
  return All;
}

Markup section(const Result &R, const std::string &Id, Sources &Files) {
  auto [Headline, Notes] = explain(R);
  llvm::StringRef Title = Headline.Message;
  Title.consume_front(std::string(verdictName(R.Outcome)) + ": ");
  Markup Body = tag("h2", badge(R.Outcome) + Title.str()) +
                tag("p", "faint", describeLocation(Headline.Where));
  if (R.Outcome == Verdict::Error)
    Notes.push_back({Headline.Where, R.Reason});
  if (R.Outcome == Verdict::Unknown)
    Body += tag("p", sentence(R.Reason));
  if (R.Proved)
    Body += tag("p", sentence(explainMethod(*R.Proved)));
  if (R.Refuted)
    Body += witness("Counterexample", *R.Refuted);
  Body += listings(R, Notes, Files);
  if (R.Proved)
    Body += proofDetails(R);
  if (R.Loss)
    Body += witness("The largest loss found", R.Loss->Witness);
  return Markup::element("section", {{"id", Id}}, Body);
}

} // namespace

void writeHTML(llvm::raw_ostream &OS, std::span<const Result> Results,
               Sources &Files) {
  Markup Contents, Sections;
  for (auto [Index, R] : llvm::enumerate(Results)) {
    std::string Id = "claim-" + std::to_string(Index + 1);
    std::string Name = R.Function.empty() ? R.Where.File : R.Function;
    Contents +=
        tag("div", badge(R.Outcome) +
                       Markup::element("a", {{"href", "#" + Id}}, Name));
    Sections += section(R, Id, Files) + "\n";
  }
  Markup Page =
      tag("h1", "checkdp report") + tag("p", "faint", summarise(Results)) +
      (Results.size() > 1 ? tag("nav", Contents) : Markup()) + "\n" + Sections;
  OS << PageStart << tag("body", Page).source() << "</html>\n";
}

} // namespace checkdp
