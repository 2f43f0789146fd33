import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { FrustaError } from '../../base/error.ts';

/** One spelling for a file, however it is reached and whether or not it exists yet. */
export function canonical(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? resolve(path) : join(canonical(dirname(path)), basename(path));
  }
}

/** The files that one call reads and writes, so that it never writes over any of them. */
export class Ledger {
  readonly #roles = new Map<string, string>();

  constructor(inputs: readonly string[]) {
    for (const path of inputs) this.addInput(path);
  }

  addInput(path: string): void {
    this.#roles.set(canonical(path), 'an input');
  }

  /** Takes all of these paths for the outputs of `file`, or else none. */
  claim(file: string, paths: readonly string[]): void {
    const claimed = new Set<string>();
    for (const path of paths) {
      const key = canonical(path);
      const role = claimed.has(key) ? 'another of its outputs' : this.#roles.get(key);
      if (role) throw new FrustaError(`${file}: ${path} would overwrite ${role}: choose another name for it`);
      claimed.add(key);
    }
    for (const key of claimed) this.#roles.set(key, `an output of ${file}`);
  }
}
