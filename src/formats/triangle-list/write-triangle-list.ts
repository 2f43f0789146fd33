import type { Model } from '../../description/model.ts';
import { faceCount, vertexCount } from '../../geometry/brep.ts';
import { mergeBreps } from '../../geometry/merge-breps.ts';
import { placedTriangles, spellPosition } from '../mesh/placed-meshes.ts';
import type { ModelWriter } from '../model-writer.ts';
import { TextWriter } from '../text/text-writer.ts';

/** Writes the faces of all meshes as one numbered triangle list. */
function writeTriangleList(model: Model): Uint8Array<ArrayBuffer> {
  const parts = placedTriangles(model);
  const mesh = mergeBreps(parts.map((part) => part.mesh));
  const { corners } = mesh;
  const out = new TextWriter();
  out.line(`${vertexCount(mesh)} // vertices: number, x, y, z`);
  let number = 1;
  for (const part of parts) {
    for (let i = 0; i < vertexCount(part.mesh); i++) out.line(`${number++} ${spellPosition(part, i).join(' ')}`);
  }
  out.line(`${faceCount(mesh)} // triangles: number, three vertices`);
  for (let i = 0; i < faceCount(mesh); i++) {
    out.line(`${i + 1} ${corners[3 * i] + 1} ${corners[3 * i + 1] + 1} ${corners[3 * i + 2] + 1}`);
  }
  return out.finish();
}

export const TRIANGLE_LIST_WRITER: ModelWriter = {
  label: 'a triangle list',
  capacity: () => ({ features: [] }),
  write: writeTriangleList,
};
