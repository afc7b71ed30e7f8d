// Clang parses a draft of the file, in which the three strings have become
// statements and every number is an `int`. No byte of the draft has moved, so
// its errors have the right places and its tree can guide edits to the file.

#include "annotate/tools/import/Import.h"
#include "annotate/frontend/syntax/Preamble.h"
#include "annotate/tools/import/Retype.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Stmt.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include <map>

using namespace clang;

namespace checkdp {
namespace {

constexpr StringRef Prelude = "#include <checkdp.h>\n"
                              "#include <math.h>\n"
                              "#include <stdbool.h>\n"
                              "\n"
                              "DP_LAPLACE(0, scale) double Lap(double scale);\n"
                              "DP_RELEASE void CHECKDP_OUTPUT(double value);\n"
                              "\n";

/// The draft's flags. It gets the prelude's names without a change of lines.
constexpr const char *DraftFlags[] = {"-xc",
                                      "-includemath.h",
                                      "-includestdbool.h",
                                      "-DLap(scale)=((double)(scale))",
                                      "-DCHECKDP_OUTPUT(value)=((void)(value))",
                                      "-Wno-return-mismatch",
                                      "-Dabs=__builtin_abs"};

struct ImportedFunction {
  Preamble Strings;
  size_t Begin = 0, End = 0; ///< From after the brace to after the strings.
};

class Importer {
public:
  Importer(const SourceFile &File, std::string Source)
      : File(File), Text(std::move(Source)), Draft(Text), Changes(Text) {}

  std::variant<std::string, Diagnostic> run() {
    scan();
    if (Functions.empty())
      fail(0, "no function's body opens with the strings \"TYPES: ...\", "
              "\"PRECONDITION: ...\" and \"CHECK: ...\"");
    if (Fault)
      return *Fault;
    SourceFile AsC = File;
    llvm::append_range(AsC.Flags, DraftFlags);
    const Compilation Parsed =
        parseInstead(AsC, Draft, [&](ASTContext &AST) { convertAll(AST); });
    if (Parsed.Failure || Fault)
      return Parsed.Failure ? *Parsed.Failure : *Fault;
    return Prelude.str() + Changes.render(0, Text.size());
  }

private:
  struct Word {
    tok::TokenKind Kind;
    StringRef Spelling;
  };

  size_t offsetOf(std::string_view Part) const {
    return Part.data() - Text.data();
  }

  void fail(size_t Offset, const std::string &Message) {
    const StringRef Before = StringRef(Text).take_front(Offset);
    if (!Fault)
      Fault = {{File.Path, unsigned(Before.count('\n') + 1),
                unsigned(Offset - Before.rfind('\n'))},
               Message};
  }

  std::vector<Word> words() const {
    LangOptions Language;
    Language.LineComment = true;
    Lexer Raw(SourceLocation(), Language, Text.data(), Text.data(),
              Text.data() + Text.size());
    std::vector<Word> Words;
    Token Next;
    do {
      Raw.LexFromRawLexer(Next);
      Words.push_back(
          {Next.getKind(),
           {Raw.getBufferLocation() - Next.getLength(), Next.getLength()}});
    } while (Next.isNot(tok::eof));
    return Words;
  }

  static StringRef contentsOf(const Word &Literal) {
    return Literal.Spelling.drop_front().drop_back();
  }

  void scan() {
    const std::vector<Word> Words = words();
    for (size_t I = 0; I + 1 < Words.size(); ++I) {
      const auto &[Kind, Spelling] = Words[I];
      const size_t Offset = offsetOf(Spelling);
      if (Spelling == "float" || Spelling == "double") {
        RealTypes.insert(Offset);
        Draft.replace(Offset, Spelling.size(), "int   ", Spelling.size());
      } else if (Kind == tok::unknown && Spelling.starts_with("\"")) {
        fail(Offset, "this string has no closing quote");
      } else if (Kind == tok::l_brace &&
                 Words[I + 1].Kind == tok::string_literal &&
                 Preamble::isOpenedBy(contentsOf(Words[I + 1]))) {
        readStrings(ArrayRef(Words).drop_front(I));
      }
    }
  }

  /// `Words` starts at the opening brace of a body.
  void readStrings(ArrayRef<Word> Words) {
    ImportedFunction &M = Functions[offsetOf(Words.front().Spelling)];
    M.Begin = offsetOf(Words.front().Spelling) + 1;
    for (const Word &Next : Words.drop_front()) {
      const size_t Offset = offsetOf(Next.Spelling);
      if (Next.Kind == tok::unknown)
        fail(Offset, "this string has no closing quote");
      if (Next.Kind != tok::string_literal && Next.Kind != tok::semi)
        break;
      M.End = Offset + Next.Spelling.size();
      Draft.replace(Offset, Next.Spelling.size(), Next.Spelling.size(), ' ');
      if (Next.Kind == tok::string_literal)
        if (const auto Mistake = M.Strings.read(contentsOf(Next)))
          fail(offsetOf(Mistake->At), Mistake->Message);
    }
    if (const char *Keyword = M.Strings.missing())
      return fail(M.End, "expected the string \"" + std::string(Keyword) +
                             ": ...\" here");
    for (const std::string_view Condition : M.Strings.Assumptions)
      makeStatement(Condition);
    makeStatement(M.Strings.Check);
  }

  void makeStatement(std::string_view Expression) {
    Draft.replace(offsetOf(Expression), Expression.size() + 1,
                  std::string(Expression) + ";");
  }

  void convertAll(const ASTContext &AST) {
    const SourceManager &Sources = AST.getSourceManager();
    for (const Decl *D : AST.getTranslationUnitDecl()->decls()) {
      const auto *Function = dyn_cast<FunctionDecl>(D);
      if (!Function || !Function->doesThisDeclarationHaveABody() ||
          !Sources.isWrittenInMainFile(Function->getBody()->getBeginLoc()))
        continue;
      if (const auto Found = Functions.extract(
              Sources.getFileOffset(Function->getBody()->getBeginLoc())))
        convert(*Function, Found.mapped());
    }
    for (const auto &[Brace, M] : Functions)
      fail(Brace, "the three strings must open the body of a function");
  }

  void convert(const FunctionDecl &Function, const ImportedFunction &M) {
    const SourceManager &Sources = Function.getASTContext().getSourceManager();
    const size_t Start =
        Sources.getFileOffset(Sources.getExpansionLoc(Function.getBeginLoc()));
    auto IsArray = [&](unsigned I) {
      return Function.getParamDecl(I)->getType()->isPointerType();
    };
    if (Function.getNumParams() < 3 || !IsArray(0) || IsArray(1) || IsArray(2))
      return fail(Start, "the first three parameters of '" +
                             Function.getNameAsString() +
                             "' must be the private array, its length and "
                             "epsilon");
    retype(Function, RealTypes, Changes);
    auto Render = [&](std::string_view Part) {
      // A line comment would swallow the closing parenthesis.
      return Changes.render(offsetOf(Part), offsetOf(Part) + Part.size()) +
             (StringRef(Part).contains("//") ? "\n" : "");
    };
    std::string Lines = "DP_CLAIM(" + Render(M.Strings.Check) + ")\n";
    Lines += "DP_REQUIRES(" + Function.getParamDecl(2)->getNameAsString() +
             " > 0)\n";
    for (const std::string_view Condition : M.Strings.Assumptions)
      Lines += "DP_REQUIRES(" + Render(Condition) + ")\n";
    Changes.replace(Start, 0, Lines + relations(Function, M));
    Changes.replace(M.Begin, M.End - M.Begin, "");
  }

  std::string relations(const FunctionDecl &Function,
                        const ImportedFunction &M) {
    const std::string Length = Function.getParamDecl(1)->getNameAsString();
    std::string Lines;
    for (const Preamble::Input &Input : *M.Strings.Types) {
      const std::string Name(Input.Name);
      const auto *Found = llvm::find_if(Function.parameters(), [&](auto *P) {
        return P->getNameAsString() == Name;
      });
      if (Found == Function.param_end())
        fail(offsetOf(Input.Name), "'" + Name + "' is not a parameter of '" +
                                       Function.getNameAsString() + "'");
      else if (Input.IsPrivate && (*Found)->getType()->isPointerType())
        Lines += std::string(M.Strings.Neighbours->Macro) + "(" + Name + ", " +
                 Length + ", 1)\n";
      else if (Input.IsPrivate)
        Lines += "DP_DIFFERS(" + Name + ", 1)\n";
    }
    if (Lines.empty())
      fail(M.Begin, "TYPES marks no input as private with <*, *>");
    return Lines;
  }

  const SourceFile &File;
  const std::string Text;
  std::string Draft;
  TextEdits Changes;
  std::set<size_t> RealTypes;
  std::map<size_t, ImportedFunction> Functions; ///< By the offset of the brace.
  std::optional<Diagnostic> Fault;
};

} // namespace

std::variant<std::string, Diagnostic> importFile(const SourceFile &File) {
  auto Source = readSource(File.Path);
  if (const auto *Problem = std::get_if<Diagnostic>(&Source))
    return *Problem;
  StringRef Text = std::get<std::string>(Source);
  Text.consume_front("\xEF\xBB\xBF"); // It is valid only at the very start.
  return Importer(File, Text.str()).run();
}

} // namespace checkdp
