import { FrustaError } from '../../base/error.ts';
import { viewOf } from '../binary.ts';
import type { Source } from '../source.ts';
import type { Scanner } from '../text/scanner.ts';
import { type PlyElement, type PlyType, TYPE_BYTES } from './ply-header.ts';

const PROGRESS_BYTES = 1 << 22;

/** The data of a PLY file as a stream of numbers, whether it is text or binary. */
export interface PlyValues {
  /** The most records of this element that the rest of the file could hold. */
  room(element: PlyElement): number;
  beginRecord(): void;
  endRecord(): void;
  next(type: PlyType): number;
  listLength(type: PlyType): number;
  place(): string;
}

/** One record a line. */
export class TextValues implements PlyValues {
  readonly #scanner: Scanner;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  room({ properties }: PlyElement): number {
    const scalars = properties.filter(({ lengthType }) => !lengthType).length;
    return Math.floor((this.#scanner.remaining + 1) / (2 * Math.max(scalars, 1)));
  }

  beginRecord(): void {
    if (!this.#scanner.seekWord()) throw this.#scanner.expected('a number');
  }

  endRecord(): void {
    if (!this.#scanner.hasWord()) return;
    this.#scanner.warn('values that the header does not declare are left out');
    this.#scanner.skipLine();
  }

  next(): number {
    return this.#scanner.number();
  }

  /** Some exporters write nothing at all for an empty list. */
  listLength(): number {
    return this.#scanner.hasWord() ? this.#scanner.count('the length of a list') : 0;
  }

  place(): string {
    return this.#scanner.place();
  }
}

export class BinaryValues implements PlyValues {
  readonly #source: Source;
  readonly #view: DataView;
  readonly #isLittle: boolean;
  readonly #end: number;
  #at = 0;
  #nextReport = PROGRESS_BYTES;

  constructor(source: Source, start: number, isLittle: boolean) {
    this.#source = source;
    this.#view = viewOf(source.bytes);
    this.#end = source.bytes.length;
    this.#at = start;
    this.#isLittle = isLittle;
  }

  room({ properties }: PlyElement): number {
    const least = properties.reduce((sum, { type, lengthType }) => sum + TYPE_BYTES[lengthType ?? type], 0);
    return Math.floor((this.#end - this.#at) / least);
  }

  beginRecord(): void {}

  endRecord(): void {
    if (this.#at < this.#nextReport) return;
    this.#nextReport = this.#at + PROGRESS_BYTES;
    this.#source.onProgress?.(this.#at / this.#end);
  }

  next(type: PlyType): number {
    // Nearly every value is one of these three, and so this much can be inlined.
    if (type === 'int32') return this.#view.getInt32(this.#take(4), this.#isLittle);
    if (type === 'float32') return this.#view.getFloat32(this.#take(4), this.#isLittle);
    return type === 'uint8' ? this.#view.getUint8(this.#take(1)) : this.#nextRare(type);
  }

  #nextRare(type: Exclude<PlyType, 'int32' | 'float32' | 'uint8'>): number {
    const view = this.#view;
    const isLittle = this.#isLittle;
    switch (type) {
      case 'uint32':
        return view.getUint32(this.#take(4), isLittle);
      case 'float64':
        return view.getFloat64(this.#take(8), isLittle);
      case 'int8':
        return view.getInt8(this.#take(1));
      case 'int16':
        return view.getInt16(this.#take(2), isLittle);
      case 'uint16':
        return view.getUint16(this.#take(2), isLittle);
      case 'int64':
        return Number(view.getBigInt64(this.#take(8), isLittle));
      case 'uint64':
        return Number(view.getBigUint64(this.#take(8), isLittle));
    }
  }

  listLength(type: PlyType): number {
    const length = this.next(type);
    if (length >= 0 && Number.isInteger(length)) return length;
    throw this.#error(`a list cannot have ${length} values`);
  }

  place(): string {
    return `${this.#source.name}: byte ${this.#at}`;
  }

  #error(cause: string): FrustaError {
    return new FrustaError(`${this.place()}: ${cause}`);
  }

  #take(size: number): number {
    const start = this.#at;
    if (start + size > this.#end) throw this.#error('the file is cut off');
    this.#at += size;
    return start;
  }
}
