import { inflateSync } from 'fflate';
import { FrustaError } from '../../base/error.ts';
import { decodeBase64 } from '../binary.ts';
import load from '../generated/assimp-loader.js';
import { DEFLATED_WASM } from '../generated/assimp-wasm.ts';
import { oneLine } from '../messages.ts';
import type { Source } from '../source.ts';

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

/** A file, with the name of its format and an ending by which Assimp knows that. */
export interface Job extends Source {
  format: string;
  ending: string;
}

/**
 * A file as Assimp writes it in another format. Each call has an instance of its own, so a crash spoils no later
 * file, and the memory that a large file took goes with it.
 */
export async function runAssimp({ name, bytes, format, ending }: Job, target: 'glb2' | 'assjson'): Promise<Uint8Array> {
  let reason = '';
  const onThrow = (message: string): void => {
    if (/^[ -~]{8}/.test(message)) reason = ` (${oneLine(message).trim()})`;
  };
  compiled ??= WebAssembly.compile(inflateSync(decodeBase64(DEFLATED_WASM)));
  const module = await compiled;
  const assimp = await new Promise<Assimp>((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, use: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(module, imports).then(use).catch(reject);
    };
    // Its failures reach us as exceptions too.
    (load({ instantiateWasm, onThrow, print() {}, printErr() {} }) as Promise<Assimp>).then(resolve, reject);
  });
  const files = new assimp.FileList();
  files.AddFile(`model${ending}`, bytes);
  const result = assimp.ConvertFileList(files, target);
  if (result.IsSuccess()) return result.GetFile(0).GetContent().slice();
  throw new FrustaError(`${name}: the ${format} file is cut off or damaged, or holds no mesh${reason}`);
}
