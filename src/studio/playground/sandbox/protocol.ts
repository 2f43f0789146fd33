// All that passes between the page and the sandbox. It is plain data, and the page shows it only as text and pixels.
import type { Comparison, Progress } from 'frusta/experiments';

/** What tools/build-playground.ts made. */
export interface Library {
  files: string[];
  /** The file for each name that can be imported. */
  imports: Record<string, string>;
  /** The file that a program gets in place of an entry point's. */
  watched: Record<string, string>;
  /** Of the packages that a downloaded project installs. */
  versions: Record<string, string>;
}

export type Value = number | boolean | Value[] | { [member: string]: Value };

/** A value chosen for a uniform, where it could not be written into the text. */
export interface Tuning {
  shader: string;
  uniform: string;
  value: Value;
  /** What the code gave it then. Once the code gives it another value, that one counts. */
  over: Value;
}

/** A project's files, with no types left in them. */
export interface Bundle {
  main: string;
  files: Record<string, string>;
  tunings: Tuning[];
}

/** Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column?: number;
}

export interface Mistake {
  message: string;
  place?: Place;
  /** For one in GLSL: its place in that text, which may be a part of a file. */
  inShader?: Place & { source: string };
}

export interface Uniform {
  name: string;
  value: Value;
  /** Its value before any slider was moved. */
  fromCode: Value;
  /** Whether the code assigns to it, so that a value in its declaration would not count. */
  isAssigned: boolean;
}

export interface Shader {
  /** Its name, and a number if others have the same. */
  key: string;
  source: string;
  uniforms: Uniform[];
}

export interface ShaderEdit {
  key: string;
  source: string;
}

/** A variant that is not in use. */
export interface Variant {
  slot: string;
  variant: string;
  isOwn: boolean;
}

/** In CSS pixels, with `density` of the screen's pixels to each. */
export interface Size {
  width: number;
  height: number;
  density: number;
  isTouched: boolean;
}

/** The fields of a DOM event. */
export type DeviceEvent = { type: string } & Record<string, string | number | boolean>;

export interface Turn {
  size: Size;
  elapsedMs: number;
  events: DeviceEvent[];
}

/** Where a camera with controls started, and where it is. */
export interface Viewpoint {
  start: string;
  now: string;
}

export interface Line {
  kind: 'log' | 'warning';
  text: string;
}

/** What has happened since the last report. */
export interface Report {
  picture?: ImageBitmap;
  figures?: string;
  viewpoint?: Viewpoint;
  mistake?: Mistake;
  lines: Line[];
  shaders?: Shader[];
  variants?: Variant[];
}

export interface Side {
  name: string;
  bundle: Bundle;
  use?: Variant;
}

export interface Conditions {
  width: number;
  height: number;
  frames: number;
}

/** What the page can ask of a sandbox. One that has been given `run` is not given it again. */
export interface Runner {
  run(bundle: Bundle, size: Size, viewpoint?: Viewpoint): Promise<Report>;
  frame(turn: Turn): Report;
  /** Gives nothing if the shaders cannot be changed in place. */
  editShaders(edits: ShaderEdit[]): Report | undefined;
  setUniform(shader: string, uniform: string, value: Value): void;
  drawStill(bundle: Bundle, width: number, height: number): Promise<ImageData>;
  compare(baseline: Side, candidate: Side, conditions: Conditions): Promise<Comparison>;
  end(): void;
}

/** What a sandbox can ask of the page. */
export interface Host {
  library(): Promise<Library>;
  read(file: string): Promise<string>;
  /** With the reason, if it could not start. */
  started(failure?: string): void;
  progress(stage: Progress['stage'], share: number): void;
}
