// Polynomials, fitted for the least greatest error. They use only exact operations, so every processor agrees on them.
export const TRANSCENDENTAL = /* glsl */ `
// The sine of x − halfTurns·π, which lies within a quarter turn of 0, turned over if bit 0 of \`odd\` is set.
// π comes in two parts, as Cody and Waite have it: the first is short enough to multiply exactly.
private float reducedSine(float x, float halfTurns, int odd) {
  float r = clamp(x - halfTurns * 3.140625 - halfTurns * 9.67653590e-4, -1.6, 1.6);
  float s = r * r;
  float sine = r + r * s * (-0.166666571 + s * (0.0083330173 + s * (-0.000198066155 + s * 2.60005534e-6)));
  return floatOf(bitsOf(sine) ^ odd << 31);
}

float sin(float x) {
  float shifted = x * 0.318309886 + 12582912.0;
  return reducedSine(x, shifted - 12582912.0, bitsOf(shifted));
}

float cos(float x) {
  float shifted = x * 0.318309886 + 0.5 + 12582912.0;
  return reducedSine(x, shifted - 12582912.0 - 0.5, bitsOf(shifted));
}

float tan(float x) { return sin(x) / cos(x); }

float atan(float y, float x) {
  float t = min(abs(x), abs(y)) / max(max(abs(x), abs(y)), 1.2e-38);
  float s = t * t, q = s * s;
  float tail = -0.333253942 + s * 0.198618499 + q * (-0.13398776 + s * 0.0821673284 + q * (-0.0355195129 + s * 0.00737388711));
  float angle = t + t * s * tail;
  angle = abs(y) > abs(x) ? 1.57079633 - angle : angle;
  angle = x < 0.0 ? 3.14159265 - angle : angle;
  return floatOf(bitsOf(angle) ^ maskOf(y < 0.0) << 31);
}

float atan(float slope) { return atan(slope, 1.0); }
private float otherSide(float x) { return sqrt(max((1.0 - x) * (1.0 + x), 0.0)); }
float asin(float x) { return atan(x, otherSide(x)); }
float acos(float x) { return atan(otherSide(x), x); }

// Below 2⁻¹²⁶ it gives 0: arithmetic on denormal numbers is a hundred times slower.
float exp2(float x) {
  float limited = clamp(x, -127.0, 128.0);
  float shifted = limited + (12582912.0 + 127.0);
  float f = limited - (shifted - (12582912.0 + 127.0)), s = f * f;
  float fraction = 1.0 + f * (0.693146978 + f * 0.240222421 + s * (0.0555073377 + f * 0.00967151315 + s * 0.00132647198));
  return fraction * floatOf(bitsOf(shifted) << 23);
}

// For positive x. The mantissa is brought to between √½ and √2.
private float positiveLog2(float x) {
  int exponent = bitsOf(x) - bitsOf(0.707106781) >> 23;
  float mantissa = floatOf(bitsOf(x) - (exponent << 23));
  float t = (mantissa - 1.0) / (mantissa + 1.0), s = t * t;
  return float(exponent) + t * (2.88539042 + s * (0.961587985 + s * 0.59579556));
}

float log2(float x) { return x > 0.0 ? positiveLog2(x) : floatOf(x == 0.0 ? 0xff800000 : 0x7fc00000); }
float exp(float x) { return exp2(x * 1.44269504); }
float log(float x) { return log2(x) * 0.693147181; }

// GLSL leaves a negative base undefined. Its size is taken, which is right for the even powers that people write.
float pow(float base, float exponent) {
  return exp2(exponent * (abs(base) > 0.0 ? positiveLog2(abs(base)) : -1e30));
}

// What pow becomes where the exponent is a small whole constant.
private float wholePower(float base, int exponent) {
  float square = base * base, fourth = square * square;
  return ((exponent & 1) > 0 ? base : 1.0) * ((exponent & 2) > 0 ? square : 1.0) * (exponent == 8 ? fourth * fourth : exponent >= 4 ? fourth : 1.0);
}

float sinh(float x) { return abs(x) < 0.1 ? x + x * x * x * (0.166666667 + x * x * 0.00833333333) : 0.5 * (exp(x) - exp(-x)); }
float cosh(float x) { return 0.5 * (exp(x) + exp(-x)); }
float tanh(float x) { return 1.0 - 2.0 / (exp2(x * 2.88539008) + 1.0); }
float asinh(float x) { return sign(x) * log(abs(x) + sqrt(x * x + 1.0)); }
float acosh(float x) { return log(x + sqrt(x * x - 1.0)); }
float atanh(float x) { return 0.5 * log((1.0 + x) / (1.0 - x)); }
`;
