// Compiles src/kernels into a module that holds the WebAssembly as text.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'binaryen';
import * as layout from '../src/raster/layout/index.ts';
import { packBytes } from '../src/raster/packed-bytes.ts';
import { kernelLayout } from './kernel-layout.ts';
import { fuseSplats, poolConstants, rotateLoops } from './kernel-peepholes.ts';

/** Kernels are written as many small functions, and a call spills every vector register. */
const INLINE_UP_TO_INSTRUCTIONS = 1000;

const FEATURES = [
  'SIMD128',
  'Atomics',
  'BulkMemory',
  'BulkMemoryOpt',
  'SignExt',
  'NontrappingFPToInt',
  'MutableGlobals',
] as const;

export async function compileKernels(entry: string): Promise<Uint8Array> {
  const memory = [
    '--importMemory',
    '--noExportMemory',
    '--importTable',
    '--initialMemory',
    '1',
    '--maximumMemory',
    '65536',
  ];
  const threads = ['--sharedMemory', '--enable', 'threads'];
  const bare = ['--runtime', 'stub', '--noAssert', '--disableWarning', '112', '--use', 'abort=', '--enable', 'simd'];
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [entry, '--outFile', 'kernels.wasm', '--debug', ...memory, ...threads, ...bare],
    {
      writeFile(_name, contents) {
        if (typeof contents !== 'string') binary = contents;
      },
    },
  );
  if (error || !binary) throw new Error(`the kernels do not compile:\n${stderr}`);
  return binary;
}

function withFeatures(module: binaryen.Module): binaryen.Module {
  module.setFeatures(FEATURES.reduce<number>((all, name) => all | binaryen.Features[name], 0));
  return module;
}

function polish(module: binaryen.Module): string {
  withFeatures(module).optimize();
  module.optimize();
  return module.emitText();
}

export function optimizeKernels(binary: Uint8Array, constantsAddress: number): Uint8Array {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(true);
  // Names make a profile readable, and cost a page 3 kB.
  binaryen.setDebugInfo(Boolean(process.env.FRUSTA_KERNEL_NAMES));
  binaryen.setFlexibleInlineMaxSize(INLINE_UP_TO_INSTRUCTIONS);
  binaryen.setOneCallerInlineMaxSize(INLINE_UP_TO_INSTRUCTIONS / 4);
  const text = polish(binaryen.parseText(rotateLoops(fuseSplats(polish(binaryen.readBinary(binary))))));
  if (text.includes('(data ')) throw new Error('the kernels hold static data, which each new thread would reset');
  const module = withFeatures(binaryen.parseText(poolConstants(text, constantsAddress)));
  if (!module.validate()) throw new Error('the optimised kernels are not valid');
  return module.emitBinary();
}

export async function buildKernels(): Promise<void> {
  for (const folder of ['src/kernels/generated', 'src/raster/generated']) mkdirSync(folder, { recursive: true });
  writeFileSync('src/kernels/generated/layout.ts', kernelLayout(layout));
  const packed = JSON.stringify(packBytes(optimizeKernels(await compileKernels('src/kernels/index.ts'), 0)));
  writeFileSync('src/raster/generated/kernels-wasm.ts', `export default ${packed};\n`);
}
