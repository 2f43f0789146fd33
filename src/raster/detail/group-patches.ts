import * as quat from '../../math/quat.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { centerOf, type Patch } from './patch.ts';

/** Larger groups have less border to hold still, and smaller ones follow the distance more closely. */
const GROUP_SIZE = 32;
/** The direction of a cut is judged from this many clusters. */
const SAMPLES = 64;

/** A border is held still while its group is simplified, so each round cuts across those of the round before. */
function axesOf(round: number): Vec3[] {
  const turn = quat.fromAxisAngle(vec3.normalize([1, 1, 1]), 60 * round);
  return [0, 1, 2].map((axis) => quat.rotate(turn, [Number(axis === 0), Number(axis === 1), Number(axis === 2)]));
}

function extentAlong(patches: readonly Patch[], axis: Vec3): number {
  const places: number[] = [];
  for (let i = 0; i < patches.length; i += Math.ceil(patches.length / SAMPLES))
    places.push(vec3.dot(centerOf(patches[i].sphere), axis));
  return Math.max(...places) - Math.min(...places);
}

/** Divides clusters into groups of neighbours, by halving space. It yields wherever it may be interrupted. */
export function* groupPatches(all: Patch[], round: number): Generator<void, Patch[][]> {
  const axes = axesOf(round);
  const groups: Patch[][] = [];
  const waiting = [all];
  for (let patches = waiting.pop(); patches; patches = waiting.pop()) {
    const groupCount = Math.ceil(patches.length / GROUP_SIZE);
    if (groupCount <= 1) {
      groups.push(patches);
      continue;
    }
    const extents = axes.map((axis) => extentAlong(patches, axis));
    const [x, y, z] = axes[extents.indexOf(Math.max(...extents))];
    const places = new Float64Array(patches.map(({ sphere }) => x * sphere[0] + y * sphere[1] + z * sphere[2]));
    const middle = Math.round((patches.length * (groupCount >> 1)) / groupCount);
    const sorted = places.slice().sort();
    const pivot = sorted[middle];
    let tiesBefore = middle - sorted.indexOf(pivot);
    const halves: Patch[][] = [[], []];
    for (let i = 0; i < patches.length; i++)
      halves[places[i] < pivot || (places[i] === pivot && tiesBefore-- > 0) ? 0 : 1].push(patches[i]);
    waiting.push(...halves);
    yield;
  }
  return groups;
}
