// What a call writes, and under which names. All that can be refused before a file is read is refused here.
import { statSync } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { FrustaError } from '../../base/error.ts';
import { givenOf, type RenderOptions } from './options.ts';

/** Each kind has a file for each frame, but for a GIF and a legend. */
export type OutputKind = 'png' | 'jpg' | 'webp' | 'svg' | 'gif' | 'depth' | 'distances' | 'normal' | 'id' | 'legend';

export interface Output {
  kind: OutputKind;
  /** A path that may hold `{name}` and `{frame}`. */
  pattern: string;
}

export interface Plan {
  outputs: Output[];
  isSequence: boolean;
}

const PICTURE_KINDS: readonly OutputKind[] = ['png', 'jpg', 'webp', 'gif', 'svg'];
const FRAME_DIGITS = 4;
const MOST_GIF_FPS = 50;

const endingOf = (path: string): string => extname(path).slice(1).toLowerCase();

export const isPerFrame = ({ kind }: Output): boolean => kind !== 'gif' && kind !== 'legend';

function isFolder(path: string): boolean {
  try {
    return /[/\\]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function pictureOutput(out: string): Output {
  if (isFolder(out)) return { kind: 'png', pattern: join(out, '{name}.png') };
  const kind = PICTURE_KINDS.find((one) => one === endingOf(out).replace('jpeg', 'jpg'));
  if (kind) return { kind, pattern: out };
  throw new FrustaError(`--out: expected a path that ends in .png, .jpg, .webp, .gif, .svg or /, found "${out}"`);
}

function outputsOf({ out, depth, normal, id, legend }: RenderOptions): Output[] {
  const outputs: Output[] = [];
  if (out || !(depth || normal || id || legend)) outputs.push(pictureOutput(out ?? '{name}.png'));
  if (depth) outputs.push({ kind: endingOf(depth) === 'pfm' ? 'distances' : 'depth', pattern: depth });
  if (normal) outputs.push({ kind: 'normal', pattern: normal });
  if (id) outputs.push({ kind: 'id', pattern: id });
  if (legend) outputs.push({ kind: 'legend', pattern: legend });
  return outputs;
}

function numbered(output: Output): Output {
  if (!isPerFrame(output) || output.pattern.includes('{frame}')) return output;
  return { ...output, pattern: output.pattern.replace(/\.\w+$/, '-{frame}$&') };
}

function refuseConflicts(options: RenderOptions, outputs: readonly Output[], fileCount: number): void {
  const makes = (kind: OutputKind): boolean => outputs.some((output) => output.kind === kind);
  const [forSvg] = givenOf(options, ['hidden', 'crease', 'sheet']);
  if (forSvg && !makes('svg')) throw new FrustaError(`${forSvg} is for a line drawing: give --out a .svg file`);
  if (options.quality.isBest && !(['png', 'jpg', 'webp', 'gif'] as const).some(makes))
    throw new FrustaError('--quality best is for a picture: give --out a .png, .jpg, .webp or .gif file');
  if (options.quality.encoding !== undefined && !makes('jpg') && !makes('webp'))
    throw new FrustaError('--quality N is for a picture that loses detail: give --out a .jpg or .webp file');
  if (options.background === 'transparent' && makes('jpg'))
    throw new FrustaError('a JPEG cannot be transparent: give --out a .webp or .png file');
  if (options.floor && makes('svg')) throw new FrustaError('--floor shows a shadow, which a line drawing has none of');
  const [forMap] = options.background === 'environment' ? ['--background environment'] : givenOf(options, ['rotate']);
  if (forMap && options.environment === undefined) throw new FrustaError(`${forMap} needs --environment FILE`);
  if (options.blur !== undefined && options.background !== 'environment')
    throw new FrustaError('--blur needs --background environment');
  const [framing] = givenOf(options, ['view', 'projection']);
  if (framing && options.camera !== undefined) throw new FrustaError(`${framing} cannot go with --camera`);
  if (makes('gif') && (options.fps ?? 0) > MOST_GIF_FPS) {
    throw new FrustaError(`--fps: a GIF shows up to ${MOST_GIF_FPS} frames a second`);
  }
  for (const output of outputs) {
    const { pattern } = output;
    if (fileCount > 1 && !pattern.includes('{name}')) {
      throw new FrustaError(`${pattern}: ${fileCount} files would be drawn to this one path: put {name} in it`);
    }
    if (!isPerFrame(output) && pattern.includes('{frame}')) {
      throw new FrustaError(`${pattern}: this is one file for all frames, so it cannot hold {frame}`);
    }
  }
}

export function planOutputs(options: RenderOptions, fileCount: number): Plan {
  const outputs = outputsOf(options);
  refuseConflicts(options, outputs, fileCount);
  const isSequence =
    givenOf(options, ['turntable', 'frames', 'fps', 'range']).length > 0 ||
    outputs.some(({ kind, pattern }) => kind === 'gif' || pattern.includes('{frame}'));
  return { outputs: isSequence ? outputs.map(numbered) : outputs, isSequence };
}

/** All the files that an output is made of. */
export const pathsOf = (output: Output, file: string, frames: readonly number[]): string[] =>
  isPerFrame(output) ? frames.map((frame) => pathOf(output, file, frame)) : [pathOf(output, file)];

export function pathOf({ pattern }: Output, file: string, frame = 0): string {
  return pattern.replace(/\{name\}|\{frame\}/g, (mark) =>
    mark === '{name}' ? parse(file).name : String(frame).padStart(FRAME_DIGITS, '0'),
  );
}
