import { FrustaError } from '../../base/error.ts';
import { type GrowingFloats, type GrowingIndices, growingFloats, growingIndices } from '../mesh/growing-array.ts';
import { guardLimit } from '../mesh/guard-limit.ts';
import type { Origin } from '../mesh/origin.ts';
import { tidyColors, UNSET } from '../mesh/tidy-attributes.ts';
import type { Scanner } from '../text/scanner.ts';
import { type ObjColors, type ObjContent, type ObjState, StateList } from './obj-content.ts';

const SLASH = 47;
const MOST_SPOILED_VERTICES = 20;

/** One of the three tables that corners point into, with those pointers. */
class Table {
  readonly values: GrowingFloats = growingFloats();
  /** Counted from 1. 0 means that a corner has none. */
  readonly indices: GrowingIndices = growingIndices();
  count = 0;
  /** Corners may point ahead, so the farthest is checked at the end. */
  farthest = 0;
  farthestAt = 0;

  /** Makes an index that counts back from the newest entry count from the first. 0 if there can be no such entry. */
  resolve(index: number, at: number): number {
    if (index < 0) return Math.max(this.count + index + 1, 0);
    if (index > this.farthest) {
      this.farthest = index;
      this.farthestAt = at;
    }
    return index;
  }
}

class ObjParser {
  readonly #scanner: Scanner;
  readonly #origin: Origin;
  readonly #positions = new Table();
  readonly #uvs = new Table();
  readonly #normals = new Table();
  readonly #colors = growingFloats();
  readonly #starts = growingIndices();
  readonly #elementStates = growingIndices();
  readonly #states = new StateList();
  readonly #libraries = new Set<string>();
  readonly #row = new Float64Array(4);
  /** Vertices with a malformed number. They are an error only if they are used. */
  readonly #spoiled = new Map<number, FrustaError>();
  #faceCorners = 0;
  #faces = 0;

  constructor(scanner: Scanner, origin: Origin) {
    this.#origin = origin;
    this.#scanner = scanner;
    this.#starts.push(0);
  }

  parse(): ObjContent {
    const scanner = this.#scanner;
    while (scanner.seekWord()) {
      if (scanner.accept('f')) this.#face();
      else if (scanner.accept('v')) this.#vertex();
      else if (scanner.accept('vn')) this.#attribute(this.#normals, 3, 3);
      else if (scanner.accept('vt')) this.#attribute(this.#uvs, 2, 1);
      else this.#rareStatement(scanner.word().toLowerCase());
      while (scanner.hasWord()) scanner.skipWord();
    }
    return this.#finish();
  }

  #rareStatement(keyword: string): void {
    const scanner = this.#scanner;
    const states = this.#states;
    if (keyword === 'usemtl') states.change({ material: scanner.rest() });
    else if (keyword === 'o') states.change({ object: scanner.rest(), group: '' });
    else if (keyword === 'g') states.change({ group: scanner.rest() });
    else if (keyword === 's') states.change({ smoothing: smoothingGroup(scanner.word()) });
    else if (keyword === 'mtllib') this.#libraries.add(scanner.rest());
    else if (keyword === 'l') this.#polyline();
    else if (keyword === 'p') while (scanner.hasWord()) this.#point();
    else if (keyword === 'fo') this.#face();
    else if (keyword === 'curv' || keyword === 'surf') scanner.warn('free-form curves and surfaces are left out');
    else if (/^[vf][-+.,;\d]/.test(keyword)) throw scanner.error(`expected a blank after the "${keyword[0]}"`);
  }

  #vertex(): void {
    const scanner = this.#scanner;
    const positions = this.#positions;
    const row = this.#row;
    const colors = this.#colors;
    guardLimit(scanner, ++positions.count, 'vertices');
    try {
      for (let axis = 0; axis < 3; axis++) positions.values.push(this.#origin.offsetOf(scanner.number(), axis));
    } catch (error) {
      if (!(error instanceof FrustaError)) throw error;
      if (this.#spoiled.set(positions.count, error).size > MOST_SPOILED_VERTICES) throw [...this.#spoiled.values()][0];
      positions.values.pad(3 * positions.count, Number.NaN);
      return;
    }
    // One more number is a weight, which only free-form surfaces use. Three are a colour.
    if (scanner.numbers(row) < 3) return;
    colors.pad(4 * (positions.count - 1), UNSET);
    for (let channel = 0; channel < 4; channel++) colors.push(channel < 3 ? row[channel] : UNSET);
  }

  #attribute(table: Table, size: number, required: number): void {
    const scanner = this.#scanner;
    guardLimit(scanner, ++table.count, 'vertices');
    for (let i = 0; i < size; i++) table.values.push(i < required || scanner.hasWord() ? scanner.number() : 0);
  }

  #face(): void {
    const scanner = this.#scanner;
    let size = 0;
    for (; scanner.hasWord(); size++) this.#corner();
    if (size < 3 && scanner.remaining === 0) throw scanner.expected('three corners or more');
    if (size < 3) scanner.warn('a face has fewer than three corners');
    if (size > 0) this.#closeElement(size < 3);
    this.#faceCorners += size;
    guardLimit(scanner, this.#faceCorners - 2 * ++this.#faces, 'triangles');
  }

  #polyline(): void {
    const { indices } = this.#positions;
    for (let size = 1; this.#scanner.hasWord(); size++) {
      if (size > 2) indices.push(indices.values[indices.length - 1]);
      this.#corner();
      if (size > 1 || !this.#scanner.hasWord()) this.#closeElement(true);
    }
  }

  #point(): void {
    this.#corner();
    this.#closeElement(true);
  }

  /** `v`, `v/vt`, `v//vn` or `v/vt/vn`. */
  #corner(): void {
    const scanner = this.#scanner;
    const positions = this.#positions;
    const start = scanner.at;
    const position = positions.resolve(scanner.signedDigits(), start);
    if (scanner.acceptByte(SLASH)) this.#cornerAttribute(this.#uvs);
    if (scanner.acceptByte(SLASH)) this.#cornerAttribute(this.#normals);
    if (!(position > 0) || !scanner.endsWord(scanner.at)) {
      scanner.at = start;
      throw scanner.expected(position === 0 ? `a vertex from 1 to ${positions.count}` : 'a corner such as 1 or 1/2/3');
    }
    positions.indices.push(position);
  }

  #cornerAttribute(table: Table): void {
    const index = table.resolve(this.#scanner.signedDigits(), this.#scanner.at);
    if (!(index > 0)) return;
    table.indices.pad(this.#positions.indices.length, 0);
    table.indices.push(index);
  }

  #closeElement(isLoose: boolean): void {
    this.#starts.push(this.#positions.indices.length);
    this.#elementStates.push(this.#states.current(isLoose));
  }

  /** A table's indices for every corner, without those that point beyond it. Nothing if no corner has one. */
  #checkedIndices(table: Table, what: string): Uint32Array | undefined {
    if (table.farthest > table.count) this.#scanner.warn(`there is no ${what} ${table.farthest}`, table.farthestAt);
    if (table.indices.length === 0 || table.count === 0) return undefined;
    table.indices.pad(this.#positions.indices.length, 0);
    const indices = table.indices.view();
    return table.farthest > table.count ? indices.map((index) => (index > table.count ? 0 : index)) : indices;
  }

  #finishColors(): ObjColors | undefined {
    const colors = this.#colors;
    if (colors.length === 0) return undefined;
    const given = new Uint8Array(this.#positions.count);
    colors.pad(4 * given.length, UNSET);
    const rgba = colors.view();
    for (let vertex = 0; vertex < given.length; vertex++) given[vertex] = Number(!Number.isNaN(rgba[4 * vertex]));
    return { rgba: tidyColors(rgba), given };
  }

  #finish(): ObjContent {
    const scanner = this.#scanner;
    const positions = this.#positions;
    if (positions.farthest > positions.count) {
      throw scanner.error(
        `there is no vertex ${positions.farthest}: the file has ${positions.count}`,
        positions.farthestAt,
      );
    }
    const corners = positions.indices.view();
    for (const [vertex, error] of this.#spoiled) {
      // The last vertex is where a file would have been cut off.
      if (corners.length === 0 || vertex === positions.count || corners.includes(vertex)) throw error;
    }
    const [unused] = this.#spoiled.values();
    if (unused) scanner.warnings.push(`${unused.message}, in an unused vertex`);
    for (let corner = 0; corner < corners.length; corner++) corners[corner]--;
    return {
      positions: positions.values.view(),
      colors: this.#finishColors(),
      uvs: this.#uvs.values.view(),
      normals: this.#normals.values,
      corners,
      cornerValues: this.#checkedIndices(this.#uvs, 'texture coordinate'),
      cornerNormals: this.#checkedIndices(this.#normals, 'normal'),
      starts: this.#starts.view(),
      elementStates: this.#elementStates.view(),
      states: this.#states.all,
      libraries: [...this.#libraries].filter(Boolean),
    };
  }
}

function smoothingGroup(word: string): ObjState['smoothing'] {
  return word.toLowerCase() === 'on' ? 1 : Number(word) >>> 0;
}

export const parseObj = (scanner: Scanner, origin: Origin): ObjContent => new ObjParser(scanner, origin).parse();
