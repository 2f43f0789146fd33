// `texture` and its kin, over the levels that the kernels sample too. Whatever the coordinates are, NaN included, they
// are brought inside a level before an address is made of them.
import { Mipmap, Wrap } from '../raster/layout/index.ts';

export const TEXTURES = /* glsl */ `
private vec2 sizeOf(Level level) { return vec2(level.width, level.height); }

// From −1 up to the size, since a level has a border.
private uint texelAddress(Level level, ivec2 place) { return level.texels + uint((place.y + 1) * level.rowTexels + place.x + 1 << 2); }
private vec4 texelAt(uint address) { return vec4(bytesOf(Word(address).bits)); }

private float wrapped(float coordinate, int mode) {
  if (mode == ${Wrap.REPEAT}) coordinate = fract(coordinate);
  if (mode == ${Wrap.MIRROR}) coordinate = abs(coordinate - 2.0 * round(0.5 * coordinate));
  return clamp(coordinate, 0.0, 0.99999994);
}

// The kernels' rule: a texture that is sharp takes the nearest texel.
private vec4 filtered(Level level, vec2 uv, bool isSharp) {
  vec2 scaled = uv * sizeOf(level);
  vec2 place = isSharp ? min(floor(scaled), sizeOf(level) - 1.0) : scaled - 0.5;
  vec2 whole = floor(place), share = place - whole;
  uint lower = texelAddress(level, nearestInt(whole)), upper = lower + uint(level.rowTexels << 2);
  vec4 below = mix(texelAt(lower), texelAt(lower + 4u), share.x), above = mix(texelAt(upper), texelAt(upper + 4u), share.x);
  return mix(below, above, share.y) * (1.0 / 255.0);
}

private mat2 stretchOf(sampler2D map) { return mat2(map.uFromU, map.vFromU, map.uFromV, map.vFromV); }
private vec2 offsetBy(sampler2D map, ivec2 texels) { return vec2(texels) / sizeOf(map.levels); }

vec4 textureLod(sampler2D map, vec2 uv, float detail) {
  if (map.transformed != 0) uv = stretchOf(map) * uv + vec2(map.uShift, map.vShift);
  uv = vec2(wrapped(uv.x, map.wrapU), wrapped(uv.y, map.wrapV));
  bool isSharp = (detail > 0.0 ? map.minNearest : map.magNearest) != 0;
  float limited = clamp(map.mipmap == ${Mipmap.NEAREST} ? round(detail) : detail, 0.0, float(map.lastLevel));
  // Most lookups are of the first level alone, whose size and address are the same for all lanes.
  if (!anyLane(limited > 0.0)) return filtered(map.levels, uv, isSharp);
  float finer = floor(limited);
  Level level = map.levels[clamp(nearestInt(finer), 0, map.lastLevel)];
  vec4 color = filtered(level, uv, isSharp);
  if (anyLane(limited > finer)) color = mix(color, filtered(level[1], uv, isSharp), limited - finer);
  return color;
}

private float detailOf(sampler2D map, vec2 across, vec2 up) {
  vec2 x = stretchOf(map) * across * sizeOf(map.levels), y = stretchOf(map) * up * sizeOf(map.levels);
  return 0.5 * positiveLog2(clamp(max(dot(x, x), dot(y, y)), 1e-30, 1e30));
}

vec4 textureGrad(sampler2D map, vec2 uv, vec2 across, vec2 up) { return textureLod(map, uv, detailOf(map, across, up)); }

vec4 texture(sampler2D map, vec2 uv, float bias) {
  float detail = 0.0;
  if (map.lastLevel > 0 || map.minNearest != map.magNearest) detail = detailOf(map, dFdx(uv), dFdy(uv)) + bias;
  return textureLod(map, uv, detail);
}

vec4 texture(sampler2D map, vec2 uv) { return texture(map, uv, 0.0); }

private Level levelOf(sampler2D map, int number) { return map.levels[clamp(number, 0, map.lastLevel)]; }
ivec2 textureSize(sampler2D map, int level) { return nearestInt(sizeOf(levelOf(map, level))); }

vec4 texelFetch(sampler2D map, ivec2 place, int level) {
  return texelAt(texelAddress(levelOf(map, level), clamp(place, ivec2(0), textureSize(map, level) - 1))) * (1.0 / 255.0);
}

vec4 texture2D(sampler2D map, vec2 uv) { return texture(map, uv); }
vec4 texture2D(sampler2D map, vec2 uv, float bias) { return texture(map, uv, bias); }
vec4 texture2DLod(sampler2D map, vec2 uv, float detail) { return textureLod(map, uv, detail); }
vec4 texelFetchOffset(sampler2D map, ivec2 place, int level, ivec2 by) { return texelFetch(map, place + by, level); }
vec4 textureOffset(sampler2D map, vec2 uv, ivec2 by) { return texture(map, uv + offsetBy(map, by)); }
vec4 textureOffset(sampler2D map, vec2 uv, ivec2 by, float bias) { return texture(map, uv + offsetBy(map, by), bias); }
vec4 textureLodOffset(sampler2D map, vec2 uv, float detail, ivec2 by) { return textureLod(map, uv + vec2(by) / sizeOf(levelOf(map, int(detail))), detail); }
vec4 textureGradOffset(sampler2D map, vec2 uv, vec2 across, vec2 up, ivec2 by) { return textureGrad(map, uv + offsetBy(map, by), across, up); }
${['3', '4'].map(projectiveForms).join('')}`;

/** Each divides its coordinates by their last, and then does as its namesake does. */
function projectiveForms(size: string): string {
  const forms = [
    ['textureProj', 'texture', ''],
    ['textureProj', 'texture', 'float bias'],
    ['texture2DProj', 'texture', ''],
    ['textureProjOffset', 'textureOffset', 'ivec2 by'],
    ['textureProjOffset', 'textureOffset', 'ivec2 by, float bias'],
    ['textureProjLod', 'textureLod', 'float detail'],
    ['textureProjLodOffset', 'textureLodOffset', 'float detail, ivec2 by'],
    ['textureProjGrad', 'textureGrad', 'vec2 across, vec2 up'],
    ['textureProjGradOffset', 'textureGradOffset', 'vec2 across, vec2 up, ivec2 by'],
  ];
  const write = ([name, plain, more]: string[]): string => {
    const rest = more && `, ${more}`;
    return `vec4 ${name}(sampler2D map, vec${size} p${rest}) { return ${plain}(map, p.xy / p[${size} - 1]${rest.replaceAll(/\w+ (?=\w)/g, '')}); }\n`;
  };
  return forms.map(write).join('');
}
