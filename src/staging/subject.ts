import { drawnShapes } from '../animation/drawn-shapes.ts';
import { poseModel } from '../animation/pose-model.ts';
import type { AnimationClip, Model } from '../description/model.ts';
import { type Brep, usedVertices, vertexCount } from '../geometry/brep.ts';
import * as bounds from '../math/bounds.ts';
import { clamp } from '../math/elementary.ts';
import type { Mat4 } from '../math/mat4.ts';
import * as mat4 from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { boxAround, framedShapes } from './framed-shapes.ts';

type Visit = (x: number, y: number, z: number) => void;

/** All that a model covers while it plays, but for strays. */
export interface Subject {
  center: Vec3;
  /** Of a sphere about `center` that holds it all. Never 0. */
  radius: number;
  /** The height of its lowest point. */
  bottom: number;
  /** Whether all its vertices are in one place, or there are none. */
  isPoint: boolean;
  /** False if every face lacks area or is scaled to nothing, and there are no lines or points. */
  isDrawn: boolean;
  /** Visits each drawn vertex of each pose, as an offset from `center`. */
  forEachPoint(visit: Visit): void;
}

const MOST_POSES = 49;
const LEAST_POSES = 5;
/** A heavy model is looked at in fewer poses, to keep to about this many vertices and nodes in all. */
const WORK_BUDGET = 1e6;

function momentsOf({ nodes }: Model, { duration }: AnimationClip): number[] {
  const work = nodes.reduce((sum, { mesh }) => sum + 20 + (mesh ? vertexCount(mesh) : 0), 0);
  const count = clamp(Math.floor(WORK_BUDGET / work), LEAST_POSES, MOST_POSES);
  return Array.from({ length: count }, (_, index) => (duration * index) / (count - 1));
}

function visitVertices(brep: Brep, m: Mat4, visit: Visit): void {
  const { positions } = brep;
  const used = usedVertices(brep);
  for (let vertex = 0; vertex < used.length; vertex++) {
    const x = positions[3 * vertex];
    const y = positions[3 * vertex + 1];
    const z = positions[3 * vertex + 2];
    if (!used[vertex] || !Number.isFinite(x + y + z)) continue;
    visit(
      m[0] * x + m[4] * y + m[8] * z + m[12],
      m[1] * x + m[5] * y + m[9] * z + m[13],
      m[2] * x + m[6] * y + m[10] * z + m[14],
    );
  }
}

export function subjectOf(model: Model, upright: Mat4, clip?: AnimationClip): Subject {
  const poses = clip ? momentsOf(model, clip).map((seconds) => poseModel(model, clip, seconds)) : [model];
  const placed = poses
    .flatMap((pose) => [...drawnShapes(pose)])
    .map(({ shape, matrix }) => ({ shape, matrix: mat4.multiply(upright, matrix) }))
    .filter(({ matrix }) => matrix.every(Number.isFinite));
  const framed = framedShapes(placed);
  const isDrawn = !bounds.isEmpty(framed.box);
  const { shapes, box } = isDrawn ? framed : { shapes: placed, box: boxAround(placed) };
  const center = bounds.center(box);
  const centering = mat4.compose({ position: vec3.negate(center) });
  return {
    center,
    bottom: center[1] - bounds.size(box)[1] / 2,
    isPoint: vec3.length(bounds.size(box)) === 0,
    isDrawn,
    radius: vec3.length(bounds.size(box)) / 2 || vec3.length(center) || 1,
    forEachPoint(visit) {
      for (const { shape, matrix } of shapes) visitVertices(shape, mat4.multiply(centering, matrix), visit);
    },
  };
}
