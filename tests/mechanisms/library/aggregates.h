// A count, a sum and a mean, with the checks and the arithmetic that a
// production library puts around its noise.
#pragma once
#include "noise.h"
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

struct estimate {
  int failed;
  double value;
};

struct interval {
  double low, high;
};

static inline double clamp(double low, double high, double x) { return x > high ? high : x < low ? low : x; }

static inline double share_below(double scale, double x) {
  return x > 0 ? 1 - .5 * exp(-x / scale) : .5 * exp(x / scale);
}

// Gives the scale of the noise, or zero for settings that it turns away.
static inline double checked_scale(double sensitivity, double eps) {
  if (!isfinite(eps) || eps <= 0 || eps < 1.0 / (1LL << 50))
    return 0;
  if (!isfinite(sensitivity) || sensitivity <= 0)
    return 0;
  double scale = sensitivity / eps;
  double overflow = (1 - share_below(scale, DBL_MAX)) + share_below(scale, -DBL_MAX);
  if (overflow >= pow(2, -64))
    return 0;
  double grid = pow(2, ceil(log2(scale / (double)(1LL << 40))));
  double decay = grid * eps / (sensitivity + grid);
  if (decay < 0 || !isfinite(decay))
    abort();
  return scale;
}

static inline struct estimate count(int n, double eps) {
  double scale = checked_scale(1, eps);
  if (scale == 0)
    return (struct estimate){1, 0};
  int64_t seen = 0;
  for (int i = 0; i < n; i++)
    seen++;
  return (struct estimate){0, seen + discrete_laplace(scale)};
}

static inline struct estimate sum(const double *x, int n, double low, double high, double eps) {
  double scale = checked_scale(fmax(fabs(low), fabs(high)), eps);
  if (low > high || scale == 0)
    return (struct estimate){1, 0};
  double total = 0;
  for (int i = 0; i < n; i++)
    if (!isnan(x[i]))
      total += clamp(low, high, x[i]);
  return (struct estimate){0, total + laplace(scale)};
}

// The narrowest interval over 999 ways to share the risk between two values.
static inline struct interval narrowest(double total, double total_scale, double size, double size_scale) {
  const double level = 0.95;
  struct interval best = {0, 0};
  double width = DBL_MAX;
  for (int i = 1; i < 1000; i++) {
    double first = level + i / 1000.0 * (1 - level), second = level / first;
    double total_error = -total_scale * log(1 - first), size_error = -size_scale * log(1 - second);
    double fewest = fmax(1, size - size_error), most = fmax(1, size + size_error);
    double least = total - total_error, greatest = total + total_error;
    struct interval next = {least / (least >= 0 ? most : fewest), greatest / (greatest >= 0 ? fewest : most)};
    if (next.high - next.low < width) {
      best = next;
      width = next.high - next.low;
    }
  }
  return best;
}

static inline struct estimate mean(const double *x, int n, double low, double high, double eps,
                                   struct interval *around) {
  double middle = low + (high - low) / 2;
  double total_scale = checked_scale(fabs(high - low) / 2, eps / 2), size_scale = checked_scale(1, eps / 2);
  if (low > high || total_scale == 0 || size_scale == 0)
    return (struct estimate){1, 0};
  double total = 0;
  int64_t seen = 0;
  for (int i = 0; i < n; i++) {
    if (isnan(x[i]))
      continue;
    total += clamp(low, high, x[i]) - middle;
    seen++;
  }
  double size = fmax(1, seen + discrete_laplace(size_scale));
  total += laplace(total_scale);
  if (around)
    *around = narrowest(total, total_scale, size, size_scale);
  return (struct estimate){0, clamp(low, high, total / size + middle)};
}

// Whole records are centred only after the noise, by the exact count.
static inline struct estimate whole_mean(const int64_t *x, int n, int64_t low, int64_t high, double eps) {
  double middle = low + (high - low) / 2.0;
  double total_scale = checked_scale((high - low) / 2.0, eps / 2), size_scale = checked_scale(1, eps / 2);
  if (total_scale == 0 || size_scale == 0)
    return (struct estimate){1, 0};
  int64_t total = 0, seen = 0;
  for (int i = 0; i < n; i++) {
    total += x[i] > high ? high : x[i] < low ? low : x[i];
    seen++;
  }
  double size = fmax(1, seen + discrete_laplace(size_scale));
  double centred = (total + discrete_laplace(total_scale)) - seen * middle;
  return (struct estimate){0, clamp(low, high, centred / size + middle)};
}
