/* Without the plugin the macros vanish, with no warning in any dialect.
 *
 * DEFINE: %{strict} = -Wall -Wextra -pedantic -Werror -fsyntax-only %s
 * DEFINE: %{plain} = -I%S/../../../annotate/include %{strict}
 * RUN: gcc -std=c89 %{plain}
 * RUN: gcc -std=c2x %{plain}
 * RUN: g++ -std=c++98 -xc++ %{plain}
 * RUN: g++ -std=c++20 -xc++ %{plain}
 * RUN: %clang -std=c89 -Weverything %{plain}
 * RUN: %clang -std=c23 -Weverything %{plain}
 * RUN: %clang -std=c++98 -xc++ -Weverything %{plain}
 * RUN: %clang -std=c89 -Weverything %plugin %{strict}
 * RUN: %clang -std=c23 -Weverything %plugin %{strict}
 * RUN: %clang -std=c++98 -xc++ -Weverything %plugin %{strict}
 * RUN: %clang -E -P -I%S/../../../annotate/include %s > %t
 * RUN: not grep -e DP_ -e attribute %t
 */
#include <checkdp.h>

DP_LAPLACE(0, b) double laplace(double b);
DP_DISCRETE_LAPLACE(0, b) long discrete(double b);
DP_EXPONENTIAL(b) double exponential(double b);
DP_GUMBEL(0, b) double gumbel(double b);
DP_UNIFORM(0, 1) double uniform(void);
DP_BERNOULLI(p) int coin(double p);
DP_RELEASE void publish(double x);

DP_CLAIM(1)
DP_REQUIRES(n > 0)
DP_DIFFERS(x, 1)
DP_ALL_DIFFER(a[0], n, 1)
DP_ONE_DIFFERS(a[1], n, 1)
DP_L1_DIFFERS(a[2], n, 1)
DP_MONOTONE(a[3], n, 1)
DP_REPLACE_ONE(a[4], n)
DP_ADD_REMOVE(a[5], n)
DP_SCRATCH(a[6])
void defined_elsewhere(double x, double **a, int n);

double named(double b);
DP_ANNOTATE(named, DP_LAPLACE(0, b))
DP_ANNOTATE(publish, DP_RELEASE)
