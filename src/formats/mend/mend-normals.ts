import type { MaterialDescription } from '../../description/material.ts';
import type { MorphTarget } from '../../description/model.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { type Brep, faceCount, faceStart, usedVertices, vertexCount } from '../../geometry/brep.ts';
import { cornerFaces } from '../../geometry/corners.ts';
import { faceNormals, newellVector } from '../../geometry/normals.ts';
import { tangentsOf } from '../../geometry/tangents.ts';
import { gather, storeUnit } from '../../geometry/vertices.ts';
import { type Body, everyMaterialOf } from './bodies.ts';
import { splitVertices } from './split-vertices.ts';

/** A large mesh is judged by about this many of its faces. */
const SAMPLED_FACES = 4096;
/** A normal opposes its face if the cosine between them is below minus this. */
const OPPOSED = 0.25;
/** A scan has a few folded faces, which are not worth a copy of its normals. */
const LEAST_SHARE = 0.001;
/** The cards of leaves and hair have their normals bent on purpose, up to half of them to the back. */
const LEAST_SHARE_OF_CARDS = 0.75;

const squaredLength = (vectors: ArrayLike<number>, at: number): number =>
  vectors[at] * vectors[at] + vectors[at + 1] * vectors[at + 1] + vectors[at + 2] * vectors[at + 2];

function isVoid(normals: Float32Array, vertex: number): boolean {
  const square = squaredLength(normals, 3 * vertex);
  return !(square > 0 && square < Infinity);
}

/** Normals that are zero or not finite are taken from the faces around them. If all are, the faces are flat. */
export function replaceVoidNormals(body: Body): Body {
  const { normals: given, tangents: _stale, ...bare } = body.mesh;
  const count = vertexCount(bare);
  let firstVoid = 0;
  while (given && firstVoid < count && !isVoid(given, firstVoid)) firstVoid++;
  if (!given || firstVoid === count) return body;
  const used = usedVertices(bare);
  if (used.every((isUsed, vertex) => !isUsed || isVoid(given, vertex))) return { ...body, mesh: bare };

  const sums = new Float32Array(given.length);
  const vector = new Float64Array(3);
  for (let face = faceCount(bare) - 1; face >= 0; face--) {
    for (let corner = faceStart(bare, face); corner < faceStart(bare, face + 1); corner++) {
      if (!isVoid(given, bare.corners[corner])) continue;
      newellVector(bare, face, vector);
      for (let axis = 0; axis < 3; axis++) sums[3 * bare.corners[corner] + axis] += vector[axis];
    }
  }
  const normals = given.slice();
  for (let at = 0; at < normals.length; at += 3) {
    if (isVoid(given, at / 3)) storeUnit(normals, at, sums[at], sums[at + 1], sums[at + 2]);
  }
  return { ...body, mesh: { ...body.mesh, normals } };
}

/** Whether each of a face's normals points behind it. Its Newell vector is left in `vector`. */
function isOpposed(mesh: Brep, normals: Float32Array, face: number, vector: Float64Array): boolean {
  newellVector(mesh, face, vector);
  for (let corner = faceStart(mesh, face), end = faceStart(mesh, face + 1); corner < end; corner++) {
    const at = 3 * mesh.corners[corner];
    const product = vector[0] * normals[at] + vector[1] * normals[at + 1] + vector[2] * normals[at + 2];
    if (!(product < 0)) return false;
    if (!(product * product > OPPOSED * OPPOSED * squaredLength(vector, 0) * squaredLength(normals, at))) return false;
  }
  return true;
}

/** By area. */
function opposedShare(mesh: Brep, normals: Float32Array): number {
  const vector = new Float64Array(3);
  const count = faceCount(mesh);
  const stride = Math.floor(count / SAMPLED_FACES) | 1;
  let firstOpposed = 0;
  while (firstOpposed < count && !isOpposed(mesh, normals, firstOpposed, vector)) firstOpposed += stride;
  if (firstOpposed >= count) return 0;
  let [opposed, all] = [0, 0];
  for (let face = 0; face < count; face += stride) {
    const opposes = isOpposed(mesh, normals, face, vector);
    const area = Math.sqrt(squaredLength(vector, 0)) || 0;
    all += area;
    if (opposes) opposed += area;
  }
  return opposed / all;
}

/** Turns round the normals that oppose their faces' winding, by which a face is lit from behind. */
export function turnOpposedNormals(given: Body): Body {
  const { mesh } = given;
  const materials = everyMaterialOf(given);
  if (!mesh.normals || materials.some(({ winding }) => winding === 'cw')) return given;
  const mayBeCards = materials.some(({ texture, alphaTest, blend }) => texture && (alphaTest || blend === 'alpha'));
  if (!(opposedShare(mesh, mesh.normals) > (mayBeCards ? LEAST_SHARE_OF_CARDS : LEAST_SHARE))) return given;

  const vector = new Float64Array(3);
  const marks = new Uint32Array(mesh.corners.length);
  for (let face = faceCount(mesh) - 1; face >= 0; face--) {
    if (isOpposed(mesh, mesh.normals, face, vector)) marks.fill(1, faceStart(mesh, face), faceStart(mesh, face + 1));
  }
  const { body, vertexKinds } = splitVertices(given, marks);
  /** Negates the numbers from `first` on in each turned vertex. */
  const turned = (values: Float32Array | undefined, size: number, first = 0): Float32Array | undefined => {
    const copy = values?.slice();
    for (let vertex = 0; copy && vertex < vertexKinds.length; vertex++) {
      for (let i = first; vertexKinds[vertex] && i < size; i++) copy[size * vertex + i] = 0 - copy[size * vertex + i];
    }
    return copy;
  };
  const turnTarget = (target: MorphTarget): MorphTarget => ({ ...target, normals: turned(target.normals, 3) });
  const { normals, tangents } = body.mesh;
  return {
    ...body,
    mesh: { ...body.mesh, normals: turned(normals, 3), ...(tangents && { tangents: turned(tangents, 4, 3) }) },
    morph: body.morph && { ...body.morph, targets: body.morph.targets.map(turnTarget) },
  };
}

function withFlatNormals(given: Body): Body {
  const { body, vertexKinds } = splitVertices(given, cornerFaces(given.mesh));
  return { ...body, mesh: { ...body.mesh, normals: gather(faceNormals(given.mesh), 3, vertexKinds) } };
}

/** The first of the maps whose texels are directions along the tangents. */
const directedMapOf = (material: MaterialDescription): TextureDescription | undefined =>
  material.normalMap ?? material.anisotropyMap ?? material.clearcoatNormalMap;

/** The engine makes tangents from `uvs`, and they must follow the coordinates that such a map uses. */
export function addTangentsOfSecondSet(given: Body): Body {
  const { uvs2, tangents, normals } = given.mesh;
  if (!uvs2 || tangents || !everyMaterialOf(given).some((material) => directedMapOf(material)?.uvSet === 1))
    return given;
  const body = normals ? given : withFlatNormals(given);
  return { ...body, mesh: { ...body.mesh, tangents: tangentsOf({ ...body.mesh, uvs: body.mesh.uvs2 }) } };
}
