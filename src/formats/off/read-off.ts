import type { Model } from '../../description/model.ts';
import type { Brep, Vertices } from '../../geometry/brep.ts';
import { FaceList } from '../mesh/face-list.ts';
import { growingFloats } from '../mesh/growing-array.ts';
import { type Origin, readAboutOrigin } from '../mesh/origin.ts';
import { plainNode } from '../mesh/plain-material.ts';
import { readClaim } from '../mesh/read-claim.ts';
import { tidyMesh, UNSET } from '../mesh/tidy-attributes.ts';
import type { Source } from '../source.ts';
import { Scanner } from '../text/scanner.ts';

/** The letters before OFF say what each vertex has. Some data sets have no blank between it and the first count. */
const KEYWORD = /^(ST)?([CN]{0,2})(4)?(n)?OFF/;

interface Layout {
  hasUvs: boolean;
  hasNormals: boolean;
  isHomogeneous: boolean;
}

function readKeyword(scanner: Scanner): Layout {
  scanner.seekWord();
  const start = scanner.at;
  const word = scanner.word();
  // Only beside a capital OFF does a small n differ from N.
  const [keyword = '', uvs, letters = '', homogeneous, dimension] =
    KEYWORD.exec(word) ?? KEYWORD.exec(word.toUpperCase()) ?? [];
  scanner.at = start + keyword.length;
  if (!keyword && !/^\d/.test(word)) throw scanner.expected('"OFF"');
  if (scanner.accept('binary')) throw scanner.error('binary OFF is not supported');
  if (dimension && scanner.seekWord() && scanner.count('a dimension') !== 3)
    throw scanner.error('only three dimensions are supported');
  return { hasUvs: Boolean(uvs), hasNormals: letters.includes('N'), isHomogeneous: Boolean(homogeneous) };
}

/** Colours are told by the count of numbers on a line, since many files have them without the C. */
function readVertices(
  scanner: Scanner,
  count: number,
  { hasUvs, hasNormals, isHomogeneous }: Layout,
  origin: Origin,
): Vertices {
  const vertices: Vertices = { positions: new Float32Array(3 * count) };
  if (hasNormals) vertices.normals = new Float32Array(3 * count);
  if (hasUvs) vertices.uvs = new Float32Array(2 * count);
  const { positions, normals, uvs } = vertices;
  const point = new Float64Array(3);
  const extras = new Float64Array(6);
  for (let vertex = 0; vertex < count; vertex++) {
    scanner.seekWord();
    for (let axis = 0; axis < 3; axis++) point[axis] = scanner.number();
    const weight = isHomogeneous ? scanner.number() : 1;
    for (let axis = 0; axis < 3; axis++) positions[3 * vertex + axis] = origin.offsetOf(point[axis] / weight, axis);
    for (let axis = 0; normals && axis < 3; axis++) normals[3 * vertex + axis] = scanner.number();
    const channels = scanner.numbers(extras) - (uvs ? 2 : 0);
    if (channels < 0) throw scanner.expected('a texture coordinate');
    uvs?.set(extras.subarray(channels, channels + 2), 2 * vertex);
    if (channels >= 3) {
      vertices.colors ??= new Float32Array(4 * count).fill(UNSET);
      for (let i = 0; i < Math.min(channels, 4); i++) vertices.colors[4 * vertex + i] = extras[i];
    }
    scanner.skipLine();
  }
  return vertices;
}

function readFaces(scanner: Scanner, count: number, vertexCount: number): Omit<Brep, keyof Vertices> {
  const faces = new FaceList(scanner, 3 * count);
  const colors = growingFloats();
  const color = new Float64Array(4);
  for (let face = 0; face < count; face++) {
    scanner.seekWord();
    for (let left = scanner.count('the number of corners'); left > 0; left--) {
      const vertex = scanner.count('a vertex');
      if (vertex >= vertexCount)
        throw scanner.error(`there is no vertex ${vertex}: they run from 0 to ${vertexCount - 1}`);
      faces.add(vertex);
    }
    // A single number would point into a colour map that the file does not hold.
    const channels = scanner.numbers(color);
    if (faces.close() && channels >= 3) {
      colors.pad(4 * (faces.faceCount - 1), UNSET);
      for (let i = 0; i < 4; i++) colors.push(i < channels ? color[i] : UNSET);
    }
    scanner.skipLine();
  }
  if (colors.length === 0) return faces.finish();
  colors.pad(4 * faces.faceCount, UNSET);
  return { ...faces.finish(), faceColors: colors.finish() };
}

function readFrom(source: Source, origin: Origin): Model {
  const scanner = new Scanner(source);
  const layout = readKeyword(scanner);
  const vertexCount = readClaim(scanner, 'vertices', 6);
  const faceCount = readClaim(scanner, 'triangles', 2);
  if (vertexCount === 0) throw scanner.error('the file has no vertices');
  // The count of edges may follow, and is seldom right.
  scanner.skipLine();
  const mesh = { ...readVertices(scanner, vertexCount, layout, origin), ...readFaces(scanner, faceCount, vertexCount) };
  if (scanner.seekWord()) scanner.warn('text after the last face is left out');
  return { nodes: [plainNode(tidyMesh(mesh))], animations: [], warnings: scanner.warnings };
}

/** Reads Geomview's Object File Format and its variants, such as COFF and NOFF. */
export const readOff = (source: Source): Promise<Model> => readAboutOrigin((origin) => readFrom(source, origin));
