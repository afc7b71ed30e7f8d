// An explicit specialisation has its own annotations and its own body.
// RUN: %status 1 %checkdp %s | FileCheck %s

#include <checkdp.h>

#define CLAIM DP_CLAIM(1) DP_DIFFERS(x, 1)

template <class T> DP_LAPLACE(0, s) T noise(double s);
template <> DP_LAPLACE(0, s / 100) float noise<float>(double s);
template <> inline long double noise<long double>(double) { return 0; }

// CHECK: proved: 'primary'
CLAIM double primary(double x) { return x + noise<double>(1); }
// CHECK: refuted: 'own_annotation'
CLAIM double own_annotation(double x) { return x + noise<float>(1); }
// CHECK: refuted: 'own_body'
CLAIM double own_body(double x) { return x + noise<long double>(1); }

template <class T> struct Box { DP_LAPLACE(0, s) static double draw(double s); };
template <> double Box<int>::draw(double) { return 0; }
// CHECK: refuted: 'own_member'
CLAIM double own_member(double x) { return x + Box<int>::draw(1); }

template <class T> T mechanism(T) { return 0; }
// CHECK: refuted: 'mechanism'
template <> CLAIM double mechanism<double>(double x) { return x; }

template <class T> void sink(T) {}
template <> DP_RELEASE void sink<double>(double) {}
// CHECK: refuted: 'own_release'
CLAIM void own_release(double x) { sink(x); }

template <class T> DP_RELEASE void publish(T);
template <> void publish<double>(double) {}
// CHECK: refuted: 'inherited_release'
CLAIM void inherited_release(double x) { publish(x); }
