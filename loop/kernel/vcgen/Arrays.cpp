#include "loop/kernel/vcgen/Arrays.h"

namespace checkdp {

Term ArrayNode::operator[](Term Index) {
  if (auto It = Known.find(Index); It != Known.end())
    return It->second;
  Term Value = Element(Index);
  return Known[Index] = Value;
}

Array Arrays::make(std::function<Term(Term)> Element,
                   std::vector<Array> Sources, std::vector<Term> Indices) {
  return &Nodes.emplace_back(
      ArrayNode{std::move(Element), std::move(Sources), std::move(Indices)});
}

Array Arrays::unknown(const std::string &Name, Sort Element) {
  return make([this, Name, Element](Term Index) {
    return T.apply(Name, Element, {Index});
  });
}

Array Arrays::table(const std::map<int64_t, Rational> &Values) {
  Array Result = make([this](Term) { return T.number(0); });
  for (const auto &[Index, Value] : Values)
    if (Value != 0)
      Result = write(Result, T.number(Index), T.number(Value));
  return Result;
}

Array Arrays::write(Array Old, Term Index, Term Value) {
  auto Element = [this, Old, Index, Value](Term At) {
    Term Hits = T.equal(At, Index);
    return Hits->isTrue() ? Value : T.ite(Hits, Value, (*Old)[At]);
  };
  return make(Element, {Old}, {Index});
}

Array Arrays::choose(Term Test, Array Then, Array Else) {
  if (Test->Kind == TermKind::Truth || Then == Else)
    return Test->isTrue() ? Then : Else;
  auto Element = [this, Test, Then, Else](Term At) {
    Term Chosen = (*Then)[At];
    return T.ite(Test, Chosen, (*Else)[At]);
  };
  return make(Element, {Then, Else});
}

Array Arrays::add(Array A, Array B) {
  auto Element = [this, A, B](Term At) {
    Term First = (*A)[At];
    return T.add(First, (*B)[At]);
  };
  return make(Element, {A, B});
}

Term Arrays::equal(Array A, Array B) {
  std::vector<Array> Work{A, B};
  std::unordered_set<Array> Seen;
  std::vector<Term> Indices{T.number(-1)}, Equalities;
  while (!Work.empty()) {
    Array Top = Work.back();
    Work.pop_back();
    if (!Seen.insert(Top).second)
      continue;
    Work.insert(Work.end(), Top->Sources.begin(), Top->Sources.end());
    Indices.insert(Indices.end(), Top->Indices.begin(), Top->Indices.end());
  }
  for (Term Index : Indices) {
    Term First = (*A)[Index];
    Equalities.push_back(T.equal(First, (*B)[Index]));
  }
  return T.all(std::move(Equalities));
}

} // namespace checkdp
