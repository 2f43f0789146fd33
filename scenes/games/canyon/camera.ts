import type { Engine, Entity } from 'frusta';
import { tween } from 'frusta/game';
import { elementary } from 'frusta/math';
import { ARCHES, PILLARS, START } from './course.ts';
import { CRUISE_SPEED } from './flight.ts';
import { archAt, middleAt, pillarRadiusAt, type Spot, toWorld, wallAt } from './land.ts';
import { SIGHT } from './scenery.ts';

/** A rock's facets stand out to this many times its radius, and the rig keeps this far from them. */
const [LUMPS, ROOM] = [1.25, 1.5];
const LENS = { fov: 55, near: 0.4, far: SIGHT };
const CHASE = {
  offset: [0, 3.3, 9.8],
  aim: [0, 3, -30],
  turn: 'full',
  halfLife: [0.08, 0.08, 0],
  lean: 0.3,
  clearance: 1,
  walls: ['rock'],
  widen: { speeds: [CRUISE_SPEED, 106], fovs: [62, 76] },
} as const;

/** For the title screen: it drifts from side to side, with the craft in the middle. */
export function spawnTitleCamera(engine: Engine): Entity {
  const lookAt = toWorld({ ...START, height: 8.8 });
  const from = (offset: number) => ({ position: toWorld({ distance: -10, offset, height: 10.2 }), lookAt });
  const camera = engine.spawn({ camera: LENS, transform: from(3.5) });
  tween(camera, from(-3.5), { seconds: 9, yoyo: true, passes: Infinity });
  return camera;
}

export const spawnChaseCamera = (engine: Engine, rig: Entity): Entity =>
  engine.spawn({ camera: LENS, follow: { target: rig, ...CHASE } });

/** How far aside of something round, `along` from its middle, a point has to be. Its side stays. */
const pushedOut = (aside: number, along: number, radius: number): number =>
  (aside < 0 ? -1 : 1) * Math.sqrt(Math.max(radius * radius - along * along, aside * aside));

/** The craft may graze a wall, and passes through what it has hit. The camera draws in to its rig, so that may do neither. */
function clearOfRock({ distance, offset, height }: Spot): Spot {
  const isNear = (rock: Spot): boolean => Math.abs(rock.distance - distance) < 15;
  const [, lift] = CHASE.aim;
  let eye = height + lift;
  for (const crown of ARCHES.filter(isNear)) {
    const [middle, radius] = archAt(crown, offset);
    eye = middle + pushedOut(eye - middle, distance - crown.distance, LUMPS * radius + ROOM);
  }
  const [left, right] = [-1, 1].map((side) => wallAt(distance, side, eye) - 2 * ROOM);
  let aside = elementary.clamp(offset, -left, right);
  for (const pillar of PILLARS.filter(isNear)) {
    const middle = middleAt(pillar.distance) + pillar.offset - middleAt(distance);
    const radius = LUMPS * pillarRadiusAt(pillar, eye) + ROOM;
    const pushed = middle + pushedOut(aside - middle, distance - pillar.distance, radius);
    // Between a pillar and a wall there may be no room.
    aside = pushed < -left || pushed > right ? 2 * middle - pushed : pushed;
  }
  return { distance, offset: aside, height: eye - lift };
}

/** The rig is where the craft is, but looks round the next bend, and neither banks nor tumbles. */
export function moveRig(rig: Entity, craft: Spot): void {
  const spot = clearOfRock(craft);
  rig.position = toWorld(spot);
  rig.lookAt(toWorld({ distance: spot.distance + 22, offset: 0.93 * spot.offset, height: 0.93 * spot.height + 0.2 }));
}
