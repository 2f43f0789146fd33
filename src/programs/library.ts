import { Library } from '../shading/library/library.ts';
import { RECORDS } from './records.ts';
import { TEXTURES } from './textures.ts';

const RESULTS = /* glsl */ `
// What a program leaves in memory is never NaN, whose bits would differ between processors.
private float settled(float x) { return x == x ? x : 0.0; }

// A packet's result is two pairs of bytes: red with blue, and green with alpha.
private vec4 unpackResult(ivec2 pairs) { return vec4(pairs & 0xffff, ivec2(uvec2(pairs) >> 16)) * (1.0 / 255.0); }

private ivec2 packResult(vec4 color) {
  ivec4 bytes = bitsOf(clamp(color, 0.0, 1.0) * 255.0 + 8388608.0);
  return bytes.rg & 0xff | bytes.ba << 16;
}
`;

export const LIBRARY = new Library(RECORDS, TEXTURES, RESULTS);
