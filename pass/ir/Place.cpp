#include "pass/ir/Place.h"
#include <algorithm>

namespace checkdp {

bool Place::isColumn() const {
  return std::ranges::any_of(
      Steps, [](const PathStep &S) { return S.Kind == PathStep::Each; });
}

bool Place::startsWith(const Place &Prefix) const {
  return Kind == Prefix.Kind && Root == Prefix.Root &&
         std::ranges::mismatch(Prefix.Steps, Steps).in1 == Prefix.Steps.end();
}

int64_t Place::extent() const {
  int64_t Cells = 1;
  for (const PathStep &S : Steps)
    if (S.Kind == PathStep::Each)
      Cells *= S.Number;
  return Cells;
}

Place Place::at(int64_t FlatIndex) const {
  Place Cell = *this;
  for (size_t I = Cell.Steps.size(); I-- > 0;) {
    PathStep &S = Cell.Steps[I];
    if (S.Kind != PathStep::Each)
      continue;
    int64_t Extent = S.Number;
    S = {PathStep::Index, "", Extent ? FlatIndex % Extent : FlatIndex};
    FlatIndex = Extent ? FlatIndex / Extent : 0;
  }
  return Cell;
}

static std::string rawText(const std::string &Whole, const PathStep &Raw) {
  std::string Address = Whole.starts_with('*') ? Whole.substr(1) : "&" + Whole;
  if (Raw.Number)
    Address = "((char *)" + Address + " + " + std::to_string(Raw.Number) + ")";
  return "*(" + Raw.Name + " *)" + Address;
}

std::string Place::str(const std::string &Subscript) const {
  std::string Text = Root;
  auto Postfix = [&](const std::string &Suffix) {
    Text = (Text.starts_with('*') ? "(" + Text + ")" : Text) + Suffix;
  };
  for (size_t I = 0; I < Steps.size(); ++I) {
    const PathStep &S = Steps[I];
    bool BeforeField =
        I + 1 < Steps.size() && Steps[I + 1].Kind == PathStep::Field;
    if (S.Kind == PathStep::Field)
      Postfix("." + S.Name);
    else if (S.Kind == PathStep::Index)
      Postfix("[" + std::to_string(S.Number) + "]");
    else if (S.Kind == PathStep::Each)
      Postfix("[" + Subscript + "]");
    else if (S.Kind == PathStep::Pointee && BeforeField)
      Postfix("->" + Steps[++I].Name);
    else if (S.Kind == PathStep::Pointee)
      Text.insert(0, "*");
    else if (S.Kind == PathStep::NaNTest)
      Text.insert(0, "isnan(").push_back(')');
    else if (S.Kind == PathStep::Query)
      Postfix("." + S.Name + "()");
    else if (S.Kind == PathStep::Alternative || S.Kind == PathStep::Element)
      Text = "std::get<" + std::to_string(S.Number) + ">(" + Text + ")";
    else if (S.Kind == PathStep::Raw)
      Text = rawText(Text, S);
  }
  return Text;
}

} // namespace checkdp
