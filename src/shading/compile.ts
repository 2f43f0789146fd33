// The compiler from end to end, after the checker: typed tree → scalar SSA → WebAssembly.
import { costOf, isValue, type Routine, takesDerivatives, visit } from './ssa/graph.ts';
import { lower } from './ssa/lower.ts';
import { optimize } from './ssa/optimize.ts';
import { prune } from './ssa/prune.ts';
import { varyingValues } from './ssa/uniformity.ts';
import { widen } from './ssa/widen.ts';
import type { Position } from './text/source.ts';
import type { Block } from './tree.ts';
import { type Emitted, emit } from './wasm/emit.ts';

export interface CompileOptions {
  /** Whether each packet is a square of pixels, and they come in fours. If not, derivatives take runs of their own. */
  squares?: boolean;
  /** The bits that come out are the same either way. [true] */
  optimizes?: boolean;
}

export interface Compiled extends Emitted {
  /** The labels of the fields that it loads and stores. */
  reads: ReadonlySet<string>;
  writes: ReadonlySet<string>;
  /** The bits of the features that it asks about. */
  features: number;
  /** Whether it runs for each pixel's neighbours too. */
  needsNeighbours: boolean;
}

/** Above this, a second packet would push the code out of the processor's cache of decoded instructions. */
const MOST_PAIRED_COST = 1500;

/** A loop that ends on what it has just worked out, as a ray's march does, is one long wait, and is worth more. */
function widthFor({ steps }: Routine): number {
  const [cost, varying] = [costOf(steps), varyingValues(steps)];
  let waits = false;
  visit(steps, (step) => {
    waits ||= step.op === 'loop' && varying.has(step.masks[0]);
  });
  return cost > MOST_PAIRED_COST ? 1 : waits && cost <= (2 / 3) * MOST_PAIRED_COST ? 4 : 2;
}

/** `at` is what a program that is too large is reported at. */
export function compile(
  block: Block,
  at: Position,
  { squares = false, optimizes = true }: CompileOptions = {},
): Compiled {
  const lowered = lower(block, at, optimizes);
  let routine = optimizes ? optimize(lowered) : { ...lowered, steps: prune(lowered.steps) };
  const needsNeighbours = !squares && takesDerivatives(routine.steps);
  if (needsNeighbours) routine = widen(routine, 'neighbours');
  else if (squares && optimizes) routine = widen(routine, widthFor(routine));

  const [reads, writes] = [new Set<string>(), new Set<string>()];
  let features = 0;
  visit(routine.steps, (step) => {
    if (isValue(step) && step.label) (step.op === 'store' ? writes : reads).add(step.label);
    if (step.op === 'and' && step.args[0].op === 'features') features |= step.args[1].number;
  });
  return { ...emit(routine, optimizes), reads, writes, features, needsNeighbours };
}
