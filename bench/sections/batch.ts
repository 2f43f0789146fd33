// Whether `frusta render` holds its memory flat through a long batch of every format that it reads.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { link, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { QUICK } from '../harness/effort.ts';
import { inProject, withFolder } from '../harness/places.ts';
import { median } from '../harness/race.ts';
import type { Findings } from '../report/results.ts';
import { mixedFiles } from '../subjects/mixed-files.ts';

const FILES = QUICK ? 50 : 1000;
const STRETCHES = 5;

const residentMegabytes = (pid?: number): number =>
  (1024 * Number(execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`], { encoding: 'utf8' }))) / 1e6;

/** What the command has resident as it finishes each of the first `FILES`. */
async function watch(folder: string, names: readonly string[]): Promise<number[]> {
  const args = [inProject('dist/cli.js'), 'render', ...names, '--size', '256', '--json', '--out', 'pictures/'];
  const command = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(command, 'close');
  const megabytes: number[] = [];
  try {
    for await (const line of createInterface(command.stdout)) {
      const { file, status, error } = JSON.parse(line);
      if ((status === 'failed') !== file.includes('broken')) throw new Error(error ?? `${file} should have failed`);
      if (megabytes.push(residentMegabytes(command.pid)) === FILES) return megabytes;
    }
    throw new Error(`the command ended after ${megabytes.length} files`);
  } finally {
    command.kill();
    await ended;
  }
}

export default function measure(): Promise<Findings> {
  return withFolder(async (folder) => {
    const kinds = await mixedFiles();
    for (const [name, bytes] of kinds) await writeFile(join(folder, name), bytes);
    // A round more than is watched, so that the process is still there for the last look.
    const kindOf = (index: number): string => kinds[index % kinds.length][0];
    const names = Array.from({ length: FILES + kinds.length }, (_, index) => `${index}-${kindOf(index)}`);
    for (const [index, name] of names.entries()) await link(join(folder, kindOf(index)), join(folder, name));

    const megabytes = await watch(folder, names);
    const length = FILES / STRETCHES;
    const rows = Array.from({ length: STRETCHES }, (_, index): [string, number, number] => {
      const stretch = megabytes.slice(index * length, (index + 1) * length);
      return [`${index * length + 1} to ${(index + 1) * length}`, median(stretch), Math.max(...stretch)];
    });
    // The first fifth loads the readers, and compiles them.
    const growth = rows[STRETCHES - 1][1] / rows[1][1];
    return {
      figures: [{ measure: 'A batch of mixed files: memory in its last fifth against its second', value: growth }],
      tables: [
        { title: `Resident while drawing ${FILES} mixed files`, columns: ['Files', 'Median, MB', 'Most, MB'], rows },
      ],
    };
  });
}
