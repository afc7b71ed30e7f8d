// A coin may be flipped, at the signed cost of the log of the odds.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define respond(
// CHECK: assert(((0 <= p) && (p <= 1))) ; the probability of this draw can be outside [0, 1]
// CHECK: assume((0 < ((sample == 1) ? p : (1 - p))))
// CHECK: assert({{.*}} ? (1 - sample) : sample) == 1) ? p : (1 - p))))) ; the neighbour may need a side of this coin that never comes up
// CHECK: note(true, sample, ({{[^s]*(holes[^s]*)+}}(x == x.aligned){{[^s]*(holes[^s]*)*}} ? (1 - sample) : sample), false, p) ; draw 0
// CHECK: assert({{.*}}log((p / (1 - p))){{.*}}log(((1 - p) / p)){{.*}} <= multiple)) ; the privacy cost
ON_X int respond(int x, double p) { return coin(p) ? x : 1 - x; }

// The probability itself may be private.
// CHECK-LABEL: define biased(
// CHECK: assert({{.*}}log((x / x.aligned)){{.*}}log(((1 - x) / (1 - x.aligned))){{.*}} <= multiple)) ; the privacy cost
ON_X int biased(double x) { return coin(x); }
