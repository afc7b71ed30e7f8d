// expect: proved
// The loops copy vectors, so a pointer at a loop's head has many targets. The
// element that is returned is never the private one.
#include <checkdp.h>
#include <vector>

struct Pair {
  std::vector<int> first, second;
};

DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(int x) {
  std::vector<int> secret(4, 3), plain(4, 3);
  secret[3] = x;
  Pair one{plain, secret}, other{secret, plain}, cells[4];
  for (int i = 0; i < 4; i++)
    cells[i] = i == 3 ? one : other;
  Pair last = other;
  for (int i = 0; i < 4; i++)
    last = cells[i];
  return last.second.at(2);
}
