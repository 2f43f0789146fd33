// The arrows, rings and knobs of a gizmo: where each lies on the canvas, and what dragging it does.
import type { Vec3 } from 'frusta';
import { elementary, mat4, quat, type Vec2, vec3 } from 'frusta/math';
import type { Entry } from '../document/document.ts';
import type { Tool } from '../outlook.ts';
import { AXIS_INKS, INKS } from '../views/pen.ts';
import type { Sight } from '../views/sight.ts';
import { AXES, type Grip } from './grip.ts';

export interface Handle {
  ink: string;
  /** In CSS pixels. A knob has one point. */
  path: Vec2[];
  tip?: 'arrow' | 'square' | 'knob';
  /** Nothing while the pointer is where the handle cannot follow it, such as above the horizon. */
  drag(from: Vec2, to: Vec2): Partial<Entry> | undefined;
}

/** In CSS pixels: the length of an arm, and the least that it may be foreshortened to. */
const [ARM, SHORTEST_ARM] = [68, 18];
/** An arm starts this share of its length away from the knob. */
const ARM_START = 0.22;
const RING_POINTS = 48;
/** A ring that is seen more nearly edge-on than this is rolled like a wheel, and not followed around. */
const EDGE_ON = 0.25;
const LEAST_FACTOR = 0.05;

const flat = ([x, y]: Vec2): Vec3 => [x, y, 0];
const stride = (from: Vec2, to: Vec2): Vec3 => vec3.subtract(flat(to), flat(from));

/** A grip as one view sees it. Points and directions are in the grip's space. */
class Layout {
  readonly grip: Grip;
  readonly middle: Vec2;
  /** From the viewer to the pivot. */
  readonly gaze: Vec3;
  readonly #sight: Sight;

  constructor(grip: Grip, sight: Sight, middle: Vec2) {
    this.grip = grip;
    this.middle = middle;
    this.#sight = sight;
    this.gaze = vec3.normalize(this.#rayAt(middle).direction);
  }

  /** Where the point lies that is `share` of an arm from the pivot. */
  along(direction: Vec3, share = 1): Vec2 {
    const { space, pivot } = this.grip;
    const origin = mat4.transformPoint(space, pivot);
    const way = vec3.normalize(mat4.transformDirection(space, direction));
    return this.#sight.place(vec3.addScaled(origin, way, share * ARM * this.#sight.pixelAt(origin))) ?? this.middle;
  }

  /** From the pivot to where the pointer meets a plane through it, for both ends of a drag. */
  onPlane(normal: Vec3, ...ends: Vec2[]): Vec3[] | undefined {
    const offsets = ends.map((end) => {
      const { origin, direction } = this.#rayAt(end);
      const start = vec3.subtract(origin, this.grip.pivot);
      const slope = vec3.dot(direction, normal);
      const isAhead = slope * vec3.dot(this.gaze, normal) > 0;
      return isAhead ? vec3.addScaled(start, direction, -vec3.dot(start, normal) / slope) : undefined;
    });
    return offsets.includes(undefined) ? undefined : (offsets as Vec3[]);
  }

  #rayAt(point: Vec2): { origin: Vec3; direction: Vec3 } {
    const { origin, direction } = this.#sight.rayAt(point);
    const inward = mat4.invert(this.grip.space);
    return { origin: mat4.transformPoint(inward, origin), direction: mat4.transformDirection(inward, direction) };
  }
}

function armsOf(layout: Layout, tip: Handle['tip'], dragOf: (axis: Vec3, index: number) => Handle['drag']): Handle[] {
  return AXES.flatMap((axis, index) => {
    const path = [layout.along(axis, ARM_START), layout.along(axis)];
    const isTooShort = vec3.length(stride(layout.middle, path[1])) < SHORTEST_ARM;
    return isTooShort ? [] : { ink: AXIS_INKS[index], path, tip, drag: dragOf(axis, index) };
  });
}

const knobOf = ({ middle }: Layout, drag: Handle['drag']): Handle => ({
  ink: INKS.white,
  path: [middle],
  tip: 'knob',
  drag,
});

function movers(layout: Layout): Handle[] {
  const { grip, gaze } = layout;
  const slide =
    (normal: Vec3, axis?: Vec3): Handle['drag'] =>
    (from, to) => {
      const ends = layout.onPlane(normal, from, to);
      const offset = ends && vec3.subtract(ends[1], ends[0]);
      return offset && grip.moved(axis ? vec3.project(offset, axis) : offset);
    };
  // Of the planes that hold an axis, this one faces the viewer most squarely.
  const arms = armsOf(layout, 'arrow', (axis) => slide(vec3.subtract(gaze, vec3.project(gaze, axis)), axis));
  return [knobOf(layout, slide(gaze)), ...arms];
}

function turners(layout: Layout): Handle[] {
  const { grip, gaze } = layout;
  return grip.hinges.map((hinge, index) => {
    const spoke = vec3.perpendicular(hinge);
    const path = Array.from({ length: RING_POINTS + 1 }, (_, point) =>
      layout.along(quat.rotate(quat.fromAxisAngle(hinge, (360 * point) / RING_POINTS), spoke)),
    );
    function radiansOf(from: Vec2, to: Vec2): number | undefined {
      if (Math.abs(vec3.dot(gaze, hinge)) < EDGE_ON) {
        const nearRim = stride(layout.middle, layout.along(vec3.cross(gaze, hinge)));
        return vec3.dot(stride(from, to), vec3.normalize(nearRim)) / ARM;
      }
      const ends = layout.onPlane(hinge, from, to);
      return ends && Math.atan2(vec3.dot(hinge, vec3.cross(ends[0], ends[1])), vec3.dot(ends[0], ends[1]));
    }
    const drag: Handle['drag'] = (from, to) => {
      const radians = radiansOf(from, to);
      return radians === undefined ? undefined : grip.turned(index, Math.round(elementary.toDegrees(radians)));
    };
    return { ink: AXIS_INKS[index], path, drag };
  });
}

function scalers(layout: Layout, scaled: NonNullable<Grip['scaled']>): Handle[] {
  const arms = armsOf(layout, 'square', (axis) => (from, to) => {
    const arm = stride(layout.middle, layout.along(axis));
    const factor = Math.max(1 + vec3.dot(stride(from, to), arm) / vec3.dot(arm, arm), LEAST_FACTOR);
    return scaled(vec3.addScaled([1, 1, 1], axis, factor - 1));
  });
  const evenly: Handle['drag'] = (from, to) => {
    const [right, down] = stride(from, to);
    return scaled(vec3.scale([1, 1, 1], 2 ** ((right - down) / (2 * ARM))));
  };
  return [knobOf(layout, evenly), ...arms];
}

/** The knob comes first, if there is one. What cannot be scaled is moved instead. */
export function handlesOf(grip: Grip, tool: Tool, sight: Sight): Handle[] {
  const middle = sight.place(mat4.transformPoint(grip.space, grip.pivot));
  if (!middle) return [];
  const layout = new Layout(grip, sight, middle);
  if (tool === 'Turn') return turners(layout);
  return tool === 'Scale' && grip.scaled ? scalers(layout, grip.scaled) : movers(layout);
}

/** How far a point of the canvas is from a handle. */
export function distanceTo({ path }: Pick<Handle, 'path'>, point: Vec2): number {
  const distances = path.map((start, index) => {
    const [edge, toPoint] = [stride(start, path[index + 1] ?? start), stride(start, point)];
    const share = elementary.clamp(vec3.dot(toPoint, edge) / (vec3.dot(edge, edge) || 1), 0, 1);
    return vec3.distance(toPoint, vec3.scale(edge, share));
  });
  return Math.min(...distances);
}
