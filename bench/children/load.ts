// Reads one file, in a process that has done nothing else.
import { readFileSync } from 'node:fs';
import { answer } from '../harness/child.ts';
import { peakBytes } from '../harness/memory.ts';
import { countWithFrusta, timeLoad } from '../harness/time-load.ts';

export interface Load {
  ms: number;
  /** Peak resident memory above that of the idle process, the file's own bytes included. */
  bytes: number;
}

const [path, triangles] = process.argv.slice(2);
const idle = process.memoryUsage.rss();
const file = readFileSync(path);
const ms = await timeLoad(Number(triangles), () => countWithFrusta(path, file));
answer({ ms, bytes: peakBytes() - idle } satisfies Load);
