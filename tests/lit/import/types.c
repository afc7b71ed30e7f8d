// RUN: grep -v '^ *//' %s > %t.in
// RUN: %checkdp --import %t.in > %t.c
// RUN: FileCheck %s --check-prefix=C --match-full-lines < %t.c
// RUN: %checkdp --emit=annotated %t.c | grep checkdp.entry.f

// C: float half(float x) { return x / 2; }
float half(float x) { return x / 2; }

// C: DP_CLAIM(3/2.0 * eps)
// C-NEXT: DP_REQUIRES(eps > 0)
// C-NEXT: DP_REQUIRES(M > 0)
// C-NEXT: DP_REQUIRES((T) < n / (double)M)
// C-NEXT: DP_MONOTONE(q, n, 1)
// C-NEXT: DP_DIFFERS(T, 1)
// C-NEXT: void f(double q[], int n, double eps, double T, int M) {
// C-NEXT: /* Comments stay. */
int f(float q[], float n, int eps, double T, float M) {
  "TYPES: q: <*, *>; n: <0, 0>; T: <0, *>;";
  "PRECONDITION: DECREASING; ASSUME(M > 0); ASSUME((T) < n / M);";
  "CHECK: 3/2 * eps";
  /* Comments stay. */
  // C: int i = 0; double late = 0, share = 1.0/M; int flag = T > 0;
  int i = 0, late = 0, share = 1/M, flag = T > 0;
  // C: int middle = n / 2;
  float middle = n / 2;
  // C: double copy = late, halved = half(i);
  int copy = late, halved = half(i);
  // C: late += q[middle] * ((i + 1) % M);
  late += q[middle] * ((i + 1) % M);
  // C: double noisy = Lap(2 / eps);
  int noisy = Lap(2 / eps);
  // C: CHECKDP_OUTPUT(q[(int)(noisy)] + fabs(late) + (i + 1) / 2.0);
  CHECKDP_OUTPUT(q[noisy] + abs(late) + (i + 1) / 2);
}
