"""Mechanisms that grow. Each family gives C source for a size, right or subtly wrong."""

from typing import Callable

SAMPLER = """#include <checkdp.h>
DP_LAPLACE(0, scale) double laplace(double scale);
"""


def releases(k: int, wrong: bool) -> str:
    """k releases in sequence share a budget. The wrong one's last takes a double share."""
    lines = [f"  out[{j}] = q[{j}] + laplace({k / 2 if wrong and j == k - 1 else k} / eps);" for j in range(k)]
    return SAMPLER + f"""
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, {k}, 1)
void releases(const double *q, double eps, double *out) {{
""" + "\n".join(lines) + "\n}\n"


def monitor(m: int, wrong: bool) -> str:
    """Watches m dimensions, each between two thresholds of its own. The wrong one forgets the noise on one."""
    text = SAMPLER + f"""
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n * {m}, 1)
int monitor(const double *q, int n, const double *low, const double *high, double eps) {{
"""
    for d in range(m):
        noise = f" + laplace({4 * m} / eps)"
        text += f"  double low{d} = low[{d}]{noise};\n"
        text += f"  double high{d} = high[{d}]{'' if wrong and d == m - 1 else noise};\n"
    text += "  for (int i = 0; i < n; i++) {\n"
    for d in range(m):
        text += f"""    double value{d} = q[i * {m} + {d}] + laplace(4 / eps);
    if (value{d} >= high{d})
      return 2 * (i * {m} + {d});
    if (value{d} < low{d})
      return 2 * (i * {m} + {d}) + 1;
"""
    return text + "  }\n  return -1;\n}\n"


def branches(k: int, wrong: bool) -> str:
    """k public branches around one draw. In the wrong one, a branch before it doubles the private value."""
    before = (k + 1) // 2
    steps = ["x += offset;", "x = offset - x;", "x = x < offset ? offset : x;"]
    text = SAMPLER + """
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double branches(double x, const int *option, double offset, double eps) {
"""
    for j in range(k):
        if j == before:
            text += "  x += laplace(1 / eps);\n"
        step = "x += x;" if wrong and j == before - 1 else steps[j % len(steps)]
        text += f"  if (option[{j}])\n    {step}\n"
    return text + "  return x;\n}\n"


def functions(k: int, wrong: bool) -> str:
    """k claimed functions in one file. The wrong one's last has too little noise."""
    return SAMPLER + "".join(f"""
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
double total{j}(const double *q, int n, double eps) {{
  double total = 0;
  for (int i = 0; i < n; i++)
    total += {j + 1} * q[i];
  return total + laplace({j if wrong and j == k - 1 else j + 1} / eps);
}}
""" for j in range(k))


def without_claims(k: int) -> str:
    """k ordinary functions, in a file that includes the header."""
    return "#include <math.h>\n#include <stdio.h>\n" + SAMPLER + "".join(f"""
double summary{j}(const double *values, int n) {{
  double mean = 0, spread = 0;
  for (int i = 0; i < n; i++)
    mean += values[i] / n;
  for (int i = 0; i < n; i++)
    spread += fabs(values[i] - mean) * {j + 1};
  if (spread > mean)
    printf("%d: %g\\n", {j}, spread);
  return sqrt(spread);
}}
""" for j in range(k))


FAMILIES: list[tuple[Callable[[int, bool], str], int]] = [(releases, 10), (monitor, 2), (branches, 3), (functions, 20)]
