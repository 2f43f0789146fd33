// Programs in GLSL, as the engine knows them. `frusta/programs` makes them, and holds the compiler.
import * as v from 'valibot';
import { shown } from '../base/shown.ts';
import type { TextureDescription } from './texture.ts';
import { pairOf, wholeNumber } from './values.ts';

/** A colour may be text. A list may be flat or nested, and a matrix goes by columns. A struct is an object. */
export type UniformValue =
  | number
  | boolean
  | string
  | TextureDescription
  | null
  | readonly UniformValue[]
  | { readonly [member: string]: UniformValue };

/** What a program is for, which follows from the functions that it defines. An effect is a picture. */
export type ProgramPlace = 'picture' | 'material' | 'system';

/** @internal One compiled function. */
export interface Executable {
  readonly bytes: Uint8Array;
  readonly pool: Int32Array;
  /** Where `bytes` has room for the features. */
  readonly featurePlace: number;
  readonly workspaceBytes: number;
}

/** @internal One of a user's, with the labels of the fields that it turned out to use. */
export interface Routine extends Executable {
  readonly reads: ReadonlySet<string>;
  readonly writes: ReadonlySet<string>;
  readonly needsNeighbours: boolean;
  /** The error for a stage's `fault`. */
  blame(fault: number): Error;
}

/** @internal A column of a system. */
export interface ColumnUse {
  readonly name: string;
  readonly size: number;
  readonly isWritten: boolean;
  /** Whether the program looks at other entities' values. */
  readonly isShared: boolean;
}

/** @internal The uniforms as words, and the texture, if any, whose address goes into each of the samplers' words. */
export interface EncodedUniforms {
  readonly words: Int32Array;
  readonly samplers: readonly { name: string; word: number; texture?: TextureDescription }[];
}

/** @internal One text, compiled. */
export interface Build {
  readonly routines: Partial<Record<'picture' | 'vertex' | 'surface' | 'finish' | 'system', Routine>>;
  /** Those that are written come first. */
  readonly columns: readonly ColumnUse[];
  readonly uniformWords: number;
  encode(uniforms: Readonly<Record<string, UniformValue>>): EncodedUniforms;
}

/** A text in GLSL ES 3.00, compiled, with the values of its uniforms. Any number of engines may use it. */
export interface Program {
  /** What messages call it. */
  readonly name: string;
  readonly source: string;
  readonly place: ProgramPlace;
  /** One property for each uniform that the text declares. Assigning to one checks the value, and compiles nothing. */
  readonly uniforms: Record<string, UniformValue>;
  /** Compiles another text for the same place. If that throws, or later loops without end, the present one goes on. */
  edit(source: string): void;
  /** @internal */
  readonly build: Build;
  /** @internal Rises whenever a uniform is assigned to. */
  readonly changes: number;
  /** @internal Tells it whether a build has run to its end. If not, it goes back to the last one that has. */
  judge(build: Build, hasEnded: boolean): void;
}

/** One pass over the frame. */
export interface Effect {
  program: Program;
  /** Later passes read its result as the `uniform sampler2D` of this name. */
  name?: string;
  /** Its size, as a share of the frame's. [1] */
  scale?: number;
}

/** A system that a scene brings along, and where its slot goes. With neither neighbour, it goes where `add` puts it. */
export interface SceneSystem {
  name: string;
  program: Program;
  before?: string;
  after?: string;
}

export const isProgram = (value: unknown): value is Program =>
  typeof (value as Program | undefined)?.judge === 'function';

const FUNCTIONS = { picture: 'mainImage', material: 'vertex, surface or finish', system: 'update' };

export function programSchema(place: ProgramPlace): v.GenericSchema<Program> {
  return v.custom(
    (value) => isProgram(value) && value.place === place,
    ({ input }) =>
      isProgram(input)
        ? `expected a program that defines ${FUNCTIONS[place]}, and ${input.name} defines ${FUNCTIONS[input.place]}`
        : `expected a program, such as glsl() of frusta/programs gives, found ${shown(input)}`,
  );
}

/** A scene file names its programs, where code gives them. */
export const effectSchemaWith = (program: v.GenericSchema): v.GenericSchema =>
  v.strictObject({
    program,
    name: v.optional(v.string()),
    scale: v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(1))),
  });

export const systemSchemaWith = (program: v.GenericSchema): v.GenericSchema =>
  v.strictObject({ name: v.string(), program, before: v.optional(v.string()), after: v.optional(v.string()) });

export const paintedSizeSchema: v.GenericSchema<readonly [number, number]> = pairOf(wholeNumber(1, 4096));
