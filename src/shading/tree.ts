// The typed tree. Names are resolved, conversions are explicit, and the many forms of GLSL are down to a few, which the
// interpreter and the compiler both walk.
import type { Arithmetic, Operation } from './operations.ts';
import type { Position } from './text/source.ts';
import type { Type } from './types.ts';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** A temporary is never declared: it is assigned to, and then read, within one expression. */
  readonly isTemporary?: boolean;
  /** Whether an index into it is known only as the program runs. */
  indexed?: boolean;
}

/** How scalars lie in memory. `lanes` holds four side by side, one for each lane; the others hold one for all. */
export type Storage = 'word' | 'byte' | 'short' | 'lanes';

export type Expression = { readonly type: Type } & (
  | { kind: 'constant'; bits: readonly number[] }
  | { kind: 'variable'; variable: Variable }
  /** `label` tells the host which fields a program has turned out to use. */
  | { kind: 'memory'; address: Expression; offsets: readonly number[]; storage: Storage; label: string }
  /** Some of the scalars: a swizzle, a member, an element, or the same bits as another type. */
  | { kind: 'pick'; of: Expression; places: readonly number[] }
  /** `index` lies within the array. */
  | { kind: 'element'; of: Expression; index: Expression }
  | { kind: 'join'; parts: readonly Expression[] }
  /** Scalar by scalar. An argument of one scalar serves for all, here and in a call that is `spread`. */
  | { kind: 'operation'; operation: Operation; args: readonly Expression[] }
  | { kind: 'call'; callee: FunctionNode; args: readonly Expression[]; spread: boolean; at: Position }
  /** The scalars are combined from the first to the last. */
  | { kind: 'reduce'; operation: Arithmetic; of: Expression }
  /** Of matrices, or of a matrix and a vector. `inner` is the length of each sum. */
  | { kind: 'product'; left: Expression; right: Expression; inner: number }
  /** While `value` is worked out, `before` holds what the target does. A postfix operator `yieldsBefore`. */
  | { kind: 'assignment'; target: Expression; value: Expression; before?: Variable; yieldsBefore?: boolean }
  | { kind: 'conditional'; test: Expression; ifTrue: Expression; ifFalse: Expression }
  | { kind: 'sequence'; first: Expression; second: Expression }
);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** What a jump leads to: the end of a `region`, or of a loop. */
export type Label = { readonly purpose: 'break' | 'continue' | 'return' };

export type Statement =
  | { kind: 'evaluate'; value: Expression }
  /** Without a value, the variable starts at zero. */
  | { kind: 'declare'; variable: Variable; value?: Expression }
  | { kind: 'if'; test: Expression; ifTrue: Block; ifFalse: Block }
  | { kind: 'region'; label: Label; body: Block }
  | { kind: 'loop'; label: Label; test: Expression; body: Block; step: Block; at: Position }
  | { kind: 'jump'; label: Label };

export type Block = readonly Statement[];
export type LoopStatement = Extract<Statement, { kind: 'loop' }>;

export interface Parameter {
  readonly variable: Variable;
  readonly direction: 'in' | 'out' | 'inout';
}

export interface FunctionNode {
  readonly name: string;
  readonly at: Position;
  parameters: readonly Parameter[];
  /** `return` assigns to it, and jumps. */
  readonly result: Variable;
  readonly isBuiltIn: boolean;
  /** There is none while it is only declared. */
  body?: Block;
}

/** The expressions and statements directly under a node. Those of a function that it calls are not among them. */
export function childrenOf(node: Expression | Statement): readonly (Expression | Statement)[] {
  switch (node.kind) {
    case 'constant':
    case 'variable':
    case 'jump':
      return [];
    case 'memory':
      return [node.address];
    case 'pick':
    case 'reduce':
      return [node.of];
    case 'element':
      return [node.of, node.index];
    case 'join':
      return node.parts;
    case 'operation':
    case 'call':
      return node.args;
    case 'product':
      return [node.left, node.right];
    case 'assignment':
      return [node.target, node.value];
    case 'conditional':
      return [node.test, node.ifTrue, node.ifFalse];
    case 'sequence':
      return [node.first, node.second];
    case 'evaluate':
    case 'declare':
      return node.value ? [node.value] : [];
    case 'if':
      return [node.test, ...node.ifTrue, ...node.ifFalse];
    case 'region':
      return node.body;
    case 'loop':
      return [node.test, ...node.body, ...node.step];
  }
}

/** What an expression is a part of: itself, if it is no part. */
export const rootOf = (node: Expression): Expression =>
  node.kind === 'pick' || node.kind === 'element' ? rootOf(node.of) : node;

/** The scalar at `place`, or the only one. */
export const spreadAt = <Scalar>(scalars: readonly Scalar[], place: number): Scalar =>
  scalars[scalars.length === 1 ? 0 : place];

/** A product's scalars, given how to multiply and to add. A vector is a row on the left and a column on the right. */
export function multiplyOut<Scalar>(
  left: readonly Scalar[],
  right: readonly Scalar[],
  inner: number,
  apply: (operation: Arithmetic, args: Scalar[]) => Scalar,
): Scalar[] {
  const rows = left.length / inner;
  return Array.from({ length: (rows * right.length) / inner }, (_, place) => {
    const [row, column] = [place % rows, Math.floor(place / rows)];
    const terms = Array.from({ length: inner }, (_, k) =>
      apply('float.multiply', [left[k * rows + row], right[column * inner + k]]),
    );
    return terms.reduce((sum, term) => apply('float.add', [sum, term]));
  });
}
