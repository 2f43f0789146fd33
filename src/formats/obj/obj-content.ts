import type { GrowingFloats } from '../mesh/growing-array.ts';

/** What the statements so far have set for the elements that follow. */
export interface ObjState {
  object: string;
  group: string;
  material: string;
  /** 0 is off. */
  smoothing: number;
  /** Lines and points, as against faces. */
  isLoose: boolean;
}

export interface ObjColors {
  rgba: Float32Array;
  /** 1 for each position that the file gives a colour. Exporters give them object by object. */
  given: Uint8Array;
}

/** An OBJ file as it is written: three tables, and elements whose corners point into each of them separately. */
export interface ObjContent {
  positions: Float32Array;
  colors?: ObjColors;
  uvs: Float32Array;
  /** Computed normals are appended. */
  normals: GrowingFloats;
  /** Each corner's position, counted from 0. */
  corners: Uint32Array;
  /** Counted from 1, with 0 for none. */
  cornerValues?: Uint32Array;
  cornerNormals?: Uint32Array;
  /** Where each element begins in `corners`: a point has one corner, a line two, a face more. */
  starts: Uint32Array;
  /** For each element, an index into `states`. */
  elementStates: Uint32Array;
  states: readonly ObjState[];
  libraries: readonly string[];
}

/** Numbers the distinct states that elements use. */
export class StateList {
  readonly all: ObjState[] = [];
  readonly #numbers = new Map<string, number>();
  #state: ObjState = { object: '', group: '', material: '', smoothing: 0, isLoose: false };
  #number: number | undefined = undefined;

  change(changes: Partial<ObjState>): void {
    this.#state = { ...this.#state, ...changes };
    this.#number = undefined;
  }

  current(isLoose: boolean): number {
    if (isLoose !== this.#state.isLoose) this.change({ isLoose });
    if (this.#number !== undefined) return this.#number;
    const key = Object.values(this.#state).join('\n');
    this.#number = this.#numbers.get(key) ?? this.all.push(this.#state) - 1;
    this.#numbers.set(key, this.#number);
    return this.#number;
  }
}
