// A function of scalars serves for vectors too.
export const COMMON = /* glsl */ `
float radians(float degrees) { return degrees * 0.0174532925; }
float degrees(float radians) { return radians * 57.2957795; }

float sign(float x) { return float(x > 0.0) - float(x < 0.0); }
int sign(int x) { return max(min(x, 1), -1); }
float fract(float x) { return x - floor(x); }
float mod(float x, float y) { return x - y * floor(x / y); }
genType modf(genType x, out genType whole) { whole = trunc(x); return x - whole; }
float inversesqrt(float x) { return 1.0 / sqrt(x); }

float clamp(float x, float least, float most) { return min(max(x, least), most); }
int clamp(int x, int least, int most) { return min(max(x, least), most); }
uint clamp(uint x, uint least, uint most) { return min(max(x, least), most); }

float mix(float from, float to, float share) { return from + (to - from) * share; }
float mix(float from, float to, bool takesSecond) { return takesSecond ? to : from; }
float step(float edge, float x) { return x < edge ? 0.0 : 1.0; }

float smoothstep(float from, float to, float x) {
  float t = clamp((x - from) / (to - from), 0.0, 1.0);
  return t * t * (3.0 - (t + t));
}

bool isnan(float x) { return x != x; }
bool isinf(float x) { return abs(x) > 3.40282347e38; }
float fwidth(float x) { return abs(dFdx(x)) + abs(dFdy(x)); }

// Processors differ in the NaNs that they make and pass on, so there is only one to be seen.
int floatBitsToInt(float x) { return x == x ? bitsOf(x) : 0x7fc00000; }
uint floatBitsToUint(float x) { return uint(floatBitsToInt(x)); }
float intBitsToFloat(int bits) { return floatOf(floatBitsToInt(floatOf(bits))); }
float uintBitsToFloat(uint bits) { return intBitsToFloat(int(bits)); }
`;
