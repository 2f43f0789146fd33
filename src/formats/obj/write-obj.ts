import type { Model } from '../../description/model.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { faceCorners, faceCount, vertexCount } from '../../geometry/brep.ts';
import { separateFaces } from '../../geometry/separate-faces.ts';
import { type Capacity, materialsIn, texturesIn } from '../losses.ts';
import { materialsOf, slotOf } from '../mend/bodies.ts';
import { type PlacedMesh, placedMeshes, spellPosition } from '../mesh/placed-meshes.ts';
import { isPlain } from '../mesh/plain-material.ts';
import type { ModelWriter, SideFileSink } from '../model-writer.ts';
import { spellFloats, TextWriter } from '../text/text-writer.ts';
import { MtlWriter } from './write-mtl.ts';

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

/** Writes each mesh as an object with its polygons, lines, points and vertex attributes. Materials need side files. */
async function writeObj(model: Model, sideFiles?: SideFileSink): Promise<Uint8Array<ArrayBuffer>> {
  const out = new TextWriter();
  const library = sideFiles && !materialsIn(model).every(isPlain) ? new MtlWriter(sideFiles.stem) : undefined;
  if (library) out.line(`mtllib ${library.libraryName}`);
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
    const materials = materialsOf(placed);
    let current = -1;
    const use = (slot: number): void => {
      if (library && slot !== current) out.line(`usemtl ${library.nameOf(materials[slot])}`);
      current = slot;
    };
    for (let face = 0; face < faceCount(mesh); face++) {
      use(slotOf(mesh, face, materials.length));
      out.line(`f ${Array.from(faceCorners(mesh, face), spellCorner).join(' ')}`);
    }
    if (lines.length + points.length > 0) use(0);
    for (let i = 0; i < lines.length; i += 2)
      out.line(`l ${first.position + lines[i]} ${first.position + lines[i + 1]}`);
    for (const point of points) out.line(`p ${first.position + point}`);
    first.position += vertexCount(mesh);
    if (uvs) first.uv += vertexCount(mesh);
    if (normals) first.normal += vertexCount(mesh);
  }
  for (const [name, bytes] of (await library?.finish()) ?? []) sideFiles?.add(name, bytes);
  return out.finish();
}

function samplingLosses({ transform, wrap = 'repeat', mag }: TextureDescription): string[] {
  const wraps = new Set([wrap].flat());
  return [
    ...(transform && (transform[1] !== 0 || transform[2] !== 0) ? ['the rotation of textures'] : []),
    ...(wraps.size > 1 || wraps.has('mirror') ? ['mirrored or mixed wrapping'] : []),
    ...(mag === 'nearest' ? ['nearest filtering'] : []),
  ];
}

const BARE = ['names', 'vertex and face colours', 'vertex normals', 'texture coordinates', 'lines', 'points'] as const;

const WITH_LIBRARY: Capacity = {
  features: [...BARE, 'materials', 'textures'],
  properties: [
    ...['ambient', 'diffuse', 'specular', 'shininess', 'emission', 'opacity', 'blend', 'alphaTest', 'texture'],
    ...['metallic', 'roughness', 'metalRoughnessMap', 'normalMap', 'normalScale', 'emissionMap'],
  ],
  otherLosses: (model) => texturesIn(model).flatMap(samplingLosses),
};

export const OBJ_WRITER: ModelWriter = {
  label: 'OBJ',
  capacity: (hasSideFiles) => (hasSideFiles ? WITH_LIBRARY : { features: BARE }),
  write: writeObj,
};
