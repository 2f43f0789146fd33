import { STAGE_SLOTS } from './layout/programs.ts';
import { markSharing } from './mark-sharing.ts';
import { unpackBytes } from './packed-bytes.ts';
import { now } from './threads.ts';

/** The main thread's instance of src/kernels/index.ts. */
export interface Kernels {
  readonly module: WebAssembly.Module;
  work(board: number, scratch: number): void;
}

/** `prepare` is shown each of Frusta's own modules before any thread compiles it. */
export const compiling: { prepare?: (bytes: Uint8Array) => void } = {};

const modules = new Map<boolean, Promise<WebAssembly.Module>>();

async function compile(shared: boolean, canBlock: boolean): Promise<WebAssembly.Module> {
  const bytes = unpackBytes((await import('./generated/kernels-wasm.ts')).default);
  markSharing(bytes, shared);
  compiling.prepare?.(bytes);
  return canBlock ? new WebAssembly.Module(bytes) : WebAssembly.compile(bytes);
}

/**
 * Compiled once, so that every engine and every worker runs the same optimised code. A thread that `canBlock` does not
 * wait for its event loop, where reading a model could get in first and keep the workers from starting.
 */
export function kernelModule(shared: boolean, canBlock = false): Promise<WebAssembly.Module> {
  const module = modules.get(shared) ?? compile(shared, canBlock);
  modules.set(shared, module);
  return module;
}

/** Each worker's script has the same. */
export function importsFor(memory: WebAssembly.Memory): WebAssembly.Imports {
  const table = new WebAssembly.Table({ element: 'anyfunc', initial: STAGE_SLOTS });
  const link = (slot: number, bytes: number, length: number): void => {
    const program = new WebAssembly.Module(new Uint8Array(memory.buffer, bytes >>> 0, length).slice());
    table.set(slot, new WebAssembly.Instance(program, imports).exports.run);
  };
  const imports = { env: { memory, table }, index: { now }, stage: { link } };
  return imports;
}

const kernelsOf = (module: WebAssembly.Module, { exports }: WebAssembly.Instance): Kernels => ({
  module,
  work: exports.work as Kernels['work'],
});

export const instantiateKernels = async (
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  canBlock = false,
): Promise<Kernels> =>
  canBlock
    ? reinstantiateKernels({ module }, memory)
    : kernelsOf(module, await WebAssembly.instantiate(module, importsFor(memory)));

/** The same kernels on another memory, in the middle of a frame. An old browser may refuse that to a page. */
export const reinstantiateKernels = ({ module }: Pick<Kernels, 'module'>, memory: WebAssembly.Memory): Kernels =>
  kernelsOf(module, new WebAssembly.Instance(module, importsFor(memory)));
