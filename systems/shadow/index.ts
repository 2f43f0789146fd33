import type { Light } from '../../components/light.ts';
import type { ShadowPlan } from '../../components/shadow.ts';
import { drawnMatrixOf } from '../../components/transform.ts';
import { without } from '../../components/veil.ts';
import type { World } from '../../components/world.ts';
import { MAX_CASCADES, type ShadowDescription } from '../../src/description/light.ts';
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { Shading } from '../../src/raster/layout/index.ts';
import { lightsOf } from '../view/lights.ts';
import { camerasOf, seenBy } from '../views.ts';
import { drawMaps } from './atlas.ts';
import { planCascades } from './cascades.ts';
import { planCube } from './cube.ts';
import { glowsAround } from './glows-around.ts';
import { markRestless } from './restless.ts';
import { planDirectional, planSpot } from './single.ts';

type Options = Required<ShadowDescription>;

function optionsOf({ type, shadow: given }: Light): Options {
  const isPoint = type === 'point';
  const {
    size = isPoint ? 512 : 1024,
    distance = Infinity,
    cascades = false,
    classic,
  } = given === true ? {} : given || {};
  return { size, distance, cascades, classic: classic || !isPoint };
}

function planShadow(world: World, light: Light, placement: Mat4): ShadowPlan | undefined {
  const { size, distance, cascades, classic } = optionsOf(light);
  // Classic materials know nothing of a light's range.
  if (light.type === 'point') return planCube(world, placement, size, classic ? undefined : light.range);
  if (light.type === 'spot') return planSpot(world, placement, light.cutoff);
  if (!cascades) return planDirectional(world, placement, size, distance);
  return planCascades(world, placement, size, distance, cascades === true ? MAX_CASCADES : cascades);
}

function drawShadow(world: World, id: number): void {
  const { Transform, Light: lights } = world.components;
  const plan = planShadow(world, lights[id], drawnMatrixOf(Transform, id));
  if (!plan) return;
  const { size, classic } = optionsOf(lights[id]);
  const maps = drawMaps(world.frame.pass(`shadow ${id}`), size, plan.lenses, world.settings.cuttingPlanes);
  world.shadowMaps.set(id, { kind: plan.kind, space: plan.space, maps, classic });
}

function hasPbrReceiver({ raster }: World): boolean {
  for (const { material } of raster.assets.parts.values())
    if (material.shading === Shading.PBR && material.receiveShadows) return true;
  return false;
}

/** Keeps a picture of the casters as each light sees them. They are those on the main camera's layers. */
export function shadow(world: World): void {
  const { Transform, Light: lights } = world.components;
  const casts = (light: Light): boolean =>
    Boolean(light.shadow) && light.type !== 'plane' && (optionsOf(light).classic || hasPbrReceiver(world));
  const casting = lightsOf(world).filter((id) => casts(lights[id]));
  if (casting.length === 0) return;
  markRestless(world);
  const [camera = 0] = camerasOf(world);
  seenBy(world, camera, () => {
    for (const id of casting) {
      const { type } = lights[id];
      // The sun is not behind the sky, nor a lamp within its own bulb.
      const within = mat4.axis(drawnMatrixOf(Transform, type === 'point' ? id : camera), 3);
      const draw = (): void => drawShadow(world, id);
      if (type === 'spot') draw();
      else without(world, (body) => glowsAround(world, body, within), draw);
    }
  });
}
