import { shortDecimal } from '../base/short-decimal.ts';
import { type Brep, faceCorners, faceCount, packFaces, vertexCount } from '../geometry/brep.ts';

/** A B-rep as plain data. Arrays are flat, with the numbers of one vertex or face after another. */
export interface MeshDescription {
  shape?: undefined;
  /** Whatever uses a vertex with `null` or NaN in it is not drawn. */
  positions: readonly (number | null)[];
  /** Without them each face has its own. */
  normals?: readonly number[];
  uvs?: readonly number[];
  uvs2?: readonly number[];
  tangents?: readonly number[];
  /** RGB or RGBA, told apart by their number. */
  colors?: readonly number[];
  /** Polygons, counter-clockwise from outside. */
  faces?: readonly (readonly number[])[];
  /** RGB or RGBA for each face. */
  faceColors?: readonly number[];
  /** For each face, an index into its entity's list of materials. */
  faceMaterials?: readonly number[];
  /** Two vertices for each loose line. */
  lines?: readonly number[];
  /** Vertices drawn as points. */
  points?: readonly number[];
}

/** The attributes that a description and a B-rep lay out alike. */
export const PLAIN_ATTRIBUTES = ['normals', 'uvs', 'uvs2', 'tangents'] as const;

function withAlpha(colors: readonly number[], count: number): Float32Array {
  if (colors.length === 4 * count) return new Float32Array(colors);
  return new Float32Array(4 * count).map((_, i) => (i % 4 === 3 ? 1 : colors[i - (i >> 2)]));
}

export function buildMesh(mesh: MeshDescription): Brep {
  const positions = new Float32Array(mesh.positions.length).map((_, i) => mesh.positions[i] ?? Number.NaN);
  const brep: Brep = { positions, ...packFaces(mesh.faces ?? []) };
  for (const name of PLAIN_ATTRIBUTES) {
    if (mesh[name]) brep[name] = new Float32Array(mesh[name]);
  }
  if (mesh.colors) brep.colors = withAlpha(mesh.colors, vertexCount(brep));
  if (mesh.faceColors) brep.faceColors = withAlpha(mesh.faceColors, faceCount(brep));
  if (mesh.faceMaterials) brep.faceMaterials = new Uint16Array(mesh.faceMaterials);
  if (mesh.lines) brep.lines = new Uint32Array(mesh.lines);
  if (mesh.points) brep.points = new Uint32Array(mesh.points);
  return brep;
}

const toList = (values: Float32Array): number[] =>
  Array.from(values, (value) => (Number.isFinite(value) ? shortDecimal(value) : 0));

function toColorList(rgba: Float32Array): number[] {
  const opaque = rgba.every((value, i) => i % 4 !== 3 || value === 1);
  return toList(opaque ? rgba.filter((_, i) => i % 4 !== 3) : rgba);
}

/** A body as data that survives JSON, and from which `buildShape` makes the same body again. */
export function describeMesh(brep: Brep): MeshDescription {
  const mesh: MeshDescription = {
    positions: Array.from(brep.positions, (value) => (Number.isFinite(value) ? shortDecimal(value) : null)),
    faces: Array.from({ length: faceCount(brep) }, (_, face) => Array.from(faceCorners(brep, face))),
  };
  for (const name of PLAIN_ATTRIBUTES) {
    if (brep[name]) mesh[name] = toList(brep[name]);
  }
  for (const name of ['colors', 'faceColors'] as const) {
    if (brep[name]) mesh[name] = toColorList(brep[name]);
  }
  for (const name of ['faceMaterials', 'lines', 'points'] as const) {
    if (brep[name]) mesh[name] = Array.from(brep[name]);
  }
  return mesh;
}
