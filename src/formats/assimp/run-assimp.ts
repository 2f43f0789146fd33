import { inflateSync } from 'fflate';
import { decodeBase64 } from '../binary.ts';
import load from '../generated/assimp-loader.js';
import { DEFLATED_WASM } from '../generated/assimp-wasm.ts';

interface FileList {
  AddFile(name: string, bytes: Uint8Array): void;
}

interface Assimp {
  FileList: new () => FileList;
  ConvertFileList(
    files: FileList,
    format: string,
  ): { IsSuccess(): boolean; GetFile(index: number): { GetContent(): Uint8Array } };
}

let compiled: Promise<WebAssembly.Module> | undefined;

/**
 * A file as Assimp writes it in another format, or nothing if Assimp refuses it. Each call has an instance of its
 * own, so a crash spoils no later file, and the memory that a large file took goes with it.
 */
export async function runAssimp(
  ending: string,
  bytes: Uint8Array,
  format: 'glb2' | 'assjson',
): Promise<Uint8Array | undefined> {
  compiled ??= WebAssembly.compile(inflateSync(decodeBase64(DEFLATED_WASM)));
  const module = await compiled;
  const assimp = await new Promise<Assimp>((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, use: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(module, imports).then(use).catch(reject);
    };
    // Its failures reach us as exceptions too.
    (load({ instantiateWasm, print() {}, printErr() {} }) as Promise<Assimp>).then(resolve, reject);
  });
  const files = new assimp.FileList();
  files.AddFile(`model${ending}`, bytes);
  const result = assimp.ConvertFileList(files, format);
  return result.IsSuccess() ? result.GetFile(0).GetContent().slice() : undefined;
}
