// Rewrites of the optimised kernels' text, for the sake of the machine code that V8 makes of it.
import { CONSTANT_BYTES } from '../src/raster/layout/index.ts';

/** V8 makes a load and a shuffle of `splat(record.field)`; the fused instruction needs no shuffle port. */
export const fuseSplats = (text: string): string =>
  text.replaceAll(/\([fi]32x4\.splat\s+\([fi]32\.load(?=\s)/g, '(block (result v128) (v128.load32_splat');

/** A loop that holds no other, and begins with its test. Binaryen indents by one space for each level. */
const TESTED_FIRST =
  /^( +)\(loop (\$\S+)\n\1 \(if\n((?:\1 {2}(?!\(then).*\n)+)\1 {2}\(then\n((?:\1 {3}(?! *\(loop).*\n)+?)\1 {3}\(br \2\)\n\1 {2}\)\n\1 \)\n\1\)$/gm;

/** V8 takes what no round changes out of a loop only from blocks that every round runs. So the test moves to the end. */
export const rotateLoops = (text: string): string =>
  text.replaceAll(TESTED_FIRST, (whole, _, label, test, body) =>
    body.includes('v128') && !body.includes(`${label})`) && !body.includes(`${label}\n`)
      ? `(if ${test} (then (loop ${label} ${body} (br_if ${label} ${test}))))`
      : whole,
  );

const LANE_ARRAYS = { f32x4: Float32Array, i32x4: Int32Array, i16x8: Int16Array, i8x16: Int8Array };
const CONSTANT = /\(v128\.const (i32x4) ([^)]+)\)|\((f32x4|i32x4|i16x8|i8x16)\.splat\s+\([fi]32\.const ([^)]+)\)\s*\)/g;

function bytesOf(shape: keyof typeof LANE_ARRAYS, literals: string): Uint8Array {
  const lanes = new LANE_ARRAYS[shape](16 / LANE_ARRAYS[shape].BYTES_PER_ELEMENT);
  const values = literals.split(' ').map((literal) => Number(literal.replace('inf', 'Infinity')));
  for (let lane = 0; lane < lanes.length; lane++) lanes[lane] = values[lane % values.length];
  return new Uint8Array(lanes.buffer);
}

/**
 * V8 builds a vector constant anew wherever it is used, inside loops too, from three instructions of which two compete
 * for the shuffle port. A load is one instruction, on a port that is otherwise idle. The table is never written, so it
 * does no harm that each new thread initialises it again. It lies at `address`.
 */
export function poolConstants(text: string, address: number): string {
  const offsets = new Map<string, number>();
  const pooled = text.replaceAll(CONSTANT, (whole, vectorShape, vector, splatShape, lane) => {
    const bytes = bytesOf(vectorShape ?? splatShape, vector ?? lane);
    if (bytes.every((byte) => byte === 0) || bytes.every((byte) => byte === 255)) return whole;
    const escaped = [...bytes].map((byte) => `\\${byte.toString(16).padStart(2, '0')}`).join('');
    if (!offsets.has(escaped)) offsets.set(escaped, address + 16 * offsets.size);
    return `(v128.load offset=${offsets.get(escaped)} (i32.const 0))`;
  });
  if (16 * offsets.size > CONSTANT_BYTES)
    throw new Error('the kernels have more vector constants than CONSTANT_BYTES holds');
  return pooled.replace(/^ \(export /m, ` (data (i32.const ${address}) "${[...offsets.keys()].join('')}")\n$&`);
}
