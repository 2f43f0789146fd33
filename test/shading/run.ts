// Runs `T f(vec4 a, ivec4 n)` on lists of inputs, through the interpreter or the compiler, with no engine around it.
import { checkProgram } from '../../src/shading/check/program.ts';
import { compile } from '../../src/shading/compile.ts';
import { Interpreter } from '../../src/shading/interpret.ts';
import { Library } from '../../src/shading/library/library.ts';
import { bitsOf, floatOf } from '../../src/shading/operations.ts';
import { parse } from '../../src/shading/text/parse.ts';

const lanes = (offset, type) => ({ offset, type, storage: 'lanes' });
const fields = new Map(Object.entries({ a: lanes(0, 'vec4'), n: lanes(64, 'ivec4'), result: lanes(128, 'ivec4') }));
const PACKET_BYTES = 192;
const library = new Library(new Map([['Packet', { size: PACKET_BYTES, fields }]]));

const declarations = parse({
  name: 'harness',
  trusted: true,
  text: `
    uint uniformBlock = 0u;
    vec4 f(vec4 a, ivec4 n);
    void main() {
      Packet packet = Packet(argument() + 16u)[packetNumber()];
      packet.result = floatBitsToInt(f(packet.a, packet.n));
    }`,
});

const [POOL, WORKSPACE] = [0x1000, 0x4_0000];
/** They follow the word that shows that a program is alive. */
const [PULSE, PACKETS] = [0x8_0000, 0x8_0010];
const memory = new WebAssembly.Memory({ initial: 64, maximum: 64 });
const words = new Int32Array(memory.buffer);

export function check(text) {
  const source = { name: 'test.glsl', text };
  return {
    block: checkProgram(library, { declarations, offers: [] }, parse(source)).entry('main'),
    at: { source, offset: 0 },
  };
}

const wordOf = (input, field, scalar) =>
  (PACKETS + (input >> 2) * PACKET_BYTES + fields.get(field).offset) / 4 + 4 * scalar + (input & 3);

/** `inputs` are pairs of four floats and four integers. Gives each one's four results, as bits. */
function runOn(inputs, run) {
  const padded = [...inputs, ...Array(-inputs.length & 15).fill(inputs[0])];
  for (const [input, [a, n = [0, 0, 0, 0]]] of padded.entries()) {
    for (let scalar = 0; scalar < 4; scalar++) {
      words[wordOf(input, 'a', scalar)] = bitsOf(a[scalar] ?? 0);
      words[wordOf(input, 'n', scalar)] = n[scalar] ?? 0;
    }
  }
  run(padded.length / 4);
  return inputs.map((_, input) => [0, 1, 2, 3].map((scalar) => words[wordOf(input, 'result', scalar)]));
}

export function interpreted({ block }, inputs) {
  return runOn(inputs, () => {
    for (const input of inputs.keys()) {
      const lane = input & 3;
      new Interpreter({
        intrinsic: (operation) => ({ argument: PULSE, packet: input >> 2 })[operation] ?? 0,
        read: (address, storage) => words[address / 4 + (storage === 'lanes' ? lane : 0)],
        write: (address, bits) => {
          words[address / 4 + lane] = bits;
        },
      }).run(block);
    }
  });
}

/** Throws the position of a loop that has used up its budget. */
export function compiled({ block, at }, inputs, options = {}) {
  const { bytes, pool, loops } = compile(block, at, options);
  const { run } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports;
  words.set(pool, POOL / 4);
  return runOn(inputs, (count) => {
    const fault = run(POOL, WORKSPACE, PULSE, count);
    if (fault)
      throw new Error(`endless at ${loops[fault - 1].source.text.slice(loops[fault - 1].offset).split('\n')[0]}`);
  });
}

export const asFloats = (results) => results.map((bits) => bits.map(floatOf));
