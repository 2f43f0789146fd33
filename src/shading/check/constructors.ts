// `vec3(…)`, `mat2(…)`, and those of structs and arrays.
import { fail } from '../text/source.ts';
import type { Token } from '../text/tokens.ts';
import type { Expression } from '../tree.ts';
import { arrayOf, article, type Numeric, numeric, range, type Type, UINT } from '../types.ts';
import { coerce, convert, isNumeric, join, literal, type NumericExpression, pick, reinterpret } from './nodes.ts';

const listOf = (parts: readonly Expression[]): Expression =>
  parts.length === 1
    ? parts[0]
    : join(
        arrayOf(
          numeric('float'),
          parts.reduce((sum, { type }) => sum + type.size, 0),
        ),
        parts,
      );

/** From a scalar, which goes on the diagonal, or from another matrix, which is cut or filled up with the identity. */
function constructMatrix(type: Numeric, from: NumericExpression): Expression {
  const { rows, columns, size } = from.type;
  const [zero, one] = [size, size + 1];
  const places = range(type.size).map((place) => {
    const [row, column] = [place % type.rows, Math.floor(place / type.rows)];
    if (size === 1) return row === column ? 0 : zero;
    if (row < rows && column < columns) return column * rows + row;
    return row === column ? one : zero;
  });
  return pick(listOf([from, literal('float', 0), literal('float', 1)]), type, places);
}

function constructNumeric(at: Token, type: Numeric, args: readonly Expression[]): Expression {
  if (at.source.trusted && args[0]?.type.kind === 'handle') return reinterpret(args[0], UINT);
  const parts = args.map((arg) =>
    isNumeric(arg) ? convert(arg, type.base) : fail(at, `${article(type)} cannot be made of ${article(arg.type)}`),
  );
  const count = parts.reduce((sum, part) => sum + part.type.size, 0);
  if (type.columns > 1 && parts.length === 1 && (count === 1 || parts[0].type.columns > 1))
    return constructMatrix(type, parts[0]);
  if (count !== 1 && count < type.size) fail(at, `${article(type)} needs ${type.size} numbers, and is given ${count}`);
  if (count - parts[parts.length - 1].type.size >= type.size)
    fail(at, `there are too many arguments for ${article(type)}`);
  // A join, so that the result is never something to assign to.
  return join(type, [pick(listOf(parts), type, count === 1 ? Array(type.size).fill(0) : range(type.size))]);
}

export function construct(at: Token, type: Type, args: readonly Expression[]): Expression {
  if (type.kind === 'numeric') return constructNumeric(at, type, args);
  if (type.kind === 'handle' && at.source.trusted) return reinterpret(args[0], type);
  if (type.kind !== 'array' && type.kind !== 'struct') return fail(at, `${article(type)} cannot be constructed`);
  const wanted: Type[] =
    type.kind === 'array' ? Array(type.length).fill(type.of) : type.members.map((member) => member.type);
  if (args.length !== wanted.length)
    fail(at, `${article(type)} needs ${wanted.length} arguments, and is given ${args.length}`);
  return join(
    type,
    args.map((arg, place) => coerce(arg, wanted[place], at)),
  );
}
