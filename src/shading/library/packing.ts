export const PACKING = /* glsl */ `
// For sizes below 2²². Adding 1.5·2²³ pushes the fraction out of a float, which is much quicker than int().
private int nearestInt(float x) { return bitsOf(x + 12582912.0) - bitsOf(12582912.0); }

private uint packHalves(ivec2 halves) { return uint(halves.x & 0xffff | halves.y << 16); }
private int packBytes(ivec4 bytes) { return bytes.x | bytes.y << 8 | bytes.z << 16 | bytes.w << 24; }
private ivec4 bytesOf(int word) { return ivec4(uvec4(word) >> uvec4(0, 8, 16, 24)) & ivec4(255, 255, 255, -1); }

uint packUnorm2x16(vec2 v) { return packHalves(nearestInt(clamp(v, 0.0, 1.0) * 65535.0)); }
uint packSnorm2x16(vec2 v) { return packHalves(nearestInt(clamp(v, -1.0, 1.0) * 32767.0)); }
uint packUnorm4x8(vec4 v) { return uint(packBytes(nearestInt(clamp(v, 0.0, 1.0) * 255.0))); }
vec2 unpackUnorm2x16(uint word) { return vec2(word & 0xffffu, word >> 16) / 65535.0; }
vec2 unpackSnorm2x16(uint word) { return max(vec2(int(word << 16) >> 16, int(word) >> 16) / 32767.0, -1.0); }
vec4 unpackUnorm4x8(uint word) { return vec4(bytesOf(int(word))) * (1.0 / 255.0); }

private int toHalf(float x) {
  int bits = floatBitsToInt(x), size = bits & 0x7fffffff;
  // Rounds to even, with the exponent's bias changed from 127 to 15.
  int normal = min(size - 0x38000000 + 0xfff + (size >> 13 & 1) >> 13, 0x7c00);
  int small = nearestInt(min(abs(x), 1.0) * 16777216.0);
  return bits >> 16 & 0x8000 | (isnan(x) ? 0x7e00 : size < 0x38800000 ? small : normal);
}

private float fromHalf(int bits) {
  int size = bits & 0x7fff;
  int whole = size < 0x400 ? bitsOf(float(size) / 16777216.0) : (size << 13) + (size < 0x7c00 ? 0x38000000 : 0x70000000);
  return intBitsToFloat(whole | (bits & 0x8000) << 16);
}

uint packHalf2x16(vec2 v) { return packHalves(toHalf(v)); }
vec2 unpackHalf2x16(uint word) { return fromHalf(ivec2(word, word >> 16)); }
`;
