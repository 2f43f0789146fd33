// The options of every command that draws.
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { System } from '../../../components/world.ts';
import { FrustaError } from '../../base/error.ts';
import type { Program } from '../../description/program.ts';
import type { Engine } from '../../engine/engine.ts';
import { isProgramFile, readProgram } from '../../formats/scene/program-file.ts';
import { MAX_SIDE } from '../../raster/frame.ts';
import { MAX_THREADS } from '../../raster/layout/index.ts';
import { blame } from '../terminal.ts';
import { option, repeated } from './parse-command.ts';
import { wholeNumberFrom } from './parsers.ts';

export interface Size {
  width: number;
  height: number;
}

/** `variant` is the name of one, or the path of a module whose default export is a system, or of a system in GLSL. */
export interface Use {
  slot: string;
  variant: string;
}

export const DEFAULT_SIZE: Readonly<Size> = { width: 1280, height: 720 };

export function parseSize(text: string): Size {
  const [, across, down = across] = /^(\d+)(?:[x×](\d+))?$/i.exec(text) ?? [];
  const [width, height] = [Number(across), Number(down)];
  if ([width, height].every((side) => side >= 1 && side <= MAX_SIDE)) return { width, height };
  throw new FrustaError(`expected a size from 1x1 to ${MAX_SIDE}x${MAX_SIDE}`);
}

export const parseThreads = wholeNumberFrom(1, MAX_THREADS);

export function parseUse(text: string): Use {
  const [, slot, variant] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!slot) throw new FrustaError('expected SLOT=VARIANT, as in depth=plain');
  return { slot, variant };
}

export const ENGINE_OPTIONS = {
  size: option('WxH', `The size in pixels [${DEFAULT_SIZE.width}x${DEFAULT_SIZE.height}]`, parseSize),
  threads: option('N', 'All threads, the main one included [one for each core, up to 8]', parseThreads),
  use: repeated(
    'SLOT=VARIANT',
    "A slot's variant, or the path of a module or of GLSL that is one; repeatable",
    parseUse,
  ),
};

async function importSystem(path: string): Promise<System | Program> {
  if (!existsSync(path)) throw new FrustaError(`${path}: there is no such file`);
  if (isProgramFile(path)) return readProgram({ name: path, bytes: readFileSync(path) });
  const module = await import(/* @vite-ignore */ pathToFileURL(path).href).catch((error) => {
    throw blame(path, error);
  });
  if (typeof module.default === 'function') return module.default;
  throw new FrustaError(`${path}: expected its default export to be a system: a function of the world`);
}

/** Chooses the variants. A user's module is registered under its path, so errors and timings call it that. */
export async function useVariants({ systems }: Engine, uses: readonly Use[]): Promise<void> {
  for (const { slot, variant } of uses) {
    if (/[./\\]/.test(variant)) systems.register(slot, variant, await importSystem(variant));
    systems.use(slot, variant);
  }
}
