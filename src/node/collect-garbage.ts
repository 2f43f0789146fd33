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
