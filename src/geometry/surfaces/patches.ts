import { checkOptions } from '../../base/check-options.ts';
import { FrustaError } from '../../base/error.ts';
import type { Vec2, Vec3 } from '../../math/vec3.ts';
import type { Brep } from '../brep.ts';
import { blend, unweigh, weighPoints } from '../curves/nurbs.ts';
import { splineBasis } from '../curves/spline-basis.ts';
import { gridLines, toPair } from '../grid.ts';
import { sequence } from '../vertices.ts';
import type { Surface } from './surface.ts';

/** Rows of control points. u runs along a row, and v from row to row. */
export type ControlNet = readonly (readonly Vec3[])[];

/** With none of these, the surface is a B-spline patch that meets the corners of its net. */
export interface NurbsSurfaceOptions {
  /** Along u and v. [3, or less where there are too few points] */
  degree?: number | Vec2;
  /** Laid out as the points are. [all 1] */
  weights?: readonly (readonly number[])[];
  /** As many as columns + degree + 1. By default they are even, and the corners are control points. */
  uKnots?: readonly number[];
  /** As many as rows + degree + 1. */
  vKnots?: readonly number[];
}

/** The numbers of columns and rows. */
function netSize(owner: string, net: ControlNet): Vec2 {
  if (net.length < 2 || net[0].length < 2) throw new FrustaError(`${owner}: needs at least 2 rows of 2 points`);
  const ragged = net.findIndex((row) => row.length !== net[0].length);
  if (ragged < 0) return [net[0].length, net.length];
  throw new FrustaError(`${owner}: row ${ragged} has ${net[ragged].length} points, but row 0 has ${net[0].length}`);
}

function tensorProduct(owner: string, net: ControlNet, options: NurbsSurfaceOptions): Surface {
  const { degree, weights, uKnots, vKnots } = options;
  const [columns, rows] = netSize(owner, net);
  if (weights && weights.length !== rows) {
    throw new FrustaError(`${owner}: ${rows} rows of points need as many rows of weights, not ${weights.length}`);
  }
  const controls = net.map((row, i) => weighPoints(`${owner}, row ${i}`, row, weights?.[i]));
  const degrees = degree === undefined ? undefined : toPair(degree);
  const uBasis = splineBasis(`${owner}, along u`, columns, degrees?.[0], uKnots);
  const vBasis = splineBasis(`${owner}, along v`, rows, degrees?.[1], vKnots);
  return (u, v) => {
    const across = uBasis(u);
    const up = vBasis(v);
    const column = up.values.map((_, i) => blend(controls[up.first + i], across.first, across.values));
    return unweigh(blend(column, 0, up.values));
  };
}

/** A non-uniform rational B-spline surface. u and v in 0..1 cover the ranges of its knots. */
export const nurbsSurface = (net: ControlNet, options: NurbsSurfaceOptions = {}): Surface =>
  tensorProduct('NURBS surface', net, checkOptions('nurbsSurface', options, ['degree', 'weights', 'uKnots', 'vKnots']));

/** One Bézier patch. A net of four by four points gives the usual bicubic one. */
export function bezierSurface(net: ControlNet): Surface {
  const [columns, rows] = netSize('Bézier patch', net);
  return tensorProduct('Bézier patch', net, { degree: [columns - 1, rows - 1] });
}

/** The control points as loose points, joined by lines along the rows and columns. */
export function tessellateNet(net: ControlNet): Brep {
  const [columns, rows] = netSize('control net', net);
  const positions = new Float32Array(net.flat(2));
  const lines = gridLines(positions, [columns - 1, rows - 1], [1, 1]);
  return { positions, corners: new Uint32Array(), lines, points: sequence(columns * rows) };
}
