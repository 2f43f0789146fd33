// The syntax tree: what was written, before names and types mean anything. Each node is `at` its telling token.
import type { Token } from './tokens.ts';

/** The lengths in square brackets, outermost first. `[]` is `undefined`. */
export type Lengths = (ExpressionSyntax | undefined)[];

export interface TypeSyntax {
  /** Its name. */
  at: Token;
  lengths: Lengths;
  /** If a struct is defined here. */
  members?: VariablesSyntax[];
}

export type ExpressionSyntax = { at: Token } & (
  | { kind: 'literal'; type: 'float' | 'int' | 'uint' | 'bool'; value: number }
  | { kind: 'name' }
  | { kind: 'call'; lengths: Lengths; args: ExpressionSyntax[] }
  | { kind: 'member'; of: ExpressionSyntax }
  | { kind: 'length'; of: ExpressionSyntax }
  | { kind: 'index'; of: ExpressionSyntax; index: ExpressionSyntax }
  | { kind: 'prefix'; operand: ExpressionSyntax }
  | { kind: 'postfix'; operand: ExpressionSyntax }
  | { kind: 'binary'; left: ExpressionSyntax; right: ExpressionSyntax }
  | { kind: 'assignment'; left: ExpressionSyntax; right: ExpressionSyntax }
  | { kind: 'conditional'; test: ExpressionSyntax; ifTrue: ExpressionSyntax; ifFalse: ExpressionSyntax }
);

export type Qualifier = 'const' | 'uniform' | 'in' | 'out' | 'inout';

export interface Declarator {
  at: Token;
  lengths: Lengths;
  value?: ExpressionSyntax;
}

export interface VariablesSyntax {
  kind: 'variables';
  at: Token;
  qualifiers: Qualifier[];
  type: TypeSyntax;
  names: Declarator[];
}

export interface FunctionSyntax {
  kind: 'function';
  at: Token;
  returns: TypeSyntax;
  /** Each has one name, or none. */
  parameters: VariablesSyntax[];
  body?: StatementSyntax[];
}

export type StatementSyntax =
  | VariablesSyntax
  | ({ at: Token } & (
      | { kind: 'expression'; value: ExpressionSyntax }
      | { kind: 'block'; body: StatementSyntax[] }
      | { kind: 'if'; test: ExpressionSyntax; ifTrue: StatementSyntax; ifFalse?: StatementSyntax }
      | {
          kind: 'loop';
          start?: StatementSyntax;
          test?: ExpressionSyntax | VariablesSyntax;
          step?: ExpressionSyntax;
          body: StatementSyntax;
        }
      | { kind: 'do'; body: StatementSyntax; test: ExpressionSyntax }
      | { kind: 'switch'; value: ExpressionSyntax; body: StatementSyntax[] }
      | { kind: 'case'; label?: ExpressionSyntax }
      | { kind: 'jump'; value?: ExpressionSyntax }
    ));

export type DeclarationSyntax = VariablesSyntax | FunctionSyntax;
