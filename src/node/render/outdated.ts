// `--update`, which judges by files' times, as `make` does. Outputs are written whole or not at all, so one that is
// there can be trusted even after a kill.
import { statSync } from 'node:fs';
import { isPerFrame, type Output, pathOf, pathsOf } from './plan.ts';

export interface Work {
  outputs: readonly Output[];
  frames: number[];
}

function changedAt(path: string): number {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return -Infinity;
  }
}

/** The part of the work for `file` whose results are missing, or no newer than one of `inputs`. */
export function outdated({ outputs, frames }: Work, file: string, inputs: readonly string[]): Work {
  const newest = inputs.reduce((most, path) => Math.max(most, changedAt(path)), -Infinity);
  const isOld = (path: string): boolean => changedAt(path) <= newest;
  const old = outputs.filter((output) => pathsOf(output, file, frames).some(isOld));
  const needs = (output: Output, frame: number): boolean => !isPerFrame(output) || isOld(pathOf(output, file, frame));
  return { outputs: old, frames: frames.filter((frame) => old.some((output) => needs(output, frame))) };
}
