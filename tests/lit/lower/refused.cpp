// The constructs of C++ that cannot be modelled.
// RUN: %status 3 %checkdp --emit=model %s 2> %t
// RUN: FileCheck %s < %t

#include <checkdp.h>

#define CLAIM DP_CLAIM(1) DP_DIFFERS(X, 1)

// CHECK: :[[#@LINE+1]]:{{.*}}the exception that is thrown here leaves the function
CLAIM void raises(int X) { if (X) throw X; }

struct Sink { virtual void take(int); };
// CHECK: :[[#@LINE+1]]:{{.*}}virtual function
CLAIM void dispatches(int X, Sink &S) { S.take(X); }

namespace store { int lookup(int); }
// CHECK: :[[#@LINE+1]]:{{.*}}'store::lookup' has no body
CLAIM int unknown(int X) { return store::lookup(X); }
