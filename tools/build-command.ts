// Bundles the command with the libraries that it always needs. It runs from dist/, so the library is built first.
import { chmodSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'rolldown';
import { BINARIES, LIBRARIES, leaving, nameOfBinary } from './bundling.ts';
import { cachedChunks } from './cached-chunks.ts';
import { unpackedWasm } from './unpacked-wasm.ts';
import { warmCommand } from './warm-command.ts';

/** What every picture of a glTF file needs. Finding and parsing these whole takes longer than drawing does. */
const INSIDE_THE_COMMAND = /^(bitecs|color-name|earcut|fflate|jsep|valibot)/;

const sharedBinaries: Plugin = {
  name: 'shared-binaries',
  resolveId(source, importer = '') {
    const file = resolve(dirname(importer), source);
    // The command always needs the kernels, and its workers start sooner for having them at hand.
    if (basename(file) === 'kernels-wasm.ts') return undefined;
    return BINARIES.includes(file) ? { id: `../${nameOfBinary(file)}.js`, external: true } : undefined;
  },
};

/** fflate fills its tables as it loads, and the command has zlib for nearly all that it would do. */
const LATE_FFLATE = {
  id: '\0late-fflate',
  code: `
    const fflate = () => require('fflate');
    export const zlibSync = (...parts) => fflate().zlibSync(...parts);
    export const inflateSync = (...parts) => fflate().inflateSync(...parts);
    export function Unzlib(...parts) { return new (fflate().Unzlib)(...parts); }
    export function Inflate(...parts) { return new (fflate().Inflate)(...parts); }`,
};

const lateFflate: Plugin = {
  name: 'late-fflate',
  resolveId(source, importer) {
    if (source !== 'fflate') return null;
    return importer === LATE_FFLATE.id ? resolve('node_modules/fflate/esm/browser.js') : LATE_FFLATE.id;
  },
  load: (id) => (id === LATE_FFLATE.id ? LATE_FFLATE.code : null),
};

const COMMON: BuildOptions = {
  ...leaving(LIBRARIES.filter((name) => !INSIDE_THE_COMMAND.test(name))),
  resolve: { mainFields: ['module', 'main'], alias: { '#threads': resolve('src/node/threads.ts') } },
};

/** Names stay, for profiles and stack traces. */
const minify = { mangle: false };

/** What Node itself runs: the command's first file, and a worker's. */
const MODULES = { 'dist/cli.js': 'src/node/bin.ts', 'dist/cli/image-worker.js': 'src/node/images/worker.ts' };

export async function buildCommand(): Promise<void> {
  await build({
    ...COMMON,
    input: 'src/node/cli.ts',
    plugins: [sharedBinaries, unpackedWasm, lateFflate, cachedChunks],
    transform: { define: { 'import.meta.url': '$url' } },
    preserveEntrySignatures: 'allow-extension',
    // What a page loads late, the command has at once.
    checks: { ineffectiveDynamicImport: false },
    output: {
      dir: 'dist/cli',
      format: 'cjs',
      chunkFileNames: '[name].js',
      minify,
      // Each group takes what it imports with it, unless an earlier one has.
      codeSplitting: {
        groups: [
          { name: 'terminal', test: /node[\\/]terminal\.ts$/, priority: 3 },
          { name: 'idle-workers', test: /node[\\/]idle-workers\.ts$/, priority: 3 },
          {
            name: 'engine',
            test: /(commands[\\/]render|assemble-engine|raster[\\/]generated[\\/]kernels-wasm)\.ts$/,
            priority: 2,
          },
          { name: 'gltf', test: /(read-gltf|decode-png)\.ts$/, priority: 1 },
        ],
      },
    },
  });
  for (const [file, input] of Object.entries(MODULES))
    await build({ ...COMMON, input, plugins: [sharedBinaries], output: { file, codeSplitting: false, minify } });
  chmodSync('dist/cli.js', 0o755);
  warmCommand();
}
