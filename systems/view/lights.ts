// The lights, into the view's own space and the kernels' records.
import { query } from 'bitecs';
import { concealedOf } from '../../components/hidden.ts';
import type { Shadow } from '../../components/shadow.ts';
import { drawnMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { type Color, srgbToLinear, toRgb } from '../../src/math/color.ts';
import { cosDegrees } from '../../src/math/elementary.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { Light, LightType, ShadowMap } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';

const TYPES = {
  directional: LightType.DIRECTIONAL,
  point: LightType.POINT,
  spot: LightType.SPOT,
  plane: LightType.PLANE,
};
/** A rim this sharp is a plain edge. */
const HARD_RIM = 1e7;

/** Its maps' records go at `address`. */
function writeShadow({ view, raster }: World, record: Of<typeof Light>, shadow: Shadow, address: number): void {
  const toWorld = mat4.invert(view.matrix);
  record.shadowMap = address;
  record.shadowMapCount = shadow.maps.length;
  record.shadowKind = shadow.kind;
  record.shadowsClassic = Number(shadow.classic);
  record.toShadow.floats.set(mat4.multiply(shadow.space, toWorld));
  for (const [index, { surface, projection, view: lightView, duty }] of shadow.maps.entries()) {
    const map = ShadowMap.at(raster.heap, address, index);
    const half = surface.width / 2;
    const viewport = mat4.fromRows([half, 0, 0, half - 0.5], [0, -half, 0, half - 0.5], [0, 0, 1, 0], [0, 0, 0, 1]);
    // The map was drawn through a projection of 32-bit floats.
    map.toTexels.floats.set(mat4.multiply(viewport, projection.map(Math.fround), lightView, toWorld));
    map.isAffine = Number([0, 0, 0, 1].every((value, column) => map.toTexels.floats[4 * column + 3] === value));
    map.depths = surface.address;
    map.size = surface.width;
    map.rowTexels = surface.rowBytes / 4;
    map.texel = 2 / (surface.width * projection[0]);
    map.middleX = duty?.x ?? 0;
    map.middleY = duty?.y ?? 0;
    map.inverseReach = duty ? 1 / duty.reach : 0;
  }
}

function writeLight(world: World, record: Of<typeof Light>, id: number): void {
  const { Transform, Light: lights } = world.components;
  const {
    type,
    ambient,
    diffuse,
    specular,
    intensity,
    attenuation,
    range = Infinity,
    cutoff,
    innerCutoff = cutoff,
    exponent,
  } = lights[id];
  const scaled = (color: Color): Vec3 => vec3.scale(toRgb(color), intensity);
  const modelView = mat4.multiply(world.view.matrix, drawnMatrixOf(Transform, id));
  // As in OpenGL, a spot that shines all round is a point light.
  record.type = type === 'spot' && cutoff === 180 ? LightType.POINT : TYPES[type];
  record.position.floats.set(mat4.axis(modelView, 3));
  record.back.floats.set(vec3.normalize(mat4.axis(modelView, 2)));
  const glow = scaled(ambient);
  record.ambient.floats.set(glow);
  record.diffuse.floats.set(scaled(diffuse));
  record.specular.floats.set(scaled(specular));
  record.radiance.floats.set(toRgb(diffuse).map((channel) => srgbToLinear(channel) * intensity));
  record.hasAmbient = Number(vec3.length(glow) > 0);
  [record.constant, record.linear, record.square] = attenuation;
  record.inverseRange = 1 / range;
  record.cosCutoff = cosDegrees(cutoff);
  record.rimSharpness = Math.min(1 / Math.max(cosDegrees(innerCutoff) - cosDegrees(cutoff), 0), HARD_RIM);
  record.exponent = exponent;
  record.shadowMap = 0;
  record.shadowsClassic = 0;
}

/** The lights that shine, in the order of their records. One that is hidden, or has no finite place, is left out. */
export function lightsOf(world: World): number[] {
  const { Transform, Light: lights } = world.components;
  return Array.from(query(world, [Transform, lights]))
    .filter((id) => !concealedOf(world).has(id) && drawnMatrixOf(Transform, id).every(Number.isFinite))
    .sort((a, b) => a - b);
}

/** Returns the records, in the order of `lightsOf`. */
export function writeLights(world: World): Of<typeof Light>[] {
  const { raster, view } = world;
  const { lighting } = view.pass.record;
  const lights = lightsOf(world);
  const shadows = lights.map((id) => world.shadowMaps.get(id));
  const mapCount = shadows.reduce((sum, shadow) => sum + (shadow?.maps.length ?? 0), 0);
  lighting.lightCount = 0;
  lighting.lights = view.pass.blocks.lights.fit(lights.length * Light.size + mapCount * ShadowMap.size);
  const records = lights.map((_, index) => Light.at(raster.heap, lighting.lights, index));
  let nextMap = lighting.lights + lights.length * Light.size;
  for (const [index, shadow] of shadows.entries()) {
    writeLight(world, records[index], lights[index]);
    if (!shadow) continue;
    writeShadow(world, records[index], shadow, nextMap);
    nextMap += shadow.maps.length * ShadowMap.size;
  }
  lighting.lightCount = lights.length;
  lighting.shadowed = shadows.filter((shadow) => shadow?.classic).length;
  return records;
}
