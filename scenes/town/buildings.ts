import type { Engine, Vec3 } from 'frusta';
import { fromPolar, type Random, toRgb, type Vec2, vec3 } from 'frusta/math';
import { gradient, Mason, standing, type Tint } from '../parts/mason.ts';
import { BRIDGE_Z, fromShore, onGround, riverX, TOWN_RADIUS } from './land.ts';
import { PAINTED } from './materials.ts';
import { ashlar, plaster, tiles } from './textures.ts';

const STOREY = 3.2;
const EAVES = 0.5;
const WALLS = ['#fff3dc', '#ffe2a8', '#ffffff', '#fbc9a8', '#f6e7cf', '#ffd685', '#f3b5a3', '#dbe9ec'].map(toRgb);
const ROOFS = ['#e2673c', '#d05532', '#ee8248', '#c04a34', '#dc7446', '#a8503c'].map(toRgb);
const [STONE, SLATE, COPPER] = ['#f6e6c8', '#55719c', '#58b5a0'].map(toRgb);
const CHURCH = onGround(42, 30);

/** A mason for each texture. */
type Crew = Record<'plaster' | 'tiles' | 'stone', Mason>;

function moveTo(crew: Crew, position: Vec3, heading = 0): void {
  for (const mason of Object.values(crew)) mason.place = standing(position, heading);
}

/** Less light reaches the foot of a wall. */
const grounded = (color: Vec3, top: number): Tint => gradient(vec3.scale(color, 0.66), -STOREY, color, top);

/** The ridge runs along X. Walls start a storey below ground, so that none floats on a slope. */
function house(crew: Crew, size: Vec2, storeys: number, wall: Vec3, roof: Vec3): void {
  const [x, z, top] = [size[0] / 2, size[1] / 2, storeys * STOREY];
  const ridge = top + 0.85 * z;
  crew.plaster.walls(size, -2 * STOREY, top, grounded(wall, top));
  for (const side of [1, -1]) {
    const [end, eave, low] = [side * (x + EAVES), side * (z + EAVES), top - 0.85 * EAVES];
    crew.stone.polygon(
      [
        [side * x, top, side * z],
        [side * x, top, -side * z],
        [side * x, ridge, 0],
      ],
      wall,
    );
    crew.tiles.polygon(
      [
        [-end, low, eave],
        [end, low, eave],
        [end, ridge, 0],
        [-end, ridge, 0],
      ],
      roof,
    );
  }
  crew.stone.block([1, 0.8], top, ridge + 1.1, wall);
}

function tower(crew: Crew, radius: number, top: number, sides: number, roof: Vec3): void {
  const gallery = 1.18 * radius;
  crew.stone.lathe(
    [
      [1.08 * radius, -8],
      [radius, top - 5],
      [gallery, top - STOREY],
    ],
    sides,
    grounded(STONE, top),
  );
  crew.plaster.lathe(
    [
      [gallery, top - STOREY],
      [gallery, top],
    ],
    sides,
    STONE,
  );
  crew.tiles.lathe(
    [
      [1.4 * radius, top - 0.4],
      [0.7 * radius, top + radius],
      [0, top + 3.4 * radius],
    ],
    sides,
    roof,
  );
}

function castle(crew: Crew): void {
  const summit = onGround(0, 0);
  moveTo(crew, summit, 20);
  crew.stone.lathe(
    [
      [21, -8],
      [20, 8],
      [0, 8],
    ],
    6,
    grounded(STONE, 8),
  );
  house(crew, [20, 11], 6, STONE, SLATE);
  for (let corner = 0; corner < 6; corner++) {
    moveTo(crew, vec3.add(summit, fromPolar(20, 50 + 60 * corner, 0)));
    tower(crew, 3, 14 + 3 * (corner % 2), 8, SLATE);
  }
  moveTo(crew, vec3.add(summit, [-6, 0, -3]));
  tower(crew, 4.4, 36, 8, SLATE);
  moveTo(crew, vec3.add(summit, [9, 0, 2]));
  tower(crew, 2.4, 29, 6, SLATE);
}

function church(crew: Crew): void {
  moveTo(crew, CHURCH, 40);
  house(crew, [19, 11], 3, WALLS[0], COPPER);
  moveTo(crew, vec3.add(CHURCH, fromPolar(11, 130, 0)), 40);
  tower(crew, 4, 28, 4, COPPER);
}

function bridge(crew: Crew): void {
  const [arches, span, halfWidth, slices] = [5, 15, 3.2, 10];
  const halfLength = (arches * span) / 2;
  const deck = (x: number): number => 9 - 5.5 * (x / halfLength) * (x / halfLength);
  const soffit = (x: number): number => {
    const fromCrown = (((x + halfLength) % span) / span - 0.5) / 0.4;
    return (deck(x) - 1) * Math.sqrt(Math.max(1 - fromCrown * fromCrown, 0)) - 0.5;
  };
  moveTo(crew, [riverX(BRIDGE_Z), 0, BRIDGE_Z]);
  for (let slice = 0; slice < arches * slices; slice++) {
    const [from, to] = [slice, slice + 1].map((step) => (step * span) / slices - halfLength);
    // Around the cross-section: the near side, the road, the far side and the underside.
    const section = (x: number): Vec3[] => [
      [x, soffit(x), halfWidth],
      [x, deck(x), halfWidth],
      [x, deck(x), -halfWidth],
      [x, soffit(x), -halfWidth],
    ];
    const [left, right] = [section(from), section(to)];
    for (let side = 0; side < 4; side++) {
      const next = (side + 1) % 4;
      crew.stone.polygon([left[side], right[side], right[next], left[next]], STONE);
    }
  }
  for (const end of [-halfLength, halfLength]) {
    moveTo(crew, [riverX(BRIDGE_Z) + end, 2, BRIDGE_Z - 5]);
    tower(crew, 3.2, 14, 4, ROOFS[0]);
  }
}

/** Rings of houses follow the hill's contours, with lanes between. */
function streets(crew: Crew, random: Random): void {
  const pick = (colors: Vec3[]): Vec3 => colors[Math.floor(random(0, colors.length))];
  for (let radius = 33; radius < TOWN_RADIUS; radius += 13.5) {
    const lots = Math.floor(radius * 0.58);
    for (let lot = 0; lot < lots; lot++) {
      const angle = (360 * lot) / lots + radius;
      const [x, , z] = fromPolar(radius + random(-1.8, 1.8), angle, 0);
      const position = onGround(x, z);
      if (fromShore(x, z) < 7 || vec3.distance(position, CHURCH) < 15 || random() < 0.08) continue;
      moveTo(crew, position, angle + random(-7, 7) + (random() < 0.35 ? 90 : 0));
      house(crew, [random(7.5, 10.5), random(6, 7.5)], Math.floor(random(2, 3.9)), pick(WALLS), pick(ROOFS));
    }
  }
  for (const [x, z] of [
    [178, 2],
    [190, 30],
    [174, -22],
    [196, -8],
  ]) {
    moveTo(crew, onGround(x, z), random(0, 180));
    house(crew, [random(9, 13), 7], 2, pick(WALLS), pick(ROOFS));
  }
}

export function buildTown(engine: Engine, random: Random): void {
  const crew: Crew = { plaster: new Mason(STOREY), tiles: new Mason(4), stone: new Mason(5) };
  castle(crew);
  church(crew);
  bridge(crew);
  streets(crew, random);
  engine.spawn({ name: 'walls', mesh: crew.plaster.finish(), material: { ...PAINTED, texture: plaster() } });
  engine.spawn({ name: 'stonework', mesh: crew.stone.finish(), material: { ...PAINTED, texture: ashlar() } });
  engine.spawn({
    name: 'roofs',
    mesh: crew.tiles.finish(),
    material: { ...PAINTED, texture: tiles(), roughness: 0.55, cull: 'none' },
  });
}
