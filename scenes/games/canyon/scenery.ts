import {
  type Brep,
  disk,
  type Engine,
  type Entity,
  type MaterialDescription,
  seededRandom,
  torus,
  type Vec3,
} from 'frusta';
import { transformBrep } from 'frusta/geometry';
import { mat4 } from 'frusta/math';
import { gradient, Mason } from '../../parts/mason.ts';
import { RINGS } from './course.ts';
import { LENGTH, type Spot, toWorld } from './land.ts';
import { STRETCH, SUN, stretchFrom } from './rock.ts';

/** How far the player can see. */
export const SIGHT = 560;
export const COLORS = { ring: '#4df3ff', gold: '#ffd23c', ahead: '#7dffa8', danger: '#ff6a55' };

const SHADOW: MaterialDescription = { shading: 'unlit', diffuse: '#06263a', blend: 'alpha', opacity: 0.35 };
const BAKED: MaterialDescription = { shading: 'unlit', vertexColors: true };
const WATER: MaterialDescription = { shading: 'pbr', diffuse: 1, vertexColors: true, roughness: 0.16 };

const hoop = (radius: number, tubeRadius: number, sides: number): Brep =>
  transformBrep(torus({ radius, tubeRadius, segments: [sides, 6] }), mat4.rotation(90, 'x'));
const [HOOP, HALO] = [hoop(1, 0.095, 28), hoop(1.36, 0.025, 6)];

/** Long, flat clouds that the sun lights from below. */
function clouds(): Brep {
  const random = seededRandom(4);
  const mason = new Mason();
  const tint = gradient([1, 0.76, 0.6], -0.3, [1, 0.96, 0.88], 0.7);
  for (let cloud = 0; cloud < 13; cloud++) {
    const [x, y] = [random(-420, 420), random(85, 250)];
    for (let puff = 0; puff < 3; puff++) {
      const center: Vec3 = [x + random(-32, 32), y + random(-4, 4), -490 + puff];
      mason.place = mat4.multiply(mat4.translation(center), mat4.scaling([random(22, 48), random(4, 10), 6]));
      // biome-ignore format: one outline
      mason.polygon([[-1, 0, 0], [-0.6, -0.3, 0], [0.6, -0.3, 0], [1, 0, 0], [0.35, 0.6, 0], [-0.25, 0.7, 0]], tint);
    }
  }
  return mason.finish();
}

/** A chequered banner, about its middle. */
function banner(): Brep {
  const mason = new Mason();
  for (let square = 0; square < 3 * 30; square++) {
    const [column, row] = [Math.floor(square / 3), square % 3];
    mason.place = mat4.translation([2 * (column - 15), 2 * row, 0]);
    mason.walls([2, 0.1], 0, 2, (column + row) % 2 ? [1, 0.97, 0.9] : [0.1, 0.1, 0.18]);
  }
  return mason.finish();
}

const [CLOUDS, BANNER] = [clouds(), banner()];

/** Sets up the sky and the land. Tell the function that it returns where the player is, in each tick. */
export function spawnCanyon(engine: Engine): (spot: Spot) => void {
  engine.configure({
    sky: { zenith: '#3d86cf', horizon: '#ffd09a', sun: '#ffe2a8' },
    fog: { start: 40, end: SIGHT },
    // Only the river mirrors it. The rock's light is painted on.
    environmentMap: 'sky',
    exposure: 1.25,
    ambient: [0.8, 0.78, 0.82],
    antialias: true,
  });
  engine.spawn({ light: { diffuse: [0.8, 0.62, 0.36] }, transform: { position: SUN, lookAt: [0, 0, 0] } });
  const finish = toWorld({ distance: LENGTH, offset: 0, height: 25 });
  engine.spawn({ mesh: BANNER, material: BAKED, transform: { position: finish } });
  const sky = engine.spawn({ mesh: CLOUDS, material: { ...BAKED, fog: false } });
  // By this the player judges height.
  const shadow = engine.spawn({ mesh: disk({ radius: 1.8, segments: 12 }), material: SHADOW });
  let reach = -STRETCH;
  return (spot) => {
    sky.position = toWorld(spot);
    shadow.position = toWorld({ ...spot, height: 0.3 });
    // A stretch is built and spawned as it comes in sight, so that a start has little to do.
    for (; reach - STRETCH < spot.distance + SIGHT; reach += STRETCH) {
      const { rock, river } = stretchFrom(reach);
      engine.spawn({ mesh: rock, material: BAKED, layer: 'rock' });
      engine.spawn({ mesh: river, material: WATER });
    }
  };
}

export function spawnRings(engine: Engine): Entity[] {
  return RINGS.map((ring) => {
    const entity = engine.spawn({
      mesh: HOOP,
      material: { emission: COLORS[ring.gold ? 'gold' : 'ring'], ambient: 0, fog: false },
      transform: { position: toWorld(ring), scale: ring.radius },
    });
    engine.spawn({ parent: entity, mesh: HALO, material: { shading: 'unlit', diffuse: 'white' }, spin: [0, 0, 70] });
    return entity;
  });
}
