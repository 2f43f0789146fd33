import { disk, type Engine, type Entity, type EntityDescription, seededRandom, sphere, type Vec3 } from 'frusta';
import { mergeBreps, transformBrep } from 'frusta/geometry';
import { mat4, toRgb, vec3 } from 'frusta/math';
import { type Pace, type PlacedPiece, pieceAt, pointOn } from './course.ts';
import type { Palette } from './levels.ts';
import { isletMesh, moved, PAINTED } from './meshes.ts';

/** The name of the light. */
export const SUN = 'sun';

const PUFFS = [
  [0, 0.2, 0, 1],
  [1.1, -0.1, 0.2, 0.75],
  [-1.1, -0.1, 0.1, 0.7],
  [0.3, -0.2, 0.8, 0.6],
  [-1.8, -0.3, 0, 0.4],
];
const CLOUD = mergeBreps(PUFFS.map(([x, y, z, radius]) => moved(sphere({ radius, segments: 12 }), [x, y, z])));
const CONFETTI = { once: true, gravity: [0, -5, 0], drag: 2, sizes: [0.2, 0.16, 0], opacities: [1] } as const;
const NO_GLOW = { bloom: false, toneMapping: 'neutral' } as const;
const NO_SHADOWS = { castShadows: false, receiveShadows: false };

/** The sun or the moon, and any stars. They go with `viewer`, so they never come nearer. */
export function spawnHeavens(engine: Engine, viewer: Entity, { orb, stars }: Palette): void {
  const far = { shading: 'unlit', fog: false, ...NO_SHADOWS } as const;
  engine.spawn({
    parent: viewer,
    mesh: transformBrep(disk({ radius: orb.radius }), mat4.rotation(90, 'x')),
    billboard: 'screen',
    material: { ...far, diffuse: orb.color },
    transform: { position: orb.position },
  });
  const random = seededRandom(1);
  const ways = Array.from({ length: stars }, () =>
    vec3.normalize([random(-1, 1), random(-0.9, 0.3), random(-1, -0.4)]),
  );
  const positions = new Float32Array(ways.flatMap((way) => vec3.scale(way, 102)));
  const mesh = { positions, corners: new Uint32Array(), points: Uint32Array.from(ways.keys()) };
  if (stars > 0) engine.spawn({ parent: viewer, mesh, material: { ...far, diffuse: '#cfd4ff', pointSize: 1.5 } });
}

/** The sun stays from level to level, and so does the memory of its shadows. */
export function raiseSky(engine: Engine, { sky, sun, skylight, shade }: Palette): void {
  const fog = { start: 22, end: 100 };
  engine.configure({ sky, fog, environmentMap: 'sky', environment: skylight, ambient: shade, antialias: true });
  // It is high, so that the ball's shadow shows where it will land.
  const lamp = engine.find(SUN) ?? engine.spawn({ name: SUN, transform: { rotation: [-54, -62, 0] } });
  lamp.set({ light: { diffuse: sun, intensity: 1.35, shadow: { distance: 72, cascades: 2 } } });
}

/** Only at night is there enough to glow for what it costs. */
export function setGlow(engine: Engine, { stars }: Palette): void {
  engine.configure(stars > 0 ? { bloom: { strength: 0.7, threshold: 0.5 }, toneMapping: 'none' } : NO_GLOW);
}

/** Clouds and wooded islets beside the course. */
export function spawnScenery(engine: Engine, course: readonly PlacedPiece[], palette: Palette, pace: Pace): void {
  const { cloud } = palette;
  const random = seededRandom(course.length);
  const vapour = { ambient: cloud, diffuse: vec3.scale(toRgb(cloud), 0.3), emission: 0.2, ...NO_SHADOWS };
  const end = pointOn(course[course.length - 1], 1);
  for (let z = 0, side = 1; z > end[2] - 60; z -= 7, side = -side) {
    const piece = pieceAt(course, [0, 0, z]);
    const beside = piece.start;
    const spawn = (description: EntityDescription): void =>
      pace(course.indexOf(piece), () => engine.spawn(description));
    const at = (x: number, y: number): Vec3 => vec3.add([beside[0], beside[1], z], [x, y, 0]);
    const size = random(2, 4);
    const position = at(side * random(4, 42), random(-22, -13));
    spawn({ mesh: CLOUD, material: vapour, transform: { position, scale: [size, 0.65 * size, size] } });
    if (random() < 0.4) continue;
    spawn({
      mesh: isletMesh(palette),
      material: { ...PAINTED, ...NO_SHADOWS },
      transform: { position: at(-side * random(16, 32), random(-8, 1)), scale: random(0.7, 1.4) },
      spin: [0, random(-6, 6), 0],
    });
  }
}

/** More of it flies farther, and for longer. */
export function spawnConfetti(engine: Engine, position: Vec3, color: string, burst: number): void {
  const seed = engine.time.ticks + engine.entities.length;
  const flight = { life: [0.4, 0.5 + burst / 50], speed: [1, 3 + burst / 8] } as const;
  const look = { colors: ['white', color, color, color], blend: 'alpha', shape: 'disk' } as const;
  engine.spawn({ transform: { position }, particles: { ...CONFETTI, ...flight, ...look, burst, seed } });
}
