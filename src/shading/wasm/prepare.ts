// Readies a routine for the machine: what is the same for all packets is worked out once, before the first, and
// addresses go to integer registers.
import {
  type Guard,
  isConstant,
  isValue,
  makeValue,
  type Routine,
  type Step,
  stepsIn,
  type Value,
  visit,
} from '../ssa/graph.ts';
import { prune } from '../ssa/prune.ts';
import { sink } from '../ssa/sink.ts';
import { dependents } from '../ssa/uniformity.ts';
import { ADDRESS_OPCODES, FEATURE_OPCODES, SHIFT_OPCODES } from './instructions.ts';

/** With more than this, they would no longer be found in the cache, and nothing is hoisted. */
const MOST_HOISTED = 2048;

export interface Prepared {
  prologue: Step[];
  body: Step[];
  /** The slots of the workspace in which the prologue leaves values for the body. */
  hoisted: ReadonlyMap<Value, number>;
}

/** A test of the features. It is written out wherever it is used, so that the WebAssembly compiler can fold it. */
export function isFeatureTest(value: Value, depth = 4): boolean {
  if (value.op === 'features') return true;
  return (
    depth > 0 &&
    value.op in FEATURE_OPCODES &&
    value.args.every((arg) => isConstant(arg) || isFeatureTest(arg, depth - 1))
  );
}

/** These take no step, and no local. */
export const isAlwaysAtHand = (value: Value): boolean =>
  /^(constant|argument|packet|lane|neighbour)$/.test(value.op) || isFeatureTest(value);

const usedBy = (step: Step): Value[] =>
  isValue(step) ? step.args : [...step.masks, ...step.phis.flatMap(({ args }) => args)];

function mapBlocks(steps: readonly Step[], change: (block: readonly Step[]) => Step[]): Step[] {
  return change(steps).map((step) => {
    if (step.op === 'loop') return { ...step, head: mapBlocks(step.head, change), body: mapBlocks(step.body, change) };
    return step.op === 'guard' ? { ...step, body: mapBlocks(step.body, change) } : step;
  });
}

/** Which argument of an operation can be one integer for all lanes, if it is the same in each. */
function placeOfInteger({ op }: Value): number | undefined {
  if (op in SHIFT_OPCODES) return 1;
  return /^(word|byte|short|lanes|store|table|fetch|put)$/.test(op) ? 0 : undefined;
}

function withScalars(steps: readonly Step[], varying: Set<Value>, isLeaf: (value: Value) => boolean): Step[] {
  return mapBlocks(steps, (block) => {
    const result: Step[] = [];
    const scalars = new Map<Value, Value>();
    const scalarOf = (value: Value, depth = 6): Value => {
      const opcode = depth > 0 && !isLeaf(value) ? ADDRESS_OPCODES[value.op] : undefined;
      let scalar = scalars.get(value);
      if (scalar) return scalar;
      const canSplit = opcode && !varying.has(value);
      scalar = canSplit
        ? makeValue(
            'scalar',
            value.args.map((arg) => scalarOf(arg.op === 'scalar' ? arg.args[0] : arg, depth - 1)),
            opcode,
          )
        : makeValue('scalar', [value]);
      scalars.set(value, scalar);
      result.push(scalar);
      return scalar;
    };
    for (const step of block) {
      const place = isValue(step) ? placeOfInteger(step) : undefined;
      if (place !== undefined && isValue(step)) {
        const isOfPacket = step.op === 'lanes' || step.op === 'store';
        if (isOfPacket || !varying.has(step.args[place]))
          step.args[place] = scalarOf(step.args[place], step.op in SHIFT_OPCODES ? 0 : 6);
      }
      result.push(step);
    }
    return result;
  });
}

/** The tests of features that hold wherever a lane of the mask is set. */
function featuresOf(mask: Value): Value[] {
  if (isFeatureTest(mask)) return [mask];
  return mask.op === 'and' ? mask.args.flatMap(featuresOf) : mask.op === 'andNot' ? featuresOf(mask.args[0]) : [];
}

/** Each with the tests of features that hold wherever it is used. */
function invariantsUsedBy(body: readonly Step[], isInvariant: (step: Step) => boolean): Map<Value, Value[]> {
  const used = new Map<Value, Value[]>();
  const note = (values: readonly Value[], tests: Value[]): void => {
    for (const value of values.filter((one) => isInvariant(one) && !isAlwaysAtHand(one)))
      used.set(value, used.get(value)?.filter((test) => tests.includes(test)) ?? tests);
  };
  const survey = (steps: readonly Step[], tests: Value[]): void => {
    for (const step of steps) {
      note(usedBy(step), tests);
      if (isValue(step)) continue;
      const own = step.op === 'guard' && step.masks.length === 1 ? featuresOf(step.masks[0]) : [];
      survey(stepsIn(step), [...tests, ...own]);
    }
  };
  survey(body, []);
  return used;
}

/** Puts each step under guards of its tests, which those with the same tests share. */
function underGuards(steps: readonly [Step, Value[]][]): Step[] {
  const [bare, groups]: [Step[], Map<Value, [Step, Value[]][]>] = [[], new Map()];
  for (const [step, [test, ...rest]] of steps) {
    if (test) groups.set(test, [...(groups.get(test) ?? []), [step, rest]]);
    else bare.push(step);
  }
  return [
    ...bare,
    ...[...groups].map(([test, group]): Guard => ({ op: 'guard', masks: [test], body: underGuards(group), phis: [] })),
  ];
}

export function prepare({ steps: given, slots }: Routine, hoists: boolean): Prepared {
  const steps = hoists ? sink(given) : given;
  const varying = dependents(steps, ['lanes', 'lane', 'fetch', 'across', 'up']);
  const changing = dependents(steps, ['packet', 'lanes', 'fetch', 'phi', 'store', 'put', 'anyLane']);
  const invariants = new Set<Step>();
  visit(steps, (step) => hoists && isValue(step) && !changing.has(step) && invariants.add(step));
  const isInvariant = (step: Step): boolean => invariants.has(step);
  const rest = (): Step[] => mapBlocks(steps, (block) => block.filter((step) => !isInvariant(step)));
  if (invariantsUsedBy(rest(), isInvariant).size > MOST_HOISTED) invariants.clear();

  // V8 would sink such values back into the loops that use them, and builds a constant anew each time. A load it leaves.
  const body = prune(withScalars(rest(), varying, isInvariant));
  const used = invariantsUsedBy(body, isInvariant);
  const hoisted = new Map([...used.keys()].map((value, place) => [value, slots + place]));
  const [zero, all] = [0, -1].map((bits) => makeValue('constant', [], bits));
  const puts = underGuards(
    [...used].map(([value, tests]) => [makeValue('put', [zero, value, all], hoisted.get(value)), tests]),
  );
  return { prologue: prune(withScalars(sink(prune([...invariants, ...puts])), varying, () => false)), body, hoisted };
}
