// What a piece of the typed tree does to its surroundings, with the functions that it calls.
import { childrenOf, type Expression, type Label, rootOf, type Statement, type Variable } from '../tree.ts';

type Node = Expression | Statement;

export interface Summary {
  /** The variables from outside it that it may assign to. */
  readonly assigned: ReadonlySet<Variable>;
  /** The labels outside it that it may jump to. */
  readonly jumps: ReadonlySet<Label>;
  /** About how many operations it comes to. */
  readonly weight: number;
  /** Whether it loops, or stores to memory. */
  readonly acts: boolean;
}

const summaries = new WeakMap<object, Summary>();

function ownWeight(node: Node): number {
  if (node.kind === 'product') return 2 * node.inner * node.type.size;
  if (node.kind === 'reduce' || node.kind === 'element') return Math.min(node.of.type.size, 16);
  if (node.kind === 'operation' || node.kind === 'conditional') return node.type.size;
  return node.kind === 'call' || node.kind === 'assignment' || !('type' in node) ? 0.25 : 0;
}

function summarize(node: Node): Summary {
  const inner = summaryOf(childrenOf(node), false);
  const [assigned, jumps] = [new Set(inner.assigned), new Set(inner.jumps)];
  let { weight, acts } = inner;
  const assign = (target: Expression): void => {
    const root = rootOf(target);
    if (root.kind !== 'variable') acts = true;
    else if (!root.variable.isTemporary) assigned.add(root.variable);
  };
  if (node.kind === 'assignment') assign(node.target);
  else if (node.kind === 'jump') jumps.add(node.label);
  else if (node.kind === 'region' || node.kind === 'loop') jumps.delete(node.label);
  else if (node.kind === 'call') {
    const { body = [], parameters, result } = node.callee;
    const called = summaryOf(body);
    const own = [result, ...parameters.map(({ variable }) => variable)];
    for (const variable of called.assigned) if (!own.includes(variable)) assigned.add(variable);
    for (const [place, { direction }] of parameters.entries()) if (direction !== 'in') assign(node.args[place]);
    weight += called.weight * (node.spread ? node.type.size : 1);
    acts ||= called.acts;
  }
  return { assigned, jumps, weight: weight + ownWeight(node), acts: acts || node.kind === 'loop' };
}

/** The variables that some nodes name themselves, and not through what they call. */
export function variablesIn(nodes: readonly Node[], found = new Set<Variable>()): Set<Variable> {
  for (const node of nodes) {
    if (node.kind === 'variable') found.add(node.variable);
    variablesIn(childrenOf(node), found);
  }
  return found;
}

/** A list that is `lasting` is part of the tree, so its summary is worth keeping. */
export function summaryOf(subject: Node | readonly Node[], lasting = true): Summary {
  const known = summaries.get(subject);
  if (known) return known;
  const summary = 'kind' in subject ? summarize(subject) : combine(subject);
  if (lasting) summaries.set(subject, summary);
  return summary;
}

function combine(nodes: readonly Node[]): Summary {
  const whole = { assigned: new Set<Variable>(), jumps: new Set<Label>(), weight: 0, acts: false };
  for (const node of nodes) {
    const { assigned, jumps, weight, acts } = summaryOf(node);
    for (const variable of assigned) whole.assigned.add(variable);
    for (const label of jumps) whole.jumps.add(label);
    whole.weight += weight;
    whole.acts ||= acts;
  }
  for (const node of nodes) if (node.kind === 'declare') whole.assigned.delete(node.variable);
  return whole;
}
