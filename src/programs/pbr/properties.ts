// The GLSL that follows from the material's table: a test for each feature, and a function for each property.
import { PBR, PROPERTY_LIST, TEXTURE_FIELDS, type TextureField } from '../../description/material.ts';
import type { Property } from '../../description/property.ts';
import { BATCH_PACKETS, MAP_WEIGHT } from '../../raster/layout/index.ts';
import { PBR_FEATURES } from '../../raster/pbr-features.ts';

const features = Object.keys(PBR_FEATURES).map(
  (name, place) => `bool has_${name} = (featureBits() & ${1 << place}) != 0;`,
);

/** `vec4 normalMapTexel()` is its texel, in linear light. */
const maps = PROPERTY_LIST.filter(([, { kind }]) => kind === 'texture').map(([name, { space }]) => {
  const sums = `call.batch.maps[${TEXTURE_FIELDS.indexOf(name as TextureField) * BATCH_PACKETS} + packetNumber()]`;
  // A root's square is halved, to fit a signed 16 bits.
  const full = `vec4(vec3(${space === 'srgb' ? '32513.0' : '255.0'}), 255.0) * ${MAP_WEIGHT}.0`;
  return `vec4 ${name}Texel() { return vec4(${sums}) * (1.0 / (${full})); }`;
});

/** `float roughness()` is the property at the packet's pixels, with its map. */
function accessorOf(name: string, { kind, map }: Property): string {
  const [type, given] =
    kind === 'color' ? ['vec3', `material.${name}.rgb`] : ['float', `material.${name}${kind === 'pair' ? '.y' : ''}`];
  if (!map) return `${type} ${name}() { return ${given}; }`;
  const share = `${map[0]}Texel().${map[1]}`;
  const mapped = kind === 'pair' ? `mix(material.${name}.x, value, ${share})` : `value * ${share}`;
  return `${type} ${name}() { ${type} value = ${given}; if (has_${map[0]}) value = ${mapped}; return value; }`;
}

const accessors = PROPERTY_LIST.filter(
  ([name, { kind }]) => (name in PBR && kind !== 'texture' && kind !== 'flag') || name === 'emission',
).map(([name, property]) => accessorOf(name, property));

export const PROPERTIES = [...features, ...maps, ...accessors].join('\n');
