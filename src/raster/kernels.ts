import { now } from './threads.ts';

/** The main thread's instance of src/kernels/index.ts. */
export interface Kernels {
  readonly module: WebAssembly.Module;
  work(board: number, scratch: number): void;
}

const modules = new Map<boolean, Promise<WebAssembly.Module>>();

async function compile(shared: boolean): Promise<WebAssembly.Module> {
  const { default: base64 } = await (shared
    ? import('./generated/kernels-shared.ts')
    : import('./generated/kernels-unshared.ts'));
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return WebAssembly.compile(bytes);
}

/** Compiled once, so that every engine and every worker runs the same optimised code. */
export function kernelModule(shared: boolean): Promise<WebAssembly.Module> {
  const module = modules.get(shared) ?? compile(shared);
  modules.set(shared, module);
  return module;
}

const importsFor = (memory: WebAssembly.Memory): WebAssembly.Imports => ({ env: { memory }, index: { now } });

const kernelsOf = (module: WebAssembly.Module, { exports }: WebAssembly.Instance): Kernels => ({
  module,
  work: exports.work as Kernels['work'],
});

export const instantiateKernels = async (module: WebAssembly.Module, memory: WebAssembly.Memory): Promise<Kernels> =>
  kernelsOf(module, await WebAssembly.instantiate(module, importsFor(memory)));

/** The same kernels on another memory, in the middle of a frame. An old browser may refuse that to a page. */
export const reinstantiateKernels = ({ module }: Kernels, memory: WebAssembly.Memory): Kernels =>
  kernelsOf(module, new WebAssembly.Instance(module, importsFor(memory)));
