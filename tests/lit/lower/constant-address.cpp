// Clang gives a constant address as bytes from the start of its global.
// RUN: %status 1 %checkdp %s | FileCheck %s

#include <checkdp.h>
#include <stdio.h>

struct Record { int Id; char Name[16]; } Records[2];
struct Person { char Name[8]; char Sex; } Someone, People[2];

// CHECK: refuted: 'laterRecord'
DP_CLAIM(1) DP_REPLACE_ONE(Records, 2) void laterRecord() {
  Record &R = Records[1];
  puts(R.Name);
}

// CHECK: refuted: 'afterText'
DP_CLAIM(1) DP_DIFFERS(Someone.Sex, 1) int afterText() {
  const char &S = Someone.Sex;
  return S;
}

static char *const SecondName = People[1].Name;
// CHECK: refuted: 'laterText'
DP_CLAIM(1) DP_REPLACE_ONE(People, 2) int laterText() { return *SecondName; }

static char *const Flag = &Someone.Sex;
// CHECK: proved: 'overwritten'
DP_CLAIM(1) DP_DIFFERS(X, 1) void overwritten(char X) {
  Someone.Sex = X;
  *Flag = 0;
}

// CHECK: refuted: 'bothNull'
DP_CLAIM(1) DP_DIFFERS(X, 1) int bothNull(const int *Low, const int *High, int X) {
  return Low == High ? X : 0;
}
