import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** V8 lets a hundred megabytes of dead arrays lie before it looks. This takes about 10 ms. */
export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  // Other flags would spoil the bytecode caches, Node's own too.
  setFlagsFromString('--no-expose-gc');
  // A dead array is given back after the collection that finds it.
  collect();
  collect({ type: 'minor' });
}

/** What survives makes V8 double its young generation, up to 32 MB, and reading a large file leaves much that does. */
export async function withSmallNursery<Value>(work: () => Promise<Value>): Promise<Value> {
  setFlagsFromString('--semi-space-growth-factor=1');
  try {
    return await work();
  } finally {
    setFlagsFromString('--semi-space-growth-factor=2');
  }
}
