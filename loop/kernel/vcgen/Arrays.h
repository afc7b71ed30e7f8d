// Array values for the encoder. A read is expanded on the spot into choices and
// unknown functions, so no solver needs a theory of arrays.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_ARRAYS_H
#define CHECKDP_LOOP_KERNEL_VCGEN_ARRAYS_H

#include "loop/kernel/terms/Terms.h"

namespace checkdp {

struct ArrayNode {
  std::function<Term(Term)> Element;
  /// The arrays that it is made from, and the indices that it singles out.
  std::vector<ArrayNode *> Sources;
  std::vector<Term> Indices;
  std::unordered_map<Term, Term> Known;

  Term operator[](Term Index);
};

using Array = ArrayNode *;

class Arrays {
public:
  explicit Arrays(Terms &T) : T(T) {}

  Array make(std::function<Term(Term)> Element, std::vector<Array> Sources = {},
             std::vector<Term> Indices = {});
  /// `Name` is from Terms::freshName.
  Array unknown(const std::string &Name, Sort Element);
  /// Zero at every index that `Values` lacks.
  Array table(const std::map<int64_t, Rational> &Values);
  Array write(Array Old, Term Index, Term Value);
  Array choose(Term Test, Array Then, Array Else);
  Array add(Array A, Array B);

  /// Whether two arrays made of tables, fills and writes are equal.
  Term equal(Array A, Array B);

private:
  Terms &T;
  std::deque<ArrayNode> Nodes;
};

} // namespace checkdp

#endif
