"""Puts routes into one translation unit, which checkdp and the compilers share.

With ROUTE_NATIVE defined it is a program. For each route and each public
setting it prints a line: the route's number, a colon, and the outputs on each
private value, with a bar after each.
"""

from collections.abc import Sequence

from .builder import CELLS
from .generate import REACH, Route

SETTINGS = 2 * 2 * CELLS

PRELUDE = """
DP_LAPLACE(0, scale) double laplace(double scale);
DP_DISCRETE_LAPLACE(0, scale) long discrete_laplace(double scale);

#ifdef ROUTE_NATIVE
static void show(double value) { std::printf("%.17g ", value); }
#endif
"""

DRIVER = """#ifdef ROUTE_NATIVE
static const struct {
  int number;
  bool is_integer;
  void (*observe)(double, bool, bool, int);
} routes[] = {
%(table)s
};

int main() {
  for (const auto &route : routes)
    for (int setting = 0; setting < %(settings)d; setting++) {
      std::printf("%%d:", route.number);
      for (int x = -%(reach)d; x <= %(reach)d; x++) {
        // Most doubles have a fraction that fills their low bytes.
        double value = route.is_integer || x %% 4 == 0 ? x : x + 1.0 / (x + 11);
        route.observe(value, setting & 1, setting & 2, setting / 4);
        std::printf("|");
      }
      std::printf("\\n");
    }
}
#endif
"""


def translation_unit(routes: Sequence[Route]) -> str:
    headers = sorted({"checkdp.h", "cstdio"}.union(*(route.headers for route in routes)))
    table = "\n".join(f"  {{{route.number}, {str(route.is_integer).lower()}, r{route.number}::observe}},"
                      for route in routes)
    return "\n".join(["\n".join(f"#include <{header}>" for header in headers), PRELUDE,
                      *(route.text for route in routes),
                      DRIVER % {"table": table, "settings": SETTINGS, "reach": REACH}])
