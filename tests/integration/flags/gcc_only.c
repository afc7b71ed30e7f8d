// Has no claim, and a nested function, which Clang cannot read.
int twice(int x) {
  int add(int y) { return x + y; }
  return add(x);
}
