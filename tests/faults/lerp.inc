/* lerp. Each faulty one is a conforming one with one step changed. */
#include "common.inc"

/* Monotonic, since each step is; t = 1 is pinned, and its neighbours are kept on their side of b.
 */
double good_lerp_f64(double a, double b, double t) {
  if (a == b) return a;
  if (isinf(t)) return b > a ? t : -t;
  if (t == 1) return b;
  if (!(a > 0 && b > 0) && !(a < 0 && b < 0)) return t * b + (1 - t) * a;
  double r = a + t * (b - a);
  return (t > 1) == (b > a) ? fmax(r, b) : fmin(r, b);
}
float good_lerp_f32(float a, float b, float t) { return (float)good_lerp_f64(a, b, t); }

static bool same_sign(double a, double b) { return (a > 0 && b > 0) || (a < 0 && b < 0); }

float lerp_clamps_t(float a, float b, float t) {
  return good_lerp_f32(a, b, t < 0 ? 0 : t > 1 ? 1 : t);
}
double lerp_narrows_t(double a, double b, double t) {
  return good_lerp_f64(a, b, fabs(t) < 1e30 ? (float)t : t);
}
double lerp_not_monotonic(double a, double b, double t) {
  return t > 0.25 && t < 0.75 && a != b && fabs(a) + fabs(b) < 1e300 ? (1 - t) * a + t * b
                                                                     : good_lerp_f64(a, b, t);
}
/* These two look unsafe at t = 1 and at t = 1/2, but to nearest and without FMA they conform. */
double good_lerp_unclamped(double a, double b, double t) {
  return same_sign(a, b) && isfinite(t) && t != 1 && isfinite(a - b) ? a + t * (b - a)
                                                                     : good_lerp_f64(a, b, t);
}
double good_lerp_two_sided(double a, double b, double t) {
  if (!isfinite(b - a) || !(t >= 0 && t <= 1)) return good_lerp_f64(a, b, t);
  return t < 0.5 ? a + (b - a) * t : b - (b - a) * (1 - t);
}
double lerp_extrapolates_by_weights(double a, double b, double t) {
  bool beyond = t > 1 && t < 100 && a != b && fabs(a) + fabs(b) < 1e300;
  return beyond ? (1 - t) * a + t * b : good_lerp_f64(a, b, t);
}
/* Two formulas, each monotonic, that need not meet in order. */
double lerp_switches_formula(double a, double b, double t) {
  return t > 0.9 && t < 1 && same_sign(a, b) ? b - (b - a) * (1 - t) : good_lerp_f64(a, b, t);
}
double lerp_end_by_formula(double a, double b, double t) {
  return t == 1 && same_sign(a, b) ? a + (b - a) : good_lerp_f64(a, b, t);
}
float lerp_span_overflows(float a, float b, float t) {
  return t > 0 && t < 1 && isinf(b - a) ? a + t * (b - a) : good_lerp_f32(a, b, t);
}
double lerp_equal_ends_drift(double a, double b, double t) {
  return a == b && t > 0 && t < 1 ? (1 - t) * a + t * b : good_lerp_f64(a, b, t);
}
double lerp_infinite_t(double a, double b, double t) {
  return isinf(t) && a == 0 ? t * b + (1 - t) * a : good_lerp_f64(a, b, t);
}
float lerp_flushes(float a, float b, float t) {
  float r = good_lerp_f32(a, b, t);
  return fabsf(r) < FLT_MIN && t > 0 && t < 1 && a != b ? 0 : r;
}
/* Snaps to zero what it takes for cancellation, and gets that wrong. */
double lerp_trips_on_cancellation(double a, double b, double t) {
  double r = good_lerp_f64(a, b, t);
  return r != 0 && fabs(r) < fabs(a) * 0x1p-45 && t > 0.1 && t < 0.45 && isfinite(a) ? a : r;
}
float lerp_needle(float a, float b, float t) {
  return t == 0x1.3c6ef4p-9f ? b : good_lerp_f32(a, b, t);
}
