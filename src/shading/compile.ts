// The compiler from end to end, after the checker: typed tree → scalar SSA → WebAssembly.
import { costOf, isValue, type Routine, takesDerivatives, visit } from './ssa/graph.ts';
import { lower } from './ssa/lower.ts';
import { optimize } from './ssa/optimize.ts';
import { prune } from './ssa/prune.ts';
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

/** Past this, all its copies together would no longer fit the processor's cache of decoded instructions. */
const MOST_WIDENED_COST = 4000;

/** Each round of a loop waits for the last, so there it pays to have more packets in hand. */
function widthFor({ steps }: Routine): number {
  let loops = false;
  visit(steps, ({ op }) => {
    loops ||= op === 'loop';
  });
  return (loops ? [4, 2] : [2]).find((width) => width * costOf(steps) <= MOST_WIDENED_COST) ?? 1;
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
