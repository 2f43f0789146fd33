// Spawns the level's file, and a prefab at each of the empty nodes that mark a place in it.
import type { Engine, Entity, EntityDescription, Vec3 } from 'frusta';
import { tween } from 'frusta/game';
import { vec3 } from 'frusta/math';
import type { JointDescription } from 'frusta/physics';
import type { Kit } from './kit.ts';

/** Creatures and coins are glossy, and lit by the sky. */
export const PAINT = { shading: 'pbr', diffuse: 1, vertexColors: true, roughness: 0.42 } as const;
/** The land fills most of the picture, and classic light is far cheaper. */
const LAND = { vertexColors: true };
const SOLIDS = {
  Island: 'hull',
  Crate: 'box',
  Lintel: 'box',
  Column: 'cylinder',
  Trunk: 'cylinder',
  Crown: false,
} as const;
/** The camera passes through all but the layer `default`. */
const PROP = { paint: LAND, layer: 'props' };

function spawnBridge(engine: Engine, plank: EntityDescription, from: Vec3, to: Vec3): void {
  const count = Math.round(vec3.distance(from, to));
  const hinge = (z: number, to?: Entity): JointDescription => ({
    type: 'hinge',
    to,
    anchor: [0, 0, z],
    axis: [1, 0, 0],
  });
  // It is laid with some slack, to hang in a curve.
  const pointAt = (i: number): Vec3 =>
    vec3.add(vec3.lerp(from, to, i / count), [0, (-2.4 * i * (count - i)) / count ** 2, 0]);
  for (let i = 0, last: Entity | undefined; i < count; i++) {
    const joints = [hinge(0.5, last), ...(i === count - 1 ? [hinge(-0.5)] : [])];
    const transform = { position: vec3.lerp(pointAt(i), pointAt(i + 1), 0.5), lookAt: pointAt(i + 1) };
    last = engine.spawn({ ...plank, transform, body: { joints, damping: 1.5 } });
  }
}

export function spawnCourse(engine: Engine, kit: Kit) {
  const sky = { zenith: '#2f7de0', horizon: '#cdeaff', ground: '#7db8f2' };
  const fog = { start: 28, end: 120 };
  const skylight = { environmentMap: 'sky', environment: 0.62, exposure: 2.1, ambient: [0.5, 0.57, 0.72] } as const;
  engine.configure({ sky, fog, ...skylight, antialias: true });
  // The sun is high, so that the shadow shows where a jump will land.
  const sun = { diffuse: [0.7, 0.58, 0.36], shadow: { size: 1024, distance: 56, cascades: 2 } } as const;
  engine.spawn({ light: sun, transform: { rotation: [-56, 48, 0] } });
  const level = engine.spawn({
    name: 'level',
    model: kit.level,
    paint: LAND,
    collider: { nodes: SOLIDS, layer: 'level' },
  });
  level.find('Scenery')?.set({ layer: 'props' });
  level.find('Distance')?.set({ ...PROP, paint: { ...LAND, castShadows: false, receiveShadows: false } });

  const marked = (name: string) =>
    (level.find('Markers')?.children ?? [])
      .filter((marker) => marker.name === name)
      .map((marker) => ({ from: marker.worldPosition, to: (marker.find('End') ?? marker).worldPosition }));
  const place = (name: string, prefab: EntityDescription) =>
    marked(name).map((path) => ({
      ...path,
      entity: engine.spawn({ name, ...PROP, ...prefab, transform: { ...prefab.transform, position: path.from } }),
    }));

  const flag = {
    model: kit.flag,
    animation: {},
    collider: { trigger: true, shape: 'cylinder', size: [5, 8, 5] },
  } as const;
  place('Checkpoint', flag);
  const [goal] = place('Goal', { ...flag, collider: { ...flag.collider, size: 1.6 }, transform: { scale: 1.6 } });
  goal.entity.find('Cloth')?.set({ paint: { ambient: '#ff4d5e', diffuse: '#ff4d5e' } });
  const glint = { ...PAINT, roughness: 0.25, emission: [0.58, 0.38, 0] } as const;
  const coins = place('Coin', {
    model: kit.coin,
    paint: glint,
    spin: [0, 160, 0],
    collider: { trigger: true, shape: 'sphere', size: 1.2 },
  });
  const beetles = place('Beetle', {
    model: kit.beetle,
    // It has to show in the shade too.
    paint: { ...PAINT, emission: [0.3, 0.04, 0.04] },
    animation: {},
    character: {},
    collider: { shape: 'cylinder', size: [1.1, 0.75, 1.1], center: [0, 0.375, 0] },
  });
  for (const { entity, to } of place('Lift', {
    model: kit.lift,
    animation: {},
    body: 'kinematic',
    collider: { nodes: { Deck: 'cylinder' } },
  }))
    tween(entity, { position: to }, { seconds: 3, yoyo: true, passes: Infinity });
  const plank = {
    name: 'Plank',
    ...PROP,
    model: kit.plank,
    collider: { size: [2.4, 0.12, 1], center: [0, -0.06, 0], mass: 0.4, ignores: ['level'] },
  } as const;
  for (const { from, to } of marked('Bridge')) spawnBridge(engine, plank, from, to);
  return { start: marked('Start')[0].from, beetles, coins: coins.length };
}
