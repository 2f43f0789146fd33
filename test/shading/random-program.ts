// Seeded random programs that are well typed and end, with much control flow in which the lanes part.
import { seededRandom } from 'frusta';

const TYPES = ['float', 'vec2', 'vec3', 'int', 'ivec2', 'uint', 'bool', 'mat2', 'Pair'];
const FLOATS = ['0.0', '1.0', '-1.0', '0.5', '2.0', '3.25', '-0.125', '10.0', '1e-3'];
const UNARY = 'sin cos abs floor ceil fract sqrt exp log sign trunc round tanh atan asin inversesqrt normalize -'.split(
  ' ',
);
const BINARY = 'min max mod pow step atan reflect'.split(' ');
const PRELUDE = `
struct Pair { float x; ivec2 k; };
const float TABLE[6] = float[](3.0, 1.0, 4.0, 1.5, 9.0, 2.6);
float few[3];
vec2 many[12];
float total = 0.25;
`;

export function randomProgram(seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];
  const functions = [];
  let names = 0;

  function target(type, scope) {
    const index = () => `n.w * 0 + ${expression('int', scope, 1)}`;
    const parts = scope.flatMap(({ name, type: own, fixed }) => {
      if (fixed) return [];
      if (own === type) return [() => name, () => name];
      const part = {
        'vec3 float': () => `${name}[${index()}]`,
        'vec3 vec2': () => `${name}.${pick(['zx', 'yz'])}`,
        'vec2 float': () => `${name}.yx[${index()}]`,
        'mat2 vec2': () => `${name}[${index()}]`,
        'Pair float': () => `${name}.x`,
        'Pair int': () => `${name}.k[${index()}]`,
        'ivec2 int': () => `${name}.y`,
      }[`${own} ${type}`];
      return part ?? [];
    });
    const globals = {
      float: [() => 'total', () => `few[${index()}]`, () => `many[${index()}][${index()}]`],
      vec2: [() => `many[${index()}]`],
    };
    return pick([...parts, ...(globals[type] ?? [])])?.();
  }

  function leaf(type, scope) {
    const own = scope.filter((variable) => variable.type === type);
    if (own.length > 0 && below(4) > 0) return pick(own).name;
    const float = () => pick([...FLOATS, 'a.x', 'a.y', 'a.z', 'a.w', 'a.x', 'a.y', 'total']);
    const int = () => pick(['n.x', 'n.y', 'n.z', 'n.w', `(n.x * 0 + ${below(9) - 2})`]);
    return {
      float,
      int,
      uint: () => pick(['uint(n.y)', '7u', '0x80000001u', '16u']),
      bool: () => pick(['true', 'false', '(a.x < a.y)', '(n.x > 1)', '(a.z > 0.0)']),
      ivec2: () => `ivec2(${int()}, ${below(5)})`,
      Pair: () => `Pair(${float()}, n.zw)`,
      mat2: () => pick(['mat2(a)', `mat2(${float()})`]),
      vec2: () => `vec2(${float()}, ${float()})`,
      vec3: () => pick(['a.wyx', `vec3(${float()})`]),
    }[type]();
  }

  function expression(type, scope, depth = 3) {
    if (depth === 0 || below(8) === 0) return leaf(type, scope);
    const of = (other) => expression(other, scope, depth - 1);
    const same = () => of(type);
    const integers = [
      () => `(${same()} ${pick('+ - * / % & | ^ << >>'.split(' '))} ${same()})`,
      () => `(${same()} ${pick('* / % >> +'.split(' '))} ${pick([1, 2, 3, 4, 8])}${type === 'uint' ? 'u' : ''})`,
      () => `${pick(['min', 'max'])}(${same()}, ${same()})`,
      () => `(${pick(['~', '-'])} ${same()})`,
    ];
    const floats = [
      () => `(${same()} ${pick('+-*/')} ${pick([same, () => of('float')])()})`,
      () => `(${same()} ${pick('+-*')} ${same()})`,
      () => `${pick(UNARY)}(${same()})`.replace(/^-.*/, '($&)'),
      () => `${pick(BINARY)}(${same()}, ${same()})`,
      () => `${pick(['mix', 'clamp', 'smoothstep'])}(${same()}, ${same()}, ${same()})`,
    ];
    const own = {
      float: [
        ...floats,
        () => `dot(${of('vec3')}, ${of('vec3')})`,
        () => `float(${of(pick(['int', 'uint', 'bool']))})`,
        () => `TABLE[n.x + ${of('int')}]`,
        () => `determinant(${of('mat2')})`,
      ],
      vec2: [
        ...floats,
        () => `(${of('mat2')} * ${same()})`,
        () => `(${same()} * ${of('mat2')})`,
        () => `vec2(${of('ivec2')})`,
      ],
      vec3: [...floats, () => `cross(${same()}, ${same()})`, () => `vec3(${of('vec2')}, ${of('int')})`],
      int: [
        ...integers,
        () => `int(${of(pick(['float', 'uint']))})`,
        () => `${of('Pair')}.k.x`,
        () => `floatBitsToInt(${of('float')})`,
      ],
      ivec2: integers,
      uint: [...integers, () => `uint(${of('float')})`, () => `packHalf2x16(${of('vec2')})`],
      bool: [
        () =>
          ((other) => `(${of(other)} ${pick('< <= > >= == !='.split(' '))} ${of(other)})`)(
            pick(['float', 'int', 'uint']),
          ),
        () => ((other) => `(${of(other)} ${pick(['==', '!='])} ${of(other)})`)(pick(TYPES)),
        () => `(${same()} ${pick(['&&', '||', '^^'])} ${same()})`,
        () => `(!${same()})`,
        () => `any(lessThan(${of('vec2')}, ${of('vec2')}))`,
      ],
      mat2: [() => `(${same()} ${pick('*+')} ${same()})`, () => `${pick(['transpose', 'inverse'])}(${same()})`],
      Pair: [() => `Pair(${of('float')}, ${of('ivec2')})`],
    }[type];
    const callees = functions.filter(({ returns }) => returns === type);
    const general = [
      () => `(${of('bool')} ? ${same()} : ${same()})`,
      () => (depth > 1 && target(type, scope)) || same(),
      () => (depth > 1 && call(pick(callees), scope, depth)) || same(),
      () => (depth > 1 && change(type, scope, depth - 1)) || same(),
    ];
    return pick([...own, ...own, ...general])();
  }

  function call(callee, scope, depth) {
    const args = callee?.parameters.map(({ type, direction }) =>
      direction ? target(type, scope) : expression(type, scope, depth - 1),
    );
    return args?.every(Boolean) && `${callee.name}(a, n, ${args.join(', ')})`;
  }

  function change(type, scope, depth) {
    const place = target(type, scope);
    const counts = !['bool', 'Pair'].includes(type);
    if (place && counts && below(6) === 0) return pick([`(${place}++)`, `(--${place})`]);
    return place && `(${place} ${counts ? pick(['=', '+=', '*=', '-=']) : '='} ${expression(type, scope, depth)})`;
  }

  /** `exits` are the jumps that may stand here. */
  function block(outer, exits, depth) {
    const scope = [...outer];
    const test = () => expression('bool', scope, 2);
    const inner = (more = [], counters = []) => block([...scope, ...counters], [...exits, ...more], depth - 1);
    const loop = (write) => {
      const name = `i${names++}`;
      const limit = pick([`${1 + below(4)}`, '(n.y & 3)', '(n.z & 1) + 1', 'int(TABLE[n.w]) & 3']);
      return write(name, `${name} < (${limit})`, inner(['break;', 'continue;'], [{ name, type: 'int', fixed: true }]));
    };
    const simple = [
      () => {
        const variable = { name: `v${names++}`, type: pick(TYPES) };
        const text = `${variable.type} ${variable.name}${below(5) ? ` = ${expression(variable.type, scope)}` : ''};`;
        scope.push(variable);
        return text;
      },
      () => `${change(pick(TYPES), scope, 2) || change('float', scope, 2)};`,
      () => `total = fract(total * 1.7) + clamp(${expression('float', scope, 2)}, -9.0, 9.0);`,
      () => `${call(pick(functions), scope, 2) || ''};`,
      () => `if (${test()}) ${pick(exits)}`,
    ];
    const nested = [
      () => `if (${test()}) ${inner()}`,
      () => `if (${test()}) ${inner()} else ${inner()}`,
      () => loop((name, goesOn, body) => `for (int ${name} = 0; ${goesOn}; ${name}++) ${body}`),
      () => loop((name, goesOn, body) => `{ int ${name} = 0; do ${body} while (++${goesOn}); }`),
      () => loop((name, goesOn, body) => `{ int ${name} = -1; while (++${goesOn} && ${test()}) ${body} }`),
      () => {
        const labels = ['case 0:', 'case 1: case 3:', 'default:', 'case -1:'].filter(() => below(4) > 0);
        return `switch (${expression('int', scope, 1)}) { ${labels.map((label) => `${label} ${inner(['break;'])} ${pick(['', 'break;'])}`).join(' ')} }`;
      },
    ];
    const statements = Array.from({ length: 1 + below(4) }, () => pick(depth > 0 ? [...simple, ...nested] : simple)());
    return `{\n${statements.join('\n')}\n${below(12) ? '' : pick(exits)}}`;
  }

  const texts = Array.from({ length: below(3) }, () => {
    const parameters = [0, 1].map(() => ({
      name: `p${names++}`,
      type: pick(TYPES),
      direction: pick(['', '', 'out', 'inout']),
    }));
    const callee = { name: `g${names++}`, returns: pick(TYPES), parameters };
    const exit = () => `return ${expression(callee.returns, parameters, 2)};`;
    const list = parameters.map(({ name, type, direction }) => `${direction} ${type} ${name}`);
    const text = `${callee.returns} ${callee.name}(vec4 a, ivec4 n, ${list}) { ${block(parameters, [exit()], 2)} ${exit()} }`;
    functions.push(callee);
    return text;
  });
  const scope = TYPES.map((type) => ({ name: `my_${type}`, type }));
  const result = `return vec4(total + few[1], my_vec2.x + my_vec3.y + my_mat2[1].x, my_float + many[n.x].y + my_Pair.x,
    float(my_int + my_ivec2.y + my_Pair.k.x & 0xffff) + float(my_uint >> 9) + float(my_bool));`;
  const declarations = scope.map(({ name, type }) => `${type} ${name} = ${leaf(type, [])};`);
  const body = [0, 1].map(() => block(scope, [result], 3));
  return `${PRELUDE}${texts.join('\n')}\nvec4 f(vec4 a, ivec4 n) {\n${[...declarations, ...body, result].join('\n')}\n}`;
}

export function randomInputs(seed, count) {
  const random = seededRandom(seed);
  const float = () => (random() < 0.1 ? [0, -0, 1, 1e30, -1e-30][Math.floor(random(0, 5))] : random(-3, 3));
  const int = () =>
    random() < 0.1 ? [-(2 ** 31), 2 ** 31 - 1, -1][Math.floor(random(0, 3))] : Math.floor(random(-2, 7));
  return Array.from({ length: count }, () => [Array.from({ length: 4 }, float), Array.from({ length: 4 }, int)]);
}
