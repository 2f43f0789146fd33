// The lights, into the view's own space and the kernels' records.
import { query } from 'bitecs';
import { concealedOf } from '../../components/hidden.ts';
import { drawnMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { type Color, srgbToLinear, toRgb } from '../../src/math/color.ts';
import { cosDegrees } from '../../src/math/elementary.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import { Light, LightType } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';

const TYPES = {
  directional: LightType.DIRECTIONAL,
  point: LightType.POINT,
  spot: LightType.SPOT,
  plane: LightType.PLANE,
};
/** A rim this sharp is a plain edge. */
const HARD_RIM = 1e7;

function writeShadow({ view, shadowMaps }: World, record: Of<typeof Light>, id: number): void {
  const map = shadowMaps.get(id);
  record.shadowMap = map?.surface.address ?? 0;
  if (!map) return;
  record.shadowSize = map.surface.width;
  record.shadowTexel = map.texel;
  record.toShadow.floats.set(mat4.multiply(map.toPixels, mat4.invert(view.matrix)));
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
  writeShadow(world, record, id);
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
  lighting.lightCount = 0;
  lighting.lights = view.pass.blocks.lights.fit(lights.length * Light.size);
  const records = lights.map((_, index) => Light.at(raster.heap, lighting.lights, index));
  for (const [index, id] of lights.entries()) writeLight(world, records[index], id);
  lighting.lightCount = lights.length;
  lighting.shadowed = lights.filter((id) => world.shadowMaps.has(id)).length;
  return records;
}
