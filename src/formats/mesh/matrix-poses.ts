// A matrix that shears is no pose, but it is the product of two: a turn, then a stretch along the axes and another turn.
// That is its singular value decomposition, found by one-sided Jacobi rotations (Hestenes, 1958).

import { axis, decompose, type Mat4, type Pose } from '../../math/mat4.ts';
import * as quat from '../../math/quat.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';

type Axes = [Vec3, Vec3, Vec3];

const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;
/** Axes whose cosine is below this are square but for rounding. */
const SQUARE = 1e-4;
const SWEEPS = 8;

const isSkew = (a: Vec3, b: Vec3): boolean => Math.abs(vec3.dot(a, b)) > SQUARE * vec3.length(a) * vec3.length(b);

/** The tangent of the turn that sets two columns at right angles. */
function squaringTangent(a: Vec3, b: Vec3): number {
  const cotangent = (vec3.dot(b, b) - vec3.dot(a, a)) / (2 * vec3.dot(a, b));
  return (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent)) || 0;
}

function turn(axes: Axes, i: number, j: number, tangent: number): void {
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const [a, b] = [vec3.scale(axes[i], cosine), vec3.scale(axes[j], cosine)];
  axes[i] = vec3.addScaled(a, b, -tangent);
  axes[j] = vec3.addScaled(b, a, tangent);
}

/** The poses of a chain of nodes whose product is this affine matrix, parent first: one, or two if it shears. */
export function posesOf(matrix: Mat4): Pose[] {
  const columns: Axes = [axis(matrix, 0), axis(matrix, 1), axis(matrix, 2)];
  if (!PAIRS.some(([i, j]) => isSkew(columns[i], columns[j]))) return [decompose(matrix)];
  const frame = quat.toAxes(quat.IDENTITY);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [i, j] of PAIRS) {
      const tangent = squaringTangent(columns[i], columns[j]);
      turn(columns, i, j, tangent);
      turn(frame, i, j, tangent);
    }
  }
  // What is left of a flattened axis is rounding, and points anywhere.
  const longest = Math.max(...columns.map(vec3.length));
  const kept = columns.flatMap((column) => (vec3.length(column) > 1e-12 * longest ? [...column, 0] : [0, 0, 0, 0]));
  return [
    decompose([...kept, ...axis(matrix, 3), 1]),
    { position: [0, 0, 0], quaternion: quat.invert(quat.fromAxes(...frame)), scale: [1, 1, 1] },
  ];
}
