import type { Model } from '../../description/model.ts';
import { faceCorners, faceCount, vertexCount } from '../../geometry/brep.ts';
import { separateFaces } from '../../geometry/separate-faces.ts';
import { type PlacedMesh, placedMeshes, spellPosition } from '../mesh/placed-meshes.ts';
import { spellFloats, TextWriter } from '../text/text-writer.ts';

/** A name that can neither start a statement or a comment, nor join the next line to its own. */
const spellName = (name: string): string =>
  name
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/#(?= |$)|\\$/g, '_');

function writeVertices(out: TextWriter, placed: PlacedMesh): void {
  const { mesh } = placed;
  const { colors, uvs, normals } = mesh;
  const count = vertexCount(mesh);
  for (let i = 0; i < count; i++) {
    out.line(`v ${spellPosition(placed, i).join(' ')}${colors ? ` ${spellFloats(colors, 4 * i, 3)}` : ''}`);
  }
  for (let i = 0; uvs && i < count; i++) out.line(`vt ${spellFloats(uvs, 2 * i, 2)}`);
  for (let i = 0; normals && i < count; i++) out.line(`vn ${spellFloats(normals, 3 * i, 3)}`);
}

/** Writes each mesh as an object with its polygons, lines, points and vertex attributes, and no materials. */
export function writeObj(model: Model): Uint8Array<ArrayBuffer> {
  const out = new TextWriter();
  const first = { position: 1, uv: 1, normal: 1 };
  for (const [index, placed] of placedMeshes(model).entries()) {
    // OBJ has colours only for vertices.
    const mesh = placed.mesh.faceColors ? separateFaces(placed.mesh) : placed.mesh;
    const { uvs, normals, lines = [], points = [] } = mesh;
    const spellCorner = (vertex: number): string => {
      const withUv = `${first.position + vertex}/${uvs ? first.uv + vertex : ''}`;
      return normals ? `${withUv}/${first.normal + vertex}` : uvs ? withUv : `${first.position + vertex}`;
    };
    out.line(`o ${spellName(placed.name ?? '') || `mesh ${index + 1}`}`);
    writeVertices(out, { ...placed, mesh });
    for (let face = 0; face < faceCount(mesh); face++) {
      out.line(`f ${Array.from(faceCorners(mesh, face), spellCorner).join(' ')}`);
    }
    for (let i = 0; i < lines.length; i += 2)
      out.line(`l ${first.position + lines[i]} ${first.position + lines[i + 1]}`);
    for (const point of points) out.line(`p ${first.position + point}`);
    first.position += vertexCount(mesh);
    if (uvs) first.uv += vertexCount(mesh);
    if (normals) first.normal += vertexCount(mesh);
  }
  return out.finish();
}
