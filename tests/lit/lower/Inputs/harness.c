// Runs `subject` natively and as compiled model IR, and compares the results.
// The operations that model IR writes as calls are defined here, apart from any
// code of the verifier.

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { Cases = 64, Length = 8, Capacity = 1 << 16, Garbage = 77 };

typedef __int128 Int;

/// An array is a list of writes, which ends in what it was filled with.
typedef struct Array {
  const struct Array *Earlier;
  Int Index, Whole;
  double Real;
} Array;

static Array Pool[Capacity];
static int Used, Stopped;
static Int Returned;
static const Array *Final;

static const Array *make(Array Write) {
  if (Used == Capacity)
    abort();
  Pool[Used] = Write;
  return &Pool[Used++];
}

static const Array *cell(const Array *A, Int Index) {
  while (A->Earlier && A->Index != Index)
    A = A->Earlier;
  return A;
}

#define OPERATION(Symbol, Prototype)                                           \
  Prototype __asm__("checkdp." Symbol);                                        \
  Prototype

OPERATION("quot.iii", Int quotient(Int A, Int B)) { return A / B; }
OPERATION("rem.iii", Int rest(Int A, Int B)) { return A % B; }
OPERATION("floor.ir", Int roundDown(double X)) { return (Int)floor(X); }
OPERATION("trunc.ir", Int roundIn(double X)) { return (Int)X; }
OPERATION("wrap.ii", Int wrap(int Id, Int A)) {
  Int Size = (Int)1 << abs(Id), Low = A & (Size - 1);
  return Id < 0 && Low >= Size / 2 ? Low - Size : Low;
}
OPERATION("pure.and.iii", Int bitAnd(Int A, Int B)) { return A & B; }
OPERATION("pure.or.iii", Int bitOr(Int A, Int B)) { return A | B; }
OPERATION("pure.xor.iii", Int bitXor(Int A, Int B)) { return A ^ B; }
OPERATION("pure.pow2.ii", Int twoTo(Int A)) { return (Int)1 << (A & 127); }
OPERATION("read.iIi", Int readInt(const Array *A, Int Index)) {
  return cell(A, Index)->Whole;
}
OPERATION("read.rRi", double readReal(const Array *A, Int Index)) {
  return cell(A, Index)->Real;
}
OPERATION("write.IIii", const Array *writeInt(const Array *A, Int I, Int N)) {
  return make((Array){A, I, N});
}
OPERATION("write.RRir",
          const Array *writeReal(const Array *A, Int I, double X)) {
  return make((Array){A, I, 0, X});
}
OPERATION("fill.Ii", const Array *fillInt(Int N)) {
  return make((Array){.Whole = N});
}
OPERATION("fill.Rr", const Array *fillReal(double X)) {
  return make((Array){.Real = X});
}
OPERATION("unset.b", _Bool unsetTruth(void)) { return Garbage % 2; }
OPERATION("unset.i", Int unsetInt(void)) { return Garbage; }
OPERATION("unset.r", double unsetReal(void)) { return Garbage; }
OPERATION("unset.I", const Array *unsetInts(void)) { return fillInt(Garbage); }
OPERATION("unset.R", const Array *unsetReals(void)) {
  return fillReal(Garbage);
}
OPERATION("claim.vr", void claim(void)) {}
OPERATION("private.vir", void relate(void)) {}
OPERATION("trap.v", void trap(void)) { Stopped = 1; }
// A model may keep a way into memory that it does not see. No run may take it.
OPERATION("release.vi", void release(void)) { abort(); }
OPERATION("opaque.bb", _Bool offered(_Bool value)) { return value; }
OPERATION("opaque.i", Int opaque(void)) { abort(); }
OPERATION("pure.view8.ii", Int viewByte(void)) { abort(); }
OPERATION("output.vi", void outputInt(int Id, Int N)) { Returned = N; }
OPERATION("output.vI", void outputInts(int Id, const Array *A)) { Final = A; }

long native(int Which, long A, long B, int *V);
void subject(Int Which, Int A, Int B, const Array *V);

static int agree(int Which, long A, long B) {
  int V[Length];
  Used = Stopped = 0;
  const Array *Initial = fillInt(Garbage);
  for (int I = 0; I < Length; ++I) {
    V[I] =
        (int)(((unsigned long)A * 31 + (unsigned long)B * I + I * 53) % 199) -
        99;
    Initial = writeInt(Initial, I, V[I]);
  }
  long Expected = native(Which, A, B, V);
  subject(Which, A, B, Initial);
  int Same = !Stopped && Returned == Expected;
  for (int I = 0; Same && I < Length; ++I)
    Same = readInt(Final, I) == V[I];
  if (!Same)
    printf("case %d differs at %ld, %ld: C gives %ld and the model %ld\n",
           Which, A, B, Expected, (long)Returned);
  return Same;
}

int main(void) {
  const long Edges[] = {0,
                        1,
                        2,
                        3,
                        5,
                        10,
                        127,
                        128,
                        255,
                        256,
                        32767,
                        32768,
                        65535,
                        65536,
                        INT_MAX,
                        1L << 31,
                        UINT_MAX,
                        1L << 32,
                        0x123456789abcdef,
                        LONG_MAX};
  const int Count = 2 * sizeof Edges / sizeof *Edges;
  int Failures = 0;
  for (int Which = 0; Which < Cases; ++Which)
    for (int K = 0; K < Count * Count; ++K) {
      int I = K / Count, J = K % Count;
      if (!agree(Which, I % 2 ? ~Edges[I / 2] : Edges[I / 2],
                 J % 2 ? ~Edges[J / 2] : Edges[J / 2])) {
        ++Failures;
        break;
      }
    }
  return Failures != 0;
}
