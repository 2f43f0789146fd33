// What moving, turning and scaling mean for an entry. A body gets steps, and a light or a camera another place.
import type { Vec3 } from 'frusta';
import { bounds, composeSteps, type Mat4, mat4, quat, type TransformStep, vec3 } from 'frusta/math';
import type { Entry } from '../document/document.ts';
import { facingOf, type Placement, placementAt, placementFacing, placing, positionOf } from '../document/placement.ts';
import { roundedFor } from '../document/rounding.ts';
import { extentOf } from '../extents.ts';
import type { Lab } from '../lab.ts';
import { meshesUnder } from '../probes.ts';

export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const AXIS_NAMES = ['x', 'y', 'z'] as const;

/** An entry as it was taken hold of. Each change counts from then, and is in its parent's space. */
export interface Grip {
  /** From that space to the world. */
  space: Mat4;
  pivot: Vec3;
  /** What it can be turned about. */
  hinges: readonly Vec3[];
  moved(offset: Vec3): Partial<Entry>;
  turned(hinge: number, degrees: number): Partial<Entry>;
  scaled?(factors: Vec3): Partial<Entry>;
}

const mapped = (vector: Vec3, change: (value: number) => number): Vec3 => vector.map(change) as unknown as Vec3;

/** Turns and scalings go before a last translation, and join the step before them if that is of their kind. */
function bodyGrip({ steps }: Entry, space: Mat4, pivot: Vec3, unit: number): Grip {
  const model = steps?.model ?? [];
  const last = model.at(-1);
  const shift = last && 'translate' in last ? last : undefined;
  const head = shift ? model.slice(0, -1) : model;
  const tidy = (point: Vec3): Vec3 => mapped(point, (value) => roundedFor(unit, value));
  const middle = tidy(vec3.subtract(pivot, shift?.translate ?? [0, 0, 0]));
  const about = middle.some(Boolean) ? { about: middle } : {};
  const previous = head.at(-1);
  const joinable = previous && !('translate' in previous) && String(previous.about) === String(about.about) && previous;
  const withStep = (step: TransformStep, joins: boolean): Partial<Entry> => ({
    steps: { ...steps, model: [...(joins ? head.slice(0, -1) : head), step, ...(shift ? [shift] : [])] },
  });
  return {
    space,
    pivot,
    hinges: AXES,
    moved: (offset) => ({
      steps: { ...steps, model: [...head, { translate: tidy(vec3.add(shift?.translate ?? [0, 0, 0], offset)) }] },
    }),
    turned(hinge, degrees) {
      const axis = AXIS_NAMES[hinge];
      const before = joinable && 'rotate' in joinable && joinable.axis === axis ? joinable.rotate : undefined;
      return withStep({ rotate: (before ?? 0) + degrees, axis, ...about }, before !== undefined);
    },
    scaled(factors) {
      const before = joinable && 'scale' in joinable ? joinable.scale : undefined;
      const product = typeof before === 'object' ? vec3.multiply(before, factors) : vec3.scale(factors, before ?? 1);
      const scale = mapped(product, (factor) => Number(factor.toPrecision(3)));
      return withStep({ scale, ...about }, before !== undefined);
    },
  };
}

/** When it is moved it keeps looking at its target. It pitches about its side and yaws about y; only a camera rolls. */
function placedGrip(entry: Entry, space: Mat4, placement: Placement): Grip {
  const pivot = positionOf(placement);
  const facing = facingOf(placement);
  const [right, , back] = quat.toAxes(facing);
  const hinges = entry.camera ? [right, AXES[1], back] : [right, AXES[1]];
  return {
    space,
    pivot,
    hinges,
    moved: (offset) => placing(entry, { ...placement, ...placementAt(vec3.add(pivot, offset), placement.target) }),
    turned(hinge, degrees) {
      const turn = quat.fromAxisAngle(hinges[hinge], degrees);
      const turned = placementFacing(pivot, quat.multiply(turn, facing), placement.radius);
      return placing(entry, entry.camera ? turned : { ...turned, roll: 0 });
    },
  };
}

/** There is none for what is scaled to nothing. */
export function gripOf(lab: Lab, place: number, asBody: boolean): Grip | undefined {
  const [entry, entity] = [lab.document.entities[place], lab.entities[place]];
  if (!entry) return undefined;
  const { position, quaternion, scale, worldMatrix } = entity;
  const pose = mat4.compose({ position, quaternion, scale });
  const own = asBody ? mat4.multiply(composeSteps(entry.steps?.model ?? []), pose) : pose;
  if (!mat4.isInvertible(own) || !mat4.isInvertible(worldMatrix)) return undefined;
  const space = mat4.multiply(worldMatrix, mat4.invert(own));
  if (!asBody) return placedGrip(entry, space, lab.placementOf(place));
  const middle = bounds.center(extentOf(lab, meshesUnder(entity), mat4.invert(worldMatrix)));
  return bodyGrip(entry, space, mat4.transformPoint(own, middle), lab.unit);
}
