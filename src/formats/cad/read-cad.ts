// STEP and IGES, which Open CASCADE cuts into triangles.
import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { linearToSrgb } from '../../math/color.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { originNear } from '../mesh/origin.ts';
import { plainNode } from '../mesh/plain-material.ts';
import { DEFAULT_GREY, tidyMesh } from '../mesh/tidy-attributes.ts';
import { asFrustaError } from '../messages.ts';
import type { ModelReader } from '../source.ts';
import { narrowText } from '../text/decode-text.ts';
import { faceEdges } from './face-edges.ts';
import { type OcctMesh, type OcctNode, startOcct } from './start-occt.ts';

/** Facets turn by far less than the 30° at which a line drawing sees a crease. */
const FINENESS = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 0.001,
  angularDeflection: 0.25,
};
/** Edges are for drawings. In a shaded picture they would sink into their faces here and there, so they are clear. */
const EDGE_LOOK: MaterialDescription = { shading: 'unlit', diffuse: 0, opacity: 0, blend: 'alpha', castShadows: false };

/** Pure black is what exporters write for no colour, and it would hide the shape. */
function toSrgb(color?: Vec3): Vec3 {
  if (!color?.some(Boolean)) return [DEFAULT_GREY, DEFAULT_GREY, DEFAULT_GREY];
  return [linearToSrgb(color[0]), linearToSrgb(color[1]), linearToSrgb(color[2])];
}

function solidNode({ name, color, brep_faces: faces, attributes, index }: OcctMesh): ModelNode {
  const { array: coordinates } = attributes.position;
  const origin: Vec3 = [originNear(coordinates[0]), originNear(coordinates[1]), originNear(coordinates[2])];
  const mesh: Brep = {
    positions: Float32Array.from(coordinates, (coordinate, i) => coordinate - origin[i % 3]),
    normals: attributes.normal && Float32Array.from(attributes.normal.array),
    corners: Uint32Array.from(index.array),
  };
  const colors = faces.map((face) => toSrgb(face.color ?? color));
  const isPlain = new Set(colors.map(String)).size <= 1;
  if (!isPlain) {
    mesh.faceColors = new Float32Array((4 * mesh.corners.length) / 3).fill(1);
    for (const [face, { first, last }] of faces.entries())
      for (let triangle = first; triangle <= last; triangle++) mesh.faceColors.set(colors[face], 4 * triangle);
  }
  const look = isPlain ? { diffuse: colors[0], ambient: colors[0] } : {};
  return { ...plainNode(tidyMesh(mesh), name, look), transform: { position: origin } };
}

/** The assembly's tree, with a node for each solid and under that one for its edges. */
function toNodes(name: string, root: OcctNode, meshes: readonly OcctMesh[]): ModelNode[] {
  const nodes: ModelNode[] = [];
  const queue: [OcctNode, number?][] = [[root]];
  for (const [node, above] of queue) {
    const parent = nodes.push({ name: node.name || undefined, parent: above }) - 1;
    for (const solid of node.meshes.map((index) => meshes[index])) {
      if (solid.index.array.length === 0) continue;
      const body = { ...solidNode(solid), parent };
      const mesh = faceEdges(body.mesh as Brep, solid.brep_faces);
      const place = nodes.push(body) - 1;
      if (mesh.lines?.length) nodes.push({ parent: place, mesh, material: EDGE_LOOK });
    }
    for (const child of node.children) queue.push([child, parent]);
    checkLimit(name, nodes.length, 'nodes');
  }
  return nodes;
}

function readerOf(format: 'STEP' | 'IGES'): ModelReader {
  return async ({ name, bytes }) => {
    try {
      const occt = await startOcct(`${name}: reading ${format}`);
      const { success, root, meshes } = occt.ReadFile(format.toLowerCase(), narrowText(bytes), FINENESS);
      if (!success) throw new FrustaError(`${name}: the ${format} file is cut off or damaged`);
      const triangles = meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0);
      checkLimit(name, triangles, 'triangles');
      if (triangles === 0) throw new FrustaError(`${name}: the ${format} file has no surfaces of its own`);
      const lost = meshes.flatMap((mesh) => mesh.brep_faces).filter(({ first, last }) => last < first).length;
      const warnings = lost > 0 ? [`${name}: ${lost} of its faces could not be meshed, and are left out`] : [];
      return { nodes: toNodes(name, root, meshes), animations: [], warnings };
    } catch (error) {
      throw asFrustaError(error, `${name}: the ${format} reader crashed on this file`);
    }
  };
}

export const readStep = readerOf('STEP');
export const readIges = readerOf('IGES');
