import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import { cosDegrees, sinDegrees } from '../math/elementary.ts';
import type { Vec2, Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { type Brep, packFaces } from './brep.ts';
import { checkSegments, grid, toPair } from './grid.ts';
import { mergeBreps } from './merge-breps.ts';
import { sequence } from './vertices.ts';

/** A box's sides: one length for a cube, or those along X, Y and Z. */
export interface BoxOptions {
  /** [1] */
  size?: number | Vec3;
}

/** A plane is a grid of rectangles that faces +Y. */
export interface PlaneOptions {
  /** Along X and Z. [1] */
  size?: number | Vec2;
  /** Along X and Z. [1] */
  segments?: number | Vec2;
}

/** A disk lies in the XZ plane and faces +Y. */
export interface DiskOptions {
  /** [0.5] */
  radius?: number;
  /** Around the Y axis. [32] */
  segments?: number;
}

/** A cone stands along Y with its tip up; `radius` is that of its base. */
export interface ConeOptions extends DiskOptions {
  /** [1] */
  height?: number;
  /** Whether the ends are closed. [true] */
  caps?: boolean;
}

/** A cylinder stands along Y; `radius` is that of its bottom. */
export interface CylinderOptions extends ConeOptions {
  /** [`radius`] */
  topRadius?: number;
}

/** A sphere's poles lie on the Y axis. */
export interface SphereOptions {
  /** [0.5] */
  radius?: number;
  /** Around the Y axis, and from pole to pole. [32, and half as many] */
  segments?: number | Vec2;
}

/** A torus lies flat, with the Y axis through its hole. */
export interface TorusOptions {
  /** From the centre to the middle of the tube. [0.375] */
  radius?: number;
  /** [a third of `radius`] */
  tubeRadius?: number;
  /** Around the Y axis, and around the tube. [32, and half as many] */
  segments?: number | Vec2;
}

const SEGMENTS = 32;

function checkLengths(owner: string, lengths: Record<string, number | readonly number[]>): void {
  for (const [name, value] of Object.entries(lengths)) {
    if ([value].flat().every((length) => length >= 0 && length < Infinity)) continue;
    throw new FrustaError(`${owner}: ${name} must be finite and not negative, not ${value}`);
  }
}

/** A rectangle around `center` whose sides lie along the unit vectors `right` and `up`. */
function rectangle(center: Vec3, right: Vec3, up: Vec3, size: Vec3, cells: Vec2): Brep {
  const normal = vec3.cross(right, up);
  return grid(cells, (column, row) => {
    const uv: Vec2 = [column / cells[0], row / cells[1]];
    const position = vec3.addScaled(vec3.addScaled(center, right, uv[0] - 0.5), up, uv[1] - 0.5);
    return { position: vec3.multiply(position, size), normal, uv };
  });
}

/** Six quads, each showing the whole texture. */
export function box(options: BoxOptions = {}): Brep {
  const { size = 1 } = checkOptions('box', options, ['size']);
  checkLengths('box', { size });
  const extents: Vec3 = typeof size === 'number' ? [size, size, size] : size;
  const side = (normal: Vec3, up: Vec3): Brep =>
    rectangle(vec3.scale(normal, 0.5), vec3.cross(up, normal), up, extents, [1, 1]);
  return mergeBreps([
    side([1, 0, 0], [0, 1, 0]),
    side([-1, 0, 0], [0, 1, 0]),
    side([0, 1, 0], [0, 0, -1]),
    side([0, -1, 0], [0, 0, 1]),
    side([0, 0, 1], [0, 1, 0]),
    side([0, 0, -1], [0, 1, 0]),
  ]);
}

/** A rectangle in the XZ plane that faces +Y. The top of its texture is toward −Z. */
export function plane(options: PlaneOptions = {}): Brep {
  const { size = 1, segments = 1 } = checkOptions('plane', options, ['size', 'segments']);
  checkLengths('plane', { size });
  const [width, depth] = toPair(size);
  const cells = toPair(segments);
  for (const count of cells) checkSegments('plane', count, 1);
  return rectangle([0, 0, 0], [1, 0, 0], [0, 0, -1], [width, 0, depth], cells);
}

/** Swings (distance from the Y axis, height) by a share of a full turn. The seam is at the back, on −Z. */
function swing([distance, height]: Vec2, turn: number): Vec3 {
  const angle = 360 * turn - 180;
  return [distance * sinDegrees(angle) + 0, height + 0, distance * cosDegrees(angle) + 0];
}

/** The surface swept around the Y axis by a profile, which gives a point and its normal for each v in 0..1. */
function revolve(cells: Vec2, profile: (v: number) => { point: Vec2; normal: Vec2 }): Brep {
  return grid(cells, (column, row) => {
    const v = row / cells[1];
    const { point, normal } = profile(v);
    // A vertex on the axis serves one triangle, and so belongs midway between that triangle's other two.
    const u = Math.min((point[0] === 0 ? column + 0.5 : column) / cells[0], 1);
    return { position: swing(point, u), normal: swing(normal, u), uv: [u, v] };
  });
}

/** One level polygon that faces up (1) or down (−1). */
function cap(radius: number, height: number, segments: number, facing: 1 | -1): Brep {
  const turns = Array.from({ length: segments }, (_, corner) => corner / segments);
  if (facing < 0) turns.reverse();
  const unitRim = turns.map((turn) => swing([1, 0], turn));
  return {
    positions: new Float32Array(turns.flatMap((turn) => swing([radius, height], turn))),
    normals: new Float32Array(turns.flatMap(() => [0, facing, 0])),
    uvs: new Float32Array(unitRim.flatMap(([x, , z]) => [(1 + x) / 2, (1 - facing * z) / 2])),
    ...packFaces([sequence(segments)]),
  };
}

/** One polygon in the XZ plane that faces +Y. */
export function disk(options: DiskOptions = {}): Brep {
  const { radius = 0.5, segments = SEGMENTS } = checkOptions('disk', options, ['radius', 'segments']);
  checkLengths('disk', { radius });
  checkSegments('disk', segments, 3);
  return cap(radius, 0, segments, 1);
}

function taperedTube(owner: string, options: CylinderOptions): Brep {
  const { radius = 0.5, topRadius = radius, height = 1, segments = SEGMENTS, caps = true } = options;
  checkLengths(owner, { radius, topRadius, height });
  checkSegments(owner, segments, 3);
  const [outward, upward] = vec3.normalize([height, radius - topRadius, 0]);
  const side = revolve([segments, 1], (v) => ({
    point: [v ? topRadius : radius, (v - 0.5) * height],
    normal: [outward, upward],
  }));
  const parts = [side];
  if (caps && topRadius > 0) parts.push(cap(topRadius, height / 2, segments, 1));
  if (caps && radius > 0) parts.push(cap(radius, -height / 2, segments, -1));
  return mergeBreps(parts);
}

/** A cylinder along the Y axis. */
export const cylinder = (options: CylinderOptions = {}): Brep =>
  taperedTube('cylinder', checkOptions('cylinder', options, ['radius', 'topRadius', 'height', 'segments', 'caps']));

/** A cone with its tip toward +Y. */
export const cone = (options: ConeOptions = {}): Brep =>
  taperedTube('cone', { ...checkOptions('cone', options, ['radius', 'height', 'segments', 'caps']), topRadius: 0 });

function roundCells(owner: string, segments: number | Vec2, leastRows: number): Vec2 {
  const cells: Vec2 =
    typeof segments === 'number' ? [segments, Math.max(Math.ceil(segments / 2), leastRows)] : segments;
  checkSegments(owner, cells[0], 3);
  checkSegments(owner, cells[1], leastRows);
  return cells;
}

/** A globe with its poles on the Y axis. The middle of an equirectangular texture faces +Z. */
export function sphere(options: SphereOptions = {}): Brep {
  const { radius = 0.5, segments = SEGMENTS } = checkOptions('sphere', options, ['radius', 'segments']);
  checkLengths('sphere', { radius });
  return revolve(roundCells('sphere', segments, 2), (v) => {
    const normal: Vec2 = [sinDegrees(180 * v), -cosDegrees(180 * v)];
    return { point: [radius * normal[0], radius * normal[1]], normal };
  });
}

/** A ring around the Y axis. */
export function torus(options: TorusOptions = {}): Brep {
  const {
    radius = 0.375,
    tubeRadius = radius / 3,
    segments = SEGMENTS,
  } = checkOptions('torus', options, ['radius', 'tubeRadius', 'segments']);
  checkLengths('torus', { radius, tubeRadius });
  return revolve(roundCells('torus', segments, 3), (v) => {
    const normal: Vec2 = [-cosDegrees(360 * v), -sinDegrees(360 * v)];
    return { point: [radius + tubeRadius * normal[0], tubeRadius * normal[1]], normal };
  });
}
