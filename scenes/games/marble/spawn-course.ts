// An entity's name says what it does to the ball: see `touch` in round.ts.
import type { Brep, Engine, Entity, EntityDescription, Vec3 } from 'frusta';
import { EASINGS, tween } from 'frusta/game';
import { box, cylinder, disk, mergeBreps, plane, torus } from 'frusta/geometry';
import { elementary, type Vec2, vec3 } from 'frusta/math';
import { remember } from '../../parts/remember.ts';
import { aheadOf, type Pace, type PlacedPiece, pointOn } from './course.ts';
import type { Palette } from './levels.ts';
import { gemMesh, isleMesh, moved, PAINTED, painted, roadMeshes } from './meshes.ts';

/** The name of what `holdMesh` spawns. */
export const HELD = 'held';

const TWINKLE = { rate: 4, radius: 0.5, speed: 0.2, life: 0.7, sizes: [0, 0.3, 0], opacities: [1] };
const TILE_LENGTH = 2.5;
/** A ball would trip on the edges of solid floors. So they lie this far down, and it rolls on a thin deck. */
const SUNK = 0.08;

function spawnDeck(engine: Engine, parent: Entity, mesh: Brep): void {
  engine.spawn({ name: 'deck', parent, mesh, visible: false, collider: 'triangles' });
}

/** Back and forth for ever, with a rest at each end. If it should have started already, it joins in at the next round. */
function shuttle(entity: Entity, position: Vec3, seconds: number, start: number): void {
  const { delta } = entity.world.time;
  const delay = start >= 0 ? start : start + 2 * Math.round(seconds / delta) * delta;
  const ease = (share: number): number => EASINGS.sineInOut(elementary.clamp((share - 0.18) / 0.64, 0, 1));
  tween(entity, { position }, { seconds, delay, ease, yoyo: true, passes: Infinity });
}

/** Turns at `rate` degrees a second, as if it had been doing so for `late` seconds already. */
function spinning(piece: PlacedPiece, up: number, rate: number, late: number): EntityDescription {
  const rotation = [0, rate * late - piece.heading - piece.turn / 2, 0] as const;
  return { transform: { position: pointOn(piece, 0.5, 0, up), rotation }, spin: [0, rate, 0] };
}

const poseOn = (piece: PlacedPiece, share: number, side = 0, up = 0): EntityDescription['transform'] => ({
  position: pointOn(piece, share, side, up),
  rotation: [0, -piece.heading - piece.turn * share, 0],
});

/** A moving box of the machines' colour, with a rim. */
function block([x, y, z]: Vec3, { machine, trim }: Palette): EntityDescription {
  const core = painted(box({ size: [x - 0.4, y + 0.04, z - 0.4] }), machine);
  const mesh = mergeBreps([painted(box({ size: [x, y, z] }), trim, trim, trim, trim, machine, machine), core]);
  return { mesh, material: PAINTED, body: 'kinematic', collider: { size: [x, y, z] } };
}

function spawnPlatform(engine: Engine, [width, length]: Vec2, palette: Palette, fields: EntityDescription): Entity {
  const size: Vec3 = [width, 0.5, length - 0.15];
  const platform = engine.spawn({ ...block(size, palette), collider: { size, center: [0, -SUNK, 0] }, ...fields });
  spawnDeck(engine, platform, moved(plane({ size: [width, length] }), [0, 0.25, 0]));
  return platform;
}

function spawnRoad(engine: Engine, piece: PlacedPiece, overhang: Vec2, palette: Palette, late: number): void {
  const name = piece.has === 'boost' ? 'boost' : undefined;
  const { skin, cap } = roadMeshes(piece, overhang, palette);
  engine.spawn({ name, mesh: skin, material: PAINTED, collider: 'triangles' });
  engine.spawn({ mesh: cap, material: PAINTED });
  engine.spawn({ collider: { size: [piece.width, 0.6, 0.2] }, transform: poseOn(piece, 0, 0, -0.3 - SUNK) });
  if (piece.has !== 'pistons') return;
  [0.3, 0.5, 0.7].forEach((share, index) => {
    const side = (index % 2 ? -1 : 1) * (piece.width / 2 + 0.8);
    const piston = engine.spawn({ ...block([2.2, 1.2, 1.4], palette), transform: poseOn(piece, share, side, 0.65) });
    shuttle(piston, pointOn(piece, share, -side / 3, 0.65), 1.3, 0.4 * index - late);
  });
}

function spawnFerry(engine: Engine, piece: PlacedPiece, palette: Palette, late: number): void {
  const { width, length, heading } = piece;
  const dock = (end: number, inward: number): Vec3 =>
    vec3.addScaled(pointOn(piece, end, 0, -0.25), aheadOf(heading), (inward * width) / 2);
  const transform = { ...poseOn(piece, 0), position: dock(0, 1) };
  shuttle(
    spawnPlatform(engine, [width, width], palette, { name: 'ferry', transform }),
    dock(1, -1),
    length / 4.6,
    -late,
  );
}

function spawnTiles(engine: Engine, piece: PlacedPiece, palette: Palette): void {
  const count = Math.round(piece.length / TILE_LENGTH);
  for (let index = 0; index < count; index++) {
    const transform = poseOn(piece, (index + 0.5) / count, 0, -0.25);
    spawnPlatform(engine, [piece.width, TILE_LENGTH], palette, { name: 'tile', transform });
  }
}

const pieceMesh = remember(({ length, has }: PlacedPiece, palette: Palette): Brep => {
  const isMachine = has === 'spring' || has === 'turntable';
  return isleMesh(length / 2, isMachine ? { ...palette, checks: [palette.machine, palette.checks[0]] } : palette);
});

function spawnSweeper(engine: Engine, piece: PlacedPiece, palette: Palette, late: number): void {
  const arm = block([piece.length - 0.6, 0.55, 0.55], palette);
  const parent = engine.spawn({ ...arm, ...spinning(piece, 0.4, 55, late) });
  const mesh = painted(cylinder({ radius: 0.6, height: 1.2 }), palette.trim);
  engine.spawn({ parent, mesh, material: PAINTED, collider: 'cylinder' });
}

function spawnBumpers(engine: Engine, piece: PlacedPiece, { machine, trim, gem }: Palette): void {
  const post = painted(cylinder({ radius: 0.6, height: 1, segments: 12 }), gem, trim);
  const band = painted(moved(torus({ radius: 0.6, tubeRadius: 0.2, segments: 12 }), [0, 0.4, 0]), machine);
  const bumper = { name: 'bumper', mesh: mergeBreps([post, band]), material: PAINTED, collider: 'cylinder' } as const;
  for (const side of [0, -2, 2]) engine.spawn({ ...bumper, transform: poseOn(piece, side ? 0.64 : 0.42, side, 0.5) });
}

/** Its trigger is as wide as the isle, so that it cannot be missed. */
function spawnGate(engine: Engine, piece: PlacedPiece, { machine, trim, gem, glow }: Palette): void {
  const [radius, color] = piece.has === 'goal' ? [2.6, gem] : [1.9, machine];
  const collider = { trigger: true, size: [piece.length, 8, 1] } as const;
  const parent = engine.spawn({ name: piece.has, collider, transform: poseOn(piece, 0.5, 0, 0.6) });
  const ring = torus({ radius, tubeRadius: radius / 11, segments: [24, 6] });
  const mesh = painted(ring, trim, trim, trim, color, color, color);
  const upright = engine.spawn({ parent, transform: { rotation: [90, 0, 0] } });
  engine.spawn({
    parent: upright,
    mesh,
    material: { ...PAINTED, emission: color, emissionStrength: glow / 2 },
    spin: [0, 30, 0],
  });
}

function spawnIsle(engine: Engine, piece: PlacedPiece, palette: Palette, late: number): void {
  const { length, has } = piece;
  const isle = engine.spawn({
    name: has === 'spring' ? has : undefined,
    mesh: pieceMesh(piece, palette),
    material: PAINTED,
    transform: poseOn(piece, 0.5),
    collider: { shape: 'cylinder', size: [length, 1, length], center: [0, -0.5 - SUNK, 0] },
    ...(has === 'turntable' && { body: 'kinematic', ...spinning(piece, 0, 45, late) }),
  });
  spawnDeck(engine, isle, disk({ radius: length / 2 }));
  if (has === 'sweeper') spawnSweeper(engine, piece, palette, late);
  if (has === 'bumpers') spawnBumpers(engine, piece, palette);
  if (has === 'checkpoint' || has === 'goal') spawnGate(engine, piece, palette);
}

/** In a ring on an isle, in an arc over a gap, and otherwise weaving along. */
function gemPlaces(piece: PlacedPiece): Vec3[] {
  const { kind, length, has, gems = 0, weave = 0 } = piece;
  return Array.from({ length: gems }, (_, index) => {
    const share = (index + 0.5) / gems;
    const [sine, cosine] = [elementary.sinDegrees(360 * share), elementary.cosDegrees(360 * share)];
    if (kind === 'isle')
      return pointOn(piece, 0.5 - (weave * cosine) / length, weave * sine, has === 'spring' ? 1.5 : 0.8);
    return pointOn(piece, share, weave * sine, kind === 'gap' ? 1.5 + 0.28 * length * share : 0.8);
  });
}

/** A road runs on under an isle at either end. */
const overhangOf = (course: readonly PlacedPiece[], index: number): Vec2 => [
  course[index - 1]?.kind === 'isle' ? 1 : 0,
  course[index + 1]?.kind === 'isle' ? 1 : 0,
];

/** Spawns a piece's large mesh unseen. For as long as that entity lives, `spawnCourse` finds the mesh compiled. */
export function holdMesh(engine: Engine, course: readonly PlacedPiece[], index: number, palette: Palette): void {
  const piece = course[index];
  const hold = (mesh: Brep): Entity => engine.spawn({ name: HELD, mesh, material: PAINTED, visible: false });
  if (piece.kind === 'road') hold(roadMeshes(piece, overhangOf(course, index), palette).skin);
  if (piece.kind === 'isle') hold(pieceMesh(piece, palette));
}

export function spawnCourse(engine: Engine, course: readonly PlacedPiece[], palette: Palette, pace: Pace): void {
  const start = engine.time.seconds;
  course.forEach((piece, index) => {
    pace(index, () => {
      // Machines keep time from the start of their level.
      const late = engine.time.seconds - start;
      if (piece.kind === 'road') spawnRoad(engine, piece, overhangOf(course, index), palette, late);
      if (piece.kind === 'isle') spawnIsle(engine, piece, palette, late);
      if (piece.kind === 'ferry') spawnFerry(engine, piece, palette, late);
      if (piece.kind === 'tiles') spawnTiles(engine, piece, palette);
    });
  });

  const { gem, glow } = palette;
  const mesh = gemMesh(gem);
  const gems = course.flatMap((piece, index) => gemPlaces(piece).map((position) => ({ index, position })));
  gems.forEach(({ index, position }, seed) => {
    pace(index, () => {
      const parent = engine.spawn({
        name: 'gem',
        mesh,
        material: { ...PAINTED, roughness: 0.2, emission: gem, emissionStrength: glow, receiveShadows: false },
        collider: { shape: 'sphere', size: 1.3, trigger: true },
        transform: { position, rotation: [0, 40 * seed, 0] },
        spin: [0, 140, 0],
      });
      engine.spawn({ parent, particles: { ...TWINKLE, seed } });
    });
  });
}
