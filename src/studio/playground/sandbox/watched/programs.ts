import type { Program } from 'frusta';
import { glsl as compileUnseen, type ProgramOptions } from 'frusta/programs';
import { seen } from './seen.ts';

export * from 'frusta/programs';

export function glsl(source: string, options?: ProgramOptions): Program {
  seen.texts.set(source, options?.name ?? 'program.glsl');
  const program = compileUnseen(source, options);
  seen.programs.push({ program, givenNames: Object.keys(options?.uniforms ?? {}) });
  return program;
}
