// Optimising the kernels takes longer than a first frame, and takes its cores. So the machine code that one run ends
// with is kept for the next. V8 gives whoever compiles the same bytes, on any thread, the module that it has already.
// Node has no way to store a module. V8's intrinsics have, but they change without notice and abort when misused, so
// they are called only in the versions that they were tried in.
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { crc32 } from 'node:zlib';
import { compiling, importsFor } from '../raster/kernels.ts';
import { cachePath, isWritable, readCache, writeCache } from './cache-files.ts';

/** Those of Node 20 and 22. */
const TRIED_V8 = /^(?:11\.3|12\.4)\./;

/** Both builds of the command have their chunks one folder down. */
const FOLDER = new URL('../cli/', import.meta.url);

/** Any but those that load a module first. */
const ODD_FLAG = /(?:^|\s)-(?!r\b|-(?:require|import)\b)/;
/** A cache is written again once a run has optimised this much more. */
const LEAST_GROWTH = 1.05;

type Bytes = Uint8Array<ArrayBuffer>;

function compileWithIntrinsics(names: string[], expression: string): (...values: unknown[]) => unknown {
  setFlagsFromString('--allow-natives-syntax');
  try {
    return new Function(...names, `return ${expression}`) as () => unknown;
  } finally {
    // Other flags would spoil every cache.
    setFlagsFromString('--no-allow-natives-syntax');
  }
}

/** Evaluates an expression that calls intrinsics. A function would be parsed again, without them, if it lay unused. */
function intrinsic<Value>(expression: string, values: Record<string, unknown>): Value {
  return compileWithIntrinsics(Object.keys(values), expression)(...Object.values(values)) as Value;
}

/** A cache begins with the module's own bytes, which V8 takes on trust. */
function codeIn(cache: Buffer | undefined, bytes: Bytes): ArrayBuffer | undefined {
  return cache?.subarray(0, bytes.length).equals(bytes)
    ? new Uint8Array(cache.subarray(bytes.length)).buffer
    : undefined;
}

interface Kept {
  bytes: Bytes;
  /** V8 forgets a module that nothing holds. */
  module: WebAssembly.Module;
  /** How much code it began with. */
  cachedLength: number;
}

/** V8 aborts when it stores a module with no optimised function, so the entry is made one. */
function optimizeEntry(module: WebAssembly.Module, memory: WebAssembly.Memory): boolean {
  const instance = new WebAssembly.Instance(module, importsFor(memory));
  const entry = instance.exports.work ?? instance.exports.run;
  return intrinsic('%IsTurboFanFunction(entry) || (%WasmTierUpFunction(entry), %IsTurboFanFunction(entry))', { entry });
}

/** Call before any engine is made. What it returns saves the code of one that has drawn. */
export function keepMachineCode(): ((memory: WebAssembly.Memory) => void) | undefined {
  if (!TRIED_V8.test(process.versions.v8)) return undefined;
  // Flags of V8's change what the intrinsics do.
  if ([...process.execArgv, process.env.NODE_OPTIONS ?? ''].some((option) => ODD_FLAG.test(option))) return undefined;
  const keptByPath = new Map<string, Kept>();

  compiling.prepare = (view) => {
    const bytes = new Uint8Array(view);
    const path = cachePath(fileURLToPath(new URL(`wasm-${crc32(bytes).toString(16)}`, FOLDER)));
    if (keptByPath.has(path)) return;
    const code = codeIn(readCache(path), bytes);
    const cached =
      code && intrinsic<WebAssembly.Module | undefined>('%DeserializeWasmModule(code, bytes)', { code, bytes });
    const module = cached ?? new WebAssembly.Module(bytes);
    keptByPath.set(path, { bytes, module, cachedLength: cached ? code.byteLength : 0 });
  };

  return (memory) => {
    if (!isWritable(FOLDER)) return;
    for (const [path, { bytes, module, cachedLength }] of keptByPath) {
      if (cachedLength === 0 && !optimizeEntry(module, memory)) continue;
      const code = new Uint8Array(intrinsic<ArrayBuffer>('%SerializeWasmModule(module)', { module }));
      if (code.length > LEAST_GROWTH * cachedLength) writeCache(path, Buffer.concat([bytes, code]));
    }
  };
}
