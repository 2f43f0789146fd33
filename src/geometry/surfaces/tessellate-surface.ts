import { checkOptions } from '../../base/check-options.ts';
import { FrustaError } from '../../base/error.ts';
import type { Vec2, Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import type { Brep } from '../brep.ts';
import { checkSegments, grid, gridLines, toPair } from '../grid.ts';
import type { Surface } from './surface.ts';

/** How finely a surface is sampled, and what is made of the samples. */
export interface TessellationOptions {
  /** Along u and v. [32] */
  segments?: number | Vec2;
  /** Faces, parameter lines, or both. [fill] */
  style?: 'fill' | 'lines' | 'both';
  /** How many segments lie between one parameter line and the next. [2] */
  lineStep?: number | Vec2;
}

/** The step in u or v over which a derivative is measured. */
const DIFFERENCE = 1e-6;
/** How far toward the middle to go for a normal where there is none, as at a pole. */
const NUDGE = 1e-4;
/** A coordinate this small is the rounding error of a zero, and would keep a seam or a pole from closing. */
const NEARLY_ZERO = 1e-12;

const snap = (value: number): number => (Math.abs(value) < NEARLY_ZERO ? 0 : value);

/** A central difference, which turns one-sided at the border and beside a place where the surface is undefined. */
function derivative(pointAt: (t: number) => Vec3, t: number, here: Vec3): Vec3 {
  const [before, after] = [t - DIFFERENCE, t + DIFFERENCE].map((near) => {
    const point = near >= 0 && near <= 1 ? pointAt(near) : here;
    return point.every(Number.isFinite) ? point : here;
  });
  return vec3.subtract(after, before);
}

function normalAt(surface: Surface, u: number, v: number, here: Vec3): Vec3 | undefined {
  const alongU = derivative((near) => surface(near, v), u, here);
  const alongV = derivative((near) => surface(u, near), v, here);
  const normal = vec3.cross(alongU, alongV);
  const scale = vec3.dot(alongU, alongU) + vec3.dot(alongV, alongV);
  return vec3.length(normal) > 1e-7 * scale ? vec3.normalize(normal) : undefined;
}

function nearbyNormal(surface: Surface, u: number, v: number): Vec3 {
  const [nearU, nearV] = [u, v].map((t) => t + (t < 0.5 ? NUDGE : -NUDGE));
  return normalAt(surface, nearU, nearV, surface(nearU, nearV)) ?? [0, 1, 0];
}

/** A surface as quads and parameter lines, with normals, and with (u, v) as uvs. Where it is not finite, it has a hole. */
export function tessellateSurface(surface: Surface, options: TessellationOptions = {}): Brep {
  const {
    segments = 32,
    style = 'fill',
    lineStep = 2,
  } = checkOptions('tessellateSurface', options, ['segments', 'style', 'lineStep']);
  const cells = toPair(segments);
  const steps = toPair(lineStep);
  for (const count of cells) checkSegments('surface', count, 1);
  if (!steps.every((step) => Number.isInteger(step) && step > 0)) {
    throw new FrustaError(`surface: lineStep must be a whole number above 0, not ${lineStep}`);
  }
  if (!['fill', 'lines', 'both'].includes(style)) {
    throw new FrustaError(`surface: style must be fill, lines or both, not ${style}`);
  }
  const sheet = grid(cells, (column, row) => {
    const [u, v] = [column / cells[0], row / cells[1]];
    const point = surface(u, v);
    const normal = normalAt(surface, u, v, point) ?? nearbyNormal(surface, u, v);
    return { position: [snap(point[0]), snap(point[1]), snap(point[2])], normal, uv: [u, v] };
  });
  if (style === 'fill') return sheet;
  const { positions, normals, uvs } = sheet;
  const lines = gridLines(positions, cells, steps);
  return style === 'both' ? { ...sheet, lines } : { positions, normals, uvs, corners: new Uint32Array(), lines };
}
