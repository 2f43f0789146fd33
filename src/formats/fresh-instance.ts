/** The function that an Emscripten build exports. */
export type Loader = (options: object) => Promise<unknown>;

/**
 * A new instance of a library that is compiled already. With one for each file, a crash spoils no later file, and the
 * memory that a large file took goes with it.
 */
export function freshInstance<Library>(load: Loader, module: WebAssembly.Module, hooks = {}): Promise<Library> {
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, use: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(module, imports).then(use).catch(reject);
    };
    // Its failures reach us as exceptions too.
    (load({ instantiateWasm, print() {}, printErr() {}, ...hooks }) as Promise<Library>).then(resolve, reject);
  });
}
