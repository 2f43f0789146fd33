import { FrustaError } from '../../base/error.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { type Origin, readAboutOrigin } from '../mesh/origin.ts';
import { plainNode } from '../mesh/plain-material.ts';
import { tidyMesh } from '../mesh/tidy-attributes.ts';
import type { Source } from '../source.ts';
import { Scanner } from '../text/scanner.ts';
import { completeNormals } from './complete-normals.ts';
import { MaterialLibrary } from './material-library.ts';
import type { ObjContent } from './obj-content.ts';
import { parseObj } from './parse-obj.ts';
import { splitParts } from './split-parts.ts';

function pointCloud({ positions, colors, normals }: ObjContent): ModelNode {
  const mesh: Brep = { positions: positions.slice(), corners: new Uint32Array() };
  if (colors) mesh.colors = colors.rgba.slice();
  if (normals.length === positions.length) mesh.normals = normals.finish();
  return plainNode(tidyMesh(mesh));
}

async function readFrom(source: Source, origin: Origin): Promise<Model> {
  const scanner = new Scanner(source, { continuations: true });
  const content = parseObj(scanner, origin);
  if (content.positions.length === 0) throw new FrustaError(`${source.name}: the file has no vertices ("v" lines)`);
  if (content.corners.length === 0) {
    scanner.warn('the file ends without any face, so its vertices are shown as points');
    return { nodes: [pointCloud(content)], animations: [], warnings: scanner.warnings };
  }

  completeNormals(content);
  const parts = splitParts(source.name, content);
  const library = new MaterialLibrary(source);
  for (const statement of content.libraries) await library.load(statement);
  const nodes: ModelNode[] = [];
  for (const { name, mesh, materials: names } of parts) {
    const materials: MaterialDescription[] = [];
    for (const materialName of names) materials.push(await library.material(materialName, mesh));
    nodes.push({ ...(name && { name }), mesh, material: materials.length > 1 ? materials : materials[0] });
  }
  return { nodes, animations: [], warnings: [...scanner.warnings, ...library.files.warnings] };
}

/** Reads Wavefront OBJ, with its MTL libraries and their textures. */
export const readObj = (source: Source): Promise<Model> => readAboutOrigin((origin) => readFrom(source, origin));
