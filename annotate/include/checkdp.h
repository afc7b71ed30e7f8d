/* The annotations that checkdp reads. Each stands before a function's
 * declaration or definition, and expands to nothing unless the checkdp plugin
 * is loaded. Arguments are C expressions over the function's parameters,
 * globals, enumerators and macros. */

#ifndef CHECKDP_H
#define CHECKDP_H

/* Keeps -pedantic quiet about variadic macros in C89 and C++98. */
#if defined(__GNUC__) && __INCLUDE_LEVEL__ > 0
#pragma GCC system_header
#endif

/* An attribute cannot see the parameters, so it carries its arguments as text:
 * once as written, for messages, and once with macros expanded. */
#if defined(__has_attribute)
#if __has_attribute(checkdp_annotation)
#define CHECKDP_ANNOTATE(name, written, ...)                                   \
  __attribute__((checkdp_annotation(name, written, #__VA_ARGS__)))
/* Annotations that are given by name stand on a function that nothing uses. */
#ifdef __cplusplus
#define CHECKDP_HOLD(...)                                                      \
  extern "C++" __VA_ARGS__ __attribute__((__unused__)) void checkdp_annotate();
#else
#define CHECKDP_HOLD(...) __VA_ARGS__ void checkdp_annotate(void);
#endif
#endif
#endif
#ifndef CHECKDP_ANNOTATE
#define CHECKDP_ANNOTATE(...)
#define CHECKDP_HOLD(...)
#endif

/* DP_CLAIM(e): the function is e-differentially private. */
#define DP_CLAIM(...) CHECKDP_ANNOTATE("DP_CLAIM", #__VA_ARGS__, __VA_ARGS__)

/* DP_REQUIRES(c): both neighbouring inputs satisfy c. */
#define DP_REQUIRES(...)                                                       \
  CHECKDP_ANNOTATE("DP_REQUIRES", #__VA_ARGS__, __VA_ARGS__)

/* DP_DIFFERS(x, d): the number x is private and moves by at most d. */
#define DP_DIFFERS(...)                                                        \
  CHECKDP_ANNOTATE("DP_DIFFERS", #__VA_ARGS__, __VA_ARGS__)

/* DP_ALL_DIFFER(a, n, d): each of a[0..n) moves by at most d. */
#define DP_ALL_DIFFER(...)                                                     \
  CHECKDP_ANNOTATE("DP_ALL_DIFFER", #__VA_ARGS__, __VA_ARGS__)

/* DP_ONE_DIFFERS(a, n, d): at most one element moves, by at most d. */
#define DP_ONE_DIFFERS(...)                                                    \
  CHECKDP_ANNOTATE("DP_ONE_DIFFERS", #__VA_ARGS__, __VA_ARGS__)

/* DP_L1_DIFFERS(a, n, d): the sizes of the moves add up to at most d. */
#define DP_L1_DIFFERS(...)                                                     \
  CHECKDP_ANNOTATE("DP_L1_DIFFERS", #__VA_ARGS__, __VA_ARGS__)

/* DP_MONOTONE(a, n, d): each moves by at most d, all up or all down. */
#define DP_MONOTONE(...)                                                       \
  CHECKDP_ANNOTATE("DP_MONOTONE", #__VA_ARGS__, __VA_ARGS__)

/* DP_REPLACE_ONE(a, n): one record is replaced by any other. */
#define DP_REPLACE_ONE(...)                                                    \
  CHECKDP_ANNOTATE("DP_REPLACE_ONE", #__VA_ARGS__, __VA_ARGS__)

/* DP_ADD_REMOVE(a, n): one record is inserted or removed. */
#define DP_ADD_REMOVE(...)                                                     \
  CHECKDP_ANNOTATE("DP_ADD_REMOVE", #__VA_ARGS__, __VA_ARGS__)

/* DP_SCRATCH(p): the memory behind p is work space and is not released. */
#define DP_SCRATCH(...)                                                        \
  CHECKDP_ANNOTATE("DP_SCRATCH", #__VA_ARGS__, __VA_ARGS__)

/* DP_LAPLACE(mean, scale): returns Laplace noise around mean. */
#define DP_LAPLACE(...)                                                        \
  CHECKDP_ANNOTATE("DP_LAPLACE", #__VA_ARGS__, __VA_ARGS__)

/* DP_DISCRETE_LAPLACE(mean, scale): returns mean + k, where the whole
 * number k has a probability proportional to exp(-|k| / scale). */
#define DP_DISCRETE_LAPLACE(...)                                               \
  CHECKDP_ANNOTATE("DP_DISCRETE_LAPLACE", #__VA_ARGS__, __VA_ARGS__)

/* DP_EXPONENTIAL(scale): returns exponential noise. */
#define DP_EXPONENTIAL(...)                                                    \
  CHECKDP_ANNOTATE("DP_EXPONENTIAL", #__VA_ARGS__, __VA_ARGS__)

/* DP_GUMBEL(mean, scale): returns Gumbel noise located at mean. */
#define DP_GUMBEL(...) CHECKDP_ANNOTATE("DP_GUMBEL", #__VA_ARGS__, __VA_ARGS__)

/* DP_UNIFORM(low, high): returns a uniform real number between the two. */
#define DP_UNIFORM(...)                                                        \
  CHECKDP_ANNOTATE("DP_UNIFORM", #__VA_ARGS__, __VA_ARGS__)

/* DP_BERNOULLI(p): returns 1 with probability p, else 0. */
#define DP_BERNOULLI(...)                                                      \
  CHECKDP_ANNOTATE("DP_BERNOULLI", #__VA_ARGS__, __VA_ARGS__)

/* The function publishes its arguments. */
#define DP_RELEASE CHECKDP_ANNOTATE("DP_RELEASE", "", 0)

/* DP_ANNOTATE(name, annotations): gives the annotations to a function that is
 * declared elsewhere. It stands by itself at file or namespace scope, with no
 * semicolon. To choose among overloads, write f(double, int) for the name. */
#define DP_ANNOTATE(name, ...)                                                 \
  CHECKDP_HOLD(CHECKDP_ANNOTATE("DP_ANNOTATE", #name, name) __VA_ARGS__)

#endif
