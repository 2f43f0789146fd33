import { FrustaError } from '../../base/error.ts';
import { compileOnce } from '../compile-once.ts';
import { freshInstance } from '../fresh-instance.ts';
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

const compiled = compileOnce(DEFLATED_WASM);

/** A file, with the name of its format and an ending by which Assimp knows that. */
export interface Job extends Source {
  format: string;
  ending: string;
}

/** A file as Assimp writes it in another format. */
export async function runAssimp({ name, bytes, format, ending }: Job, target: 'glb2' | 'assjson'): Promise<Uint8Array> {
  let reason = '';
  const onThrow = (message: string): void => {
    if (/^[ -~]{8}/.test(message)) reason = ` (${oneLine(message).trim()})`;
  };
  const assimp = await freshInstance<Assimp>(load, await compiled(), { onThrow });
  const files = new assimp.FileList();
  files.AddFile(`model${ending}`, bytes);
  const result = assimp.ConvertFileList(files, target);
  if (result.IsSuccess()) return result.GetFile(0).GetContent().slice();
  throw new FrustaError(`${name}: the ${format} file is cut off or damaged, or holds no mesh${reason}`);
}
