import { FrustaError } from '../../base/error.ts';
import type { Brep, Vertices } from '../../geometry/brep.ts';
import { separateFaces } from '../../geometry/separate-faces.ts';
import { clamp } from '../../math/elementary.ts';
import { FaceList } from '../mesh/face-list.ts';
import { growingFloats, growingIndices } from '../mesh/growing-array.ts';
import type { Origin } from '../mesh/origin.ts';
import { tidyMesh } from '../mesh/tidy-attributes.ts';
import type { PlyElement } from './ply-header.ts';
import type { PlyValues } from './ply-values.ts';
import { ElementReader, type Spellings } from './read-element.ts';

const POSITION: Spellings = [['x'], ['y'], ['z']];
const NORMAL: Spellings = ['x', 'y', 'z'].map((axis) => [`n${axis}`, `normal_${axis}`]);
const UV: Spellings = [
  ['s', 'u', 'texture_u', 'texture_s', 'tx'],
  ['t', 'v', 'texture_v', 'texture_t', 'ty'],
];
/** A Gaussian splat's colour from all sides: the factors of the constant spherical harmonic. */
const SPLAT_COLOR: Spellings = [['f_dc_0'], ['f_dc_1'], ['f_dc_2'], []];
const CONSTANT_HARMONIC = 0.2820948;
const INDICES = ['vertex_indices', 'vertex_index'];

function fromHarmonics(colors: Float32Array): Float32Array {
  for (let i = 0; i < colors.length; i++) colors[i] = i % 4 < 3 ? clamp(0.5 + CONSTANT_HARMONIC * colors[i], 0, 1) : 1;
  return colors;
}

/** Gathers the elements of a PLY file, in whatever order they come, into one mesh. */
export class PlyMesh {
  hasSplats = false;
  readonly #values: PlyValues;
  readonly #vertexCount: number;
  readonly #faces: FaceList;
  readonly #cornerValues = growingFloats();
  readonly #faceTextures = growingIndices();
  readonly #faceColors = growingFloats();
  #vertices: Vertices = { positions: new Float32Array() };

  constructor(values: PlyValues, vertexCount: number, expectedCorners: number) {
    this.#values = values;
    this.#vertexCount = vertexCount;
    this.#faces = new FaceList(values, expectedCorners);
  }

  readVertices(element: PlyElement, origin?: Origin): void {
    const reader = new ElementReader(element);
    const positions = reader.floats(POSITION, 2);
    if (!positions) throw new FrustaError(`${this.#values.place()}: the vertices have no "x" and "y" properties`);
    if (origin) reader.measureFrom(origin, positions);
    const [normals, uvs, stated] = [reader.floats(NORMAL), reader.floats(UV), reader.colors()];
    const harmonics = reader.floats(SPLAT_COLOR, 3);
    reader.read(this.#values);
    this.hasSplats = harmonics !== undefined;
    const colors = harmonics ? fromHarmonics(harmonics) : stated;
    this.#vertices = { positions, ...(normals && { normals }), ...(uvs && { uvs }), ...(colors && { colors }) };
  }

  readFaces(element: PlyElement): void {
    const values = this.#values;
    const faces = this.#faces;
    const cornerValues = this.#cornerValues;
    const reader = new ElementReader(element);
    const colors = reader.colors();
    const textures = reader.doubles([['texnumber']]);
    let size = 0;
    let uvEnd = cornerValues.length;
    const hasIndices = reader.list(INDICES, (length, type) => {
      for (size = 0; size < length; size++) faces.add(this.#checked(values.next(type)));
    });
    if (!hasIndices) throw new FrustaError(`${values.place()}: the faces have no "vertex_indices" list`);
    const hasUvs = reader.list(['texcoord'], (length, type) => {
      for (let i = 0; i < length; i++) cornerValues.push(values.next(type));
    });
    reader.read(values, (record) => {
      const isFace = faces.close();
      if (hasUvs) {
        uvEnd += isFace ? 2 * size : 0;
        cornerValues.pad(uvEnd, 0);
        cornerValues.length = uvEnd;
      }
      if (isFace && textures) this.#faceTextures.push(Math.max(textures[record], 0));
      if (isFace && colors) for (let i = 0; i < 4; i++) this.#faceColors.push(colors[4 * record + i]);
    });
  }

  /** A negative index begins a new strip. */
  readStrips(element: PlyElement): void {
    const reader = new ElementReader(element);
    reader.list(INDICES, (length, type) => {
      let [older, old, run] = [0, 0, 0];
      for (let i = 0; i < length; i++) {
        const index = this.#values.next(type);
        run = index < 0 ? 0 : run + 1;
        if (run > 0) this.#checked(index);
        const isTriangle = run >= 3 && index !== old && index !== older && old !== older;
        if (isTriangle) this.#addPolygon(run % 2 ? [older, old, index] : [old, older, index]);
        older = old;
        old = index;
      }
    });
    reader.read(this.#values);
  }

  readEdges(element: PlyElement): void {
    const reader = new ElementReader(element);
    const ends = reader.doubles([['vertex1'], ['vertex2']]);
    reader.read(
      this.#values,
      ends && ((edge) => this.#addPolygon([this.#checked(ends[2 * edge]), this.#checked(ends[2 * edge + 1])])),
    );
  }

  finish(textureCount: number): Brep {
    const { faceCount } = this.#faces;
    const mesh: Brep = { ...this.#vertices, ...this.#faces.finish() };
    if (faceCount === 0) return tidyMesh(mesh);
    if (this.#faceColors.length === 4 * faceCount && !mesh.colors) mesh.faceColors = this.#faceColors.finish();
    if (this.#faceTextures.length === faceCount && textureCount > 1) {
      mesh.faceMaterials = Uint16Array.from(this.#faceTextures.view(), (texture) =>
        Math.min(texture, textureCount - 1),
      );
    }
    if (this.#cornerValues.length !== 2 * mesh.corners.length) return tidyMesh(mesh);
    const separate = separateFaces(tidyMesh(mesh));
    this.#cornerValues.pad((2 * separate.positions.length) / 3, 0);
    return { ...separate, uvs: this.#cornerValues.finish() };
  }

  #addPolygon(vertices: number[]): void {
    for (const vertex of vertices) this.#faces.add(vertex);
    this.#faces.close();
  }

  #checked(index: number): number {
    if (index >>> 0 === index && index < this.#vertexCount) return index;
    throw new FrustaError(
      `${this.#values.place()}: there is no vertex ${index}: they run from 0 to ${this.#vertexCount - 1}`,
    );
  }
}
