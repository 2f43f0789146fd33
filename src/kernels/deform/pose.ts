// The matrices of figures' joints, and from them a box around each figure.
import { FIGURES_PER_JOB, Figure, Matrix, RigJoint, Scratch } from '../generated/layout';
import { add, mul, splat, sub, times, wordAt } from '../simd';
import { allX, allY, allZ, transformPoint } from '../vector';
import { doubleAt, loadWide, maddWide, narrow } from './wide';

/** out = a · b, all three of sixteen doubles, two rows at a time. */
function multiplyWide(out: usize, a: usize, b: usize): void {
  for (let first = 0; first < 16; first += 2) {
    let sum = f64x2.splat(0);
    for (let i = 0; i < 4; i++) {
      const factor = v128.load64_splat(doubleAt(b, (first & ~3) + i));
      sum = maddWide(v128.load(doubleAt(a, 4 * i + (first & 3))), factor, sum);
    }
    v128.store(doubleAt(out, first), sum);
  }
}

/** toMesh · world · inverse bind, rounded to floats. */
function findMatrix(figure: Figure, scratch: Scratch, joint: i32): void {
  const world = figure.world.plus(load<i32>(wordAt(figure.jointEntities, joint)));
  const wide = scratch.matrices.address;
  const placed = doubleAt(wide, 16);
  for (let i = 0; i < 16; i += 2) v128.store(doubleAt(wide, i), loadWide(wordAt(world.address, i)));
  multiplyWide(placed, wide, figure.rig.joints.plus(joint).inverseBind);
  multiplyWide(wide, figure.toMesh, placed);
  for (let i = 0; i < 16; i += 2)
    v128.store64_lane(wordAt(figure.matrices.plus(joint).address, i), narrow(v128.load(doubleAt(wide, i))), 0);
}

function setIdentity(matrix: Matrix): void {
  matrix.column0.vector = f32x4(1, 0, 0, 0);
  matrix.column1.vector = f32x4(0, 1, 0, 0);
  matrix.column2.vector = f32x4(0, 0, 1, 0);
  matrix.column3.vector = f32x4(0, 0, 0, 1);
}

function copyRows(rows: usize, matrix: Matrix): void {
  for (let i = 0; i < 12; i++) store<f64>(doubleAt(rows, i), load<f32>(wordAt(matrix.address, 4 * (i & 3) + (i >> 2))));
}

/** A vertex is a weighted mean of where its joints would each put it, so it lies within the box around their boxes. */
function includeJoint(figure: Figure, joint: RigJoint, matrix: Matrix): void {
  if (joint.low.x > joint.high.x) return;
  const middle = times(add(joint.low.vector, joint.high.vector), 0.5);
  const half = add(sub(joint.high.vector, middle), figure.morphReach.vector);
  const x = f32x4.extract_lane(middle, 0);
  const center = transformPoint(matrix, x, f32x4.extract_lane(middle, 1), f32x4.extract_lane(middle, 2));
  const fromX = mul(f32x4.abs(matrix.column0.vector), allX(half));
  const fromY = mul(f32x4.abs(matrix.column1.vector), allY(half));
  const reach = add(add(fromX, fromY), mul(f32x4.abs(matrix.column2.vector), allZ(half)));
  // These keep a NaN, so that the host learns of it.
  figure.low.vector = f32x4.min(figure.low.vector, sub(center, reach));
  figure.high.vector = f32x4.max(figure.high.vector, add(center, reach));
}

function poseFigure(figure: Figure, scratch: Scratch): void {
  figure.low.vector = splat(Infinity);
  figure.high.vector = splat(-Infinity);
  for (let joint = 0; joint < figure.rig.jointCount; joint++) {
    const matrix = figure.matrices.plus(joint);
    if (figure.rig.hasSkin) findMatrix(figure, scratch, joint);
    else setIdentity(matrix);
    copyRows(figure.rows.plus(joint).address, matrix);
    includeJoint(figure, figure.rig.joints.plus(joint), matrix);
  }
}

export function poseFigures(list: usize, scratch: Scratch, job: i32): void {
  for (let index = job * FIGURES_PER_JOB; index < (job + 1) * FIGURES_PER_JOB; index++) {
    const figure = Figure.at(load<usize>(wordAt(list, index)));
    if (figure.exists) poseFigure(figure, scratch);
  }
}
