import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import { FrustaError } from '../../base/error.ts';
import * as vec3 from '../../math/vec3.ts';
import { type Brep, faceCount } from '../brep.ts';
import loadManifold from '../generated/manifold-loader.js';
import { WASM } from '../generated/manifold-wasm.ts';
import { adjacencyOf, countOpenEdges, volumeOf } from '../topology.ts';
import { isFinitePosition } from '../vertices.ts';

import type { CsgTree } from './csg-tree.ts';
import { fromManifoldMesh, toManifoldMeshes } from './manifold-mesh.ts';

export type CsgEvaluator = (tree: CsgTree) => Brep;

interface Operand {
  body: Brep;
  /** Where it stands in the tree, such as `difference.of[1]`. */
  place: string;
}

function operandsOf(tree: CsgTree, place: string): Operand[] {
  if (!('operation' in tree)) return [{ body: tree, place: place || 'the body' }];
  if (tree.of.length === 0) throw new FrustaError(`CSG: ${place || tree.operation} has no bodies`);
  return tree.of.flatMap((branch, i) => operandsOf(branch, `${place || tree.operation}.of[${i}]`));
}

function checkSolid({ body, place }: Operand): void {
  if (!body.corners.every((vertex) => isFinitePosition(body.positions, vertex))) {
    throw new FrustaError(`CSG: ${place} has a position that is not finite`);
  }
  if (faceCount(body) === 0 && (body.lines?.length || body.points?.length)) {
    throw new FrustaError(`CSG needs closed bodies, but ${place} has only lines or points`);
  }
  const open = countOpenEdges(adjacencyOf(body));
  if (open > 0) {
    throw new FrustaError(`CSG needs closed bodies, but ${place} is open: ${open} edges lack a matching face`);
  }
  if (volumeOf(body) < 0) throw new FrustaError(`CSG: ${place} is inside out; faces must run counter-clockwise`);
}

function evaluate(library: ManifoldToplevel, tree: CsgTree): Brep {
  const operands = operandsOf(tree, '');
  operands.forEach(checkSolid);
  const { source, meshes } = toManifoldMeshes(operands.map(({ body }) => body));

  let nextOperand = 0;
  const toSolid = (operand: number): Manifold => {
    try {
      return new library.Manifold(new library.Mesh(meshes[operand]));
    } catch (error) {
      throw new FrustaError(`CSG: ${operands[operand].place} is not a solid: ${(error as Error).message}`);
    }
  };
  // Solids live in WebAssembly memory, which no collector frees.
  const solids: Manifold[] = [];
  const keep = (solid: Manifold): Manifold => {
    solids.push(solid);
    return solid;
  };
  // Manifold's own intersection leaves a sheet where bodies touch. Taking away what lies outside a body does not.
  const intersect = (solid: Manifold, other: Manifold): Manifold => {
    if (solid.isEmpty()) return solid;
    const bounds = solid.boundingBox();
    const size = 2 * vec3.distance(bounds.min, bounds.max);
    const cube = keep(library.Manifold.cube(size, true));
    const surroundings = keep(cube.translate(...vec3.lerp(bounds.min, bounds.max, 0.5)));
    return keep(solid.subtract(keep(surroundings.subtract(other))));
  };
  const build = (branch: CsgTree): Manifold => {
    if (!('operation' in branch)) return keep(toSolid(nextOperand++));
    const parts = branch.of.map(build);
    return branch.operation === 'intersection'
      ? parts.reduce(intersect)
      : keep(library.Manifold[branch.operation](parts));
  };
  try {
    const result = build(tree);
    if (result.status() !== 'NoError') throw new FrustaError(`CSG failed: ${result.status()}`);
    return fromManifoldMesh(result.getMesh(), source);
  } finally {
    for (const solid of solids) solid.delete();
  }
}

/** Starts Manifold, the library that does the cutting. */
export async function createCsgEvaluator(): Promise<CsgEvaluator> {
  const library = await loadManifold({ wasmBinary: Uint8Array.from(atob(WASM), (byte) => byte.charCodeAt(0)) });
  library.setup();
  return (tree) => evaluate(library, tree);
}
