// Bundles the command with the libraries that it always needs. It runs from dist/, so the library is built first.
import { chmodSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { BINARIES, LIBRARIES, leaving, nameOfBinary } from './bundling.ts';
import { cachedChunks } from './cached-chunks.ts';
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

export async function buildCommand(): Promise<void> {
  await build({
    ...leaving(LIBRARIES.filter((name) => !INSIDE_THE_COMMAND.test(name))),
    input: { cli: 'src/node/bin.ts' },
    resolve: { mainFields: ['module', 'main'], alias: { '#threads': resolve('src/node/threads.ts') } },
    plugins: [sharedBinaries, cachedChunks(['engine', 'gltf'])],
    preserveEntrySignatures: 'allow-extension',
    // What a page loads late, the command has at once.
    checks: { ineffectiveDynamicImport: false },
    output: {
      dir: 'dist',
      chunkFileNames: 'cli/[name].js',
      // Names stay, for profiles and stack traces.
      minify: { mangle: false },
      // Each group takes what it imports with it, unless an earlier one has.
      codeSplitting: {
        groups: [
          { name: 'terminal', test: /node[\\/]terminal\.ts$/, priority: 3 },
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

  for (const [name, source] of Object.entries({ 'image-worker': 'images/worker', 'code-cache': 'code-cache' })) {
    await build({
      ...leaving(LIBRARIES.filter((name) => !INSIDE_THE_COMMAND.test(name))),
      input: `src/node/${source}.ts`,
      resolve: { mainFields: ['module', 'main'] },
      plugins: [sharedBinaries],
      output: { file: `dist/cli/${name}.js`, codeSplitting: false, minify: { mangle: false } },
    });
  }

  chmodSync('dist/cli.js', 0o755);
  warmCommand();
}
