import { FrustaError } from '../base/error.ts';
import type { Brep } from '../geometry/brep.ts';
import { tessellateCurve } from '../geometry/curves/curve.ts';
import { parseFormula } from '../geometry/formula.ts';
import { polyline } from '../geometry/polyline.ts';
import { box, cone, cylinder, disk, plane, sphere, torus } from '../geometry/primitives.ts';
import { loadCsg } from '../geometry/solids/csg.ts';
import type { CsgEvaluator } from '../geometry/solids/csg-evaluator.ts';
import type { CsgTree } from '../geometry/solids/csg-tree.ts';
import { bezierSurface, nurbsSurface, tessellateNet } from '../geometry/surfaces/patches.ts';
import { graphSurface, parametricSurface, type Surface } from '../geometry/surfaces/surface.ts';
import { tessellateSurface } from '../geometry/surfaces/tessellate-surface.ts';
import { transformBrep } from '../geometry/transform-brep.ts';
import type { Mat4 } from '../math/mat4.ts';
import * as mat4 from '../math/mat4.ts';
import * as quat from '../math/quat.ts';
import { buildCurve } from './curve.ts';
import type { CsgDescription, OperandDescription, ShapeDescription } from './shape-description.ts';
import { buildMesh } from './shape-mesh.ts';

export type { ShapeDescription } from './shape-description.ts';
export { describeMesh, type MeshDescription } from './shape-mesh.ts';
export { shapeSchema } from './shape-schema.ts';

let evaluateCsg: CsgEvaluator | undefined;

const isCsg = (description: ShapeDescription): description is CsgDescription => 'of' in description;

/** Loads what `buildShape` needs for this description. Once it has for one CSG tree, it has for all. */
export async function prepareShape(description: ShapeDescription): Promise<void> {
  if (isCsg(description)) evaluateCsg = await loadCsg();
}

/** A description without the fields that say what it is and where: the options of the function that makes it. */
function optionsOf<Description extends OperandDescription>({
  shape,
  transform,
  ...options
}: Description): Omit<Description, 'shape' | 'transform'> {
  return options;
}

function surfaceOf(
  description: Extract<ShapeDescription, { shape: 'graph' | 'surface' | 'bezier' | 'nurbs' }>,
): Surface {
  switch (description.shape) {
    case 'graph':
      return graphSurface(parseFormula(description.formula, ['x', 'y']), { x: description.x, y: description.y });
    case 'surface': {
      const [x, y, z] = [description.x, description.y, description.z].map((text) => parseFormula(text, ['u', 'v']));
      return parametricSurface((u, v) => [x(u, v), y(u, v), z(u, v)], { u: description.u, v: description.v });
    }
    case 'bezier':
      return bezierSurface(description.points);
    case 'nurbs': {
      const { points, degree, weights, uKnots, vKnots } = description;
      return nurbsSurface(points, { degree, weights, uKnots, vKnots });
    }
  }
}

/** Carries the transforms down to the leaves, so that each position is rounded only once. */
function csgTree(description: OperandDescription, outer: Mat4): CsgTree {
  const { position, rotation = [0, 0, 0], scale = 1 } = description.transform ?? {};
  const own = mat4.compose({
    position,
    quaternion: quat.fromEuler(rotation),
    scale: typeof scale === 'number' ? [scale, scale, scale] : scale,
  });
  const matrix = mat4.multiply(outer, own);
  if (!isCsg(description)) return transformBrep(buildShape(description), matrix);
  return { operation: description.shape, of: description.of.map((operand) => csgTree(operand, matrix)) };
}

/** The body of a description that `shapeSchema` accepts. A CSG tree needs `await prepareShape(description)` first. */
export function buildShape(description: ShapeDescription): Brep {
  switch (description.shape) {
    case undefined:
      return buildMesh(description);
    case 'box':
      return box(optionsOf(description));
    case 'sphere':
      return sphere(optionsOf(description));
    case 'cylinder':
      return cylinder(optionsOf(description));
    case 'cone':
      return cone(optionsOf(description));
    case 'disk':
      return disk(optionsOf(description));
    case 'torus':
      return torus(optionsOf(description));
    case 'plane':
      return plane(optionsOf(description));
    case 'polyline':
      return polyline(description.points, { closed: description.closed });
    case 'curve':
      return tessellateCurve(buildCurve(description.curve), { segments: description.segments });
    case 'graph':
    case 'surface':
    case 'bezier':
    case 'nurbs': {
      const { segments, style, lineStep } = description;
      return tessellateSurface(surfaceOf(description), { segments, style, lineStep });
    }
    case 'net':
      return tessellateNet(description.points);
    case 'union':
    case 'intersection':
    case 'difference':
      if (evaluateCsg) return evaluateCsg(csgTree(description, mat4.IDENTITY));
      throw new FrustaError(
        `the shape "${description.shape}" needs the CSG library: first await prepareShape(description)`,
      );
  }
}
