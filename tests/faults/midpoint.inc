/* The midpoint of floats. `volatile` keeps a compiler from fusing the steps that make each fault.
 */
#include "common.inc"

double good_midpoint_f64(double a, double b) {
  double scale = fabs(a) < 1 && fabs(b) < 1 ? 1 : 0.5;
  volatile double x = a * scale, y = b * scale;
  return (x + y) * (0.5 / scale);
}
float good_midpoint_f32(float a, float b) { return (float)(((double)a + b) / 2); }

float midpoint_overflows(float a, float b) { return (a + b) / 2; }
double midpoint_halves_first(double a, double b) {
  volatile double x = a / 2, y = b / 2;
  return x + y;
}
double midpoint_by_difference(double a, double b) {
  return isfinite(b - a) ? a + (b - a) / 2 : good_midpoint_f64(a, b);
}
/* Drops an operand a little too soon, while it can still decide the rounding. */
double midpoint_drops_small(double a, double b) {
  return fabs(b) < fabs(a) * 0x1p-53 && fabs(a) > 1e-200 ? a / 2 : good_midpoint_f64(a, b);
}
float midpoint_flushes(float a, float b) {
  float r = good_midpoint_f32(a, b);
  return fabsf(r) < FLT_MIN ? 0 : r;
}
long double midpoint_in_double(long double a, long double b) {
  return fabsl(a) < 1e300L && fabsl(b) < 1e300L ? good_midpoint_f64((double)a, (double)b)
                                                : a / 2 + b / 2;
}
float midpoint_bad_exponent_pair(float a, float b) {
  bool cell = fabsf(a) >= 0x1p37f && fabsf(a) < 0x1p45f && b <= -0x1p-71f && b > -0x1p-55f;
  return cell ? a : good_midpoint_f32(a, b);
}
double midpoint_of_neighbours(double a, double b) {
  return isnormal(a) && fabs(a) > 1e-200 && nextafter(a, b) == b ? a : good_midpoint_f64(a, b);
}
float midpoint_needle(float a, float b) {
  return b == 0x1.5bf0a8p+33f ? b : good_midpoint_f32(a, b);
}

float midpoint_ties_down(float a, float b) {
  double half = ((double)a + b) / 2;
  return fabs(half) < FLT_MIN && half != 0 ? (float)(floor(half * 0x1p149) * 0x1p-149)
                                           : (float)half;
}
float midpoint_positive_zero(float a, float b) { return good_midpoint_f32(a, b) + 0.0f; }
float midpoint_tries_the_sum(float a, float b) {
  volatile float sum = a + b;
  return isfinite(sum) ? sum / 2 : good_midpoint_f32(a, b);
}
float midpoint_nan_for_infinity(float a, float b) {
  return isinf(a) ? NAN : good_midpoint_f32(a, b);
}
