#include "loop/wording/InputText.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

namespace checkdp {
namespace {

/// A cell further out is listed by itself, and not after that many zeros.
constexpr int64_t LongestList = 1 << 20;
constexpr size_t LongestRun = 8;
constexpr char Absent[] = "nullopt";

struct InputNode {
  enum KindType { Number, List, Record };
  KindType Kind = Number;
  std::string Name;
  std::string Value = "0";
  std::vector<InputNode> Children;
  std::optional<size_t> Size; ///< Of a container.
  bool IsAbsent = false;      ///< An optional value that holds nothing.

  InputNode &field(const std::string &Field) {
    Kind = Record;
    for (InputNode &Child : Children)
      if (Child.Name == Field)
        return Child;
    return Children.emplace_back(InputNode{Number, Field});
  }

  InputNode &element(size_t Index) {
    Kind = List;
    Children.resize(std::max(Children.size(), Index + 1));
    return Children[Index];
  }
};

bool fitsInList(int64_t Number) { return Number >= 0 && Number < LongestList; }

/// Whether the shape of the tree can show the value.
bool fitsInTree(const Assignment &A) {
  return llvm::all_of(A.Cell.Steps, [&](const PathStep &S) {
    if (S.Kind == PathStep::Index)
      return fitsInList(S.Number);
    if (S.Kind != PathStep::Query)
      return S.Kind != PathStep::Raw && S.Kind != PathStep::Alternative &&
             S.Kind != PathStep::Element;
    int64_t Size = 0;
    return S.Name == "has_value" ||
           (isSize(A.Cell) && llvm::to_integer(A.Value, Size, 10) &&
            fitsInList(Size));
  });
}

/// Gives containers their sizes, and empties optional values that have none.
void applyQueries(InputNode &N) {
  if (N.Size) {
    N.Kind = InputNode::List;
    N.Children.resize(*N.Size);
  }
  if (N.IsAbsent)
    N = {InputNode::Number, N.Name, Absent};
  for (InputNode &Child : N.Children)
    applyQueries(Child);
}

/// Gives the unlisted elements of each list the shape of the listed ones.
void shapeGaps(InputNode &Parent) {
  InputNode::KindType Shape = InputNode::Number;
  for (const InputNode &Child : Parent.Children)
    if (Shape != InputNode::Record && Child.Kind != InputNode::Number)
      Shape = Child.Kind;
  for (InputNode &Child : Parent.Children) {
    if (Parent.Kind == InputNode::List && Child.Kind == InputNode::Number &&
        Child.Value != Absent)
      Child.Kind = Shape;
    shapeGaps(Child);
  }
}

InputNode buildTree(const std::vector<Assignment> &Input) {
  llvm::SmallVector<llvm::StringRef> Parameters;
  for (const Assignment &A : Input)
    if (A.Cell.Kind == Place::Parameter &&
        !llvm::is_contained(Parameters, A.Cell.Root))
      Parameters.push_back(A.Cell.Root);

  InputNode Root{InputNode::Record};
  for (const Assignment &A : Input) {
    const auto &[Cell, Value] = A;
    bool IsHidden = Cell.Kind != Place::Parameter &&
                    llvm::is_contained(Parameters, Cell.Root);
    std::string Scope = IsHidden ? "::" : "";
    if (!fitsInTree(A)) {
      Root.field(Scope + Cell.str()).Value = Value;
      continue;
    }
    InputNode *At = &Root.field(Scope + Cell.Root);
    for (const PathStep &S : Cell.Steps) {
      if (S.Kind == PathStep::Field)
        At = &At->field(S.Name);
      else if (S.Kind == PathStep::Index)
        At = &At->element(S.Number);
    }
    if (isSize(Cell))
      At->Size = std::stoul(Value);
    else if (!Cell.Steps.empty() && Cell.Steps.back().Kind == PathStep::Query)
      At->IsAbsent = Value == "0";
    else
      At->Value = Value;
  }
  applyQueries(Root);
  shapeGaps(Root);
  return Root;
}

std::string asC(const InputNode &N);

std::string childrenAsC(const InputNode &N, const char *BeforeName) {
  std::vector<std::string> Parts;
  Parts.reserve(N.Children.size());
  for (const InputNode &Child : N.Children)
    Parts.push_back(N.Kind == InputNode::List
                        ? asC(Child)
                        : BeforeName + Child.Name + " = " + asC(Child));
  std::string Text;
  for (size_t I = 0, End = 0; I < Parts.size(); ++I) {
    while (End < Parts.size() && (End <= I || Parts[End] == Parts[I]))
      ++End;
    Text += (I ? ", " : "") + Parts[I];
    if (End - I > LongestRun) {
      Text += " (" + std::to_string(End - I) + " times)";
      I = End - 1;
    }
  }
  return Text;
}

std::string asC(const InputNode &N) {
  return N.Kind == InputNode::Number ? N.Value
                                     : "{" + childrenAsC(N, ".") + "}";
}

void writeJSON(llvm::raw_ostream &OS, const InputNode &N) {
  if (N.Kind == InputNode::Number) {
    OS << (N.Value == NullValue || N.Value == Absent ? "null" : N.Value);
    return;
  }
  OS << (N.Kind == InputNode::List ? '[' : '{');
  llvm::interleaveComma(N.Children, OS, [&](const InputNode &Child) {
    if (N.Kind == InputNode::Record)
      OS << llvm::json::Value(validUTF8(Child.Name)) << ": ";
    writeJSON(OS, Child);
  });
  OS << (N.Kind == InputNode::List ? ']' : '}');
}

} // namespace

std::string describeInput(const std::vector<Assignment> &Input) {
  return Input.empty() ? "all zero" : childrenAsC(buildTree(Input), "");
}

std::string inputAsJSON(const std::vector<Assignment> &Input) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  writeJSON(OS, buildTree(Input));
  return Text;
}

} // namespace checkdp
