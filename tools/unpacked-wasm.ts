// WebAssembly is packed for pages. The command reads it from plain files, which is quicker than unpacking it in code
// that has yet to be optimised, and keeps a third of a megabyte out of its script and of that script's cache.
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'rolldown';
import { type PackedBytes, unpackBytes } from '../src/raster/packed-bytes.ts';

const FILE_NAMES = new Map([
  [resolve('src/raster/generated/kernels-wasm.ts'), 'kernels.wasm'],
  [resolve('src/raster/generated/pbr/compiled.ts'), 'pbr-steps.bin'],
]);
const READERS = ['src/raster/kernels.ts', 'src/raster/pbr-stages.ts'].map((file) => resolve(file));

export const unpackedWasm: Plugin = {
  name: 'unpacked-wasm',
  resolveId: (source, importer = '') =>
    READERS.includes(importer) && basename(source) === 'packed-bytes.ts' ? resolve('src/node/wasm-files.ts') : null,
  async load(id) {
    const fileName = FILE_NAMES.get(id);
    if (!fileName) return null;
    const toFile = (packed: PackedBytes): string => {
      this.emitFile({ type: 'asset', fileName, source: unpackBytes(packed) });
      return fileName;
    };
    const { default: content } = await import(pathToFileURL(id).href);
    return `export default ${JSON.stringify(content, (_, value) => (value?.strands ? toFile(value) : value))};`;
  },
};
