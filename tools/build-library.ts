// Bundles the entry points that package.json names, and the command, into dist/.
import { chmodSync, copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'rolldown';
import manifest from '../package.json' with { type: 'json' };
import { cachedChunks } from './cached-chunks.ts';
import { ENTRY_POINTS } from './entry-points.ts';
import { licenseTexts } from './license-texts.ts';
import { rawText } from './raw-text.ts';
import { warmCommand } from './warm-command.ts';

const LIBRARIES = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** What every picture of a glTF file needs. Finding and parsing these whole takes longer than drawing does. */
const INSIDE_THE_COMMAND = /^(bitecs|color-name|earcut|fflate|jsep|valibot)/;

/** The WebAssembly and its loaders are most of the package's bytes, so both bundles share one copy of each. */
const BINARIES = ['raster', 'formats', 'geometry', 'stills'].flatMap((layer) =>
  readdirSync(`src/${layer}/generated`)
    .filter((name) => /-wasm\.ts$|-loader\.js$/.test(name))
    .map((name) => resolve(`src/${layer}/generated`, name)),
);
const nameOfBinary = (file: string): string => `wasm/${basename(file).slice(0, -'.ts'.length)}`;

/**
 * webpack keeps or drops a file whole, with all that it imports or may load. As entries, these share no file with
 * what a page can do without: all of Pixi and Manifold, and in its first script the rest of the engine.
 */
const KEPT_APART = [
  'src/browser/load-pixi.ts',
  'src/geometry/solids/csg.ts',
  'src/engine/create-engine.ts',
  'src/engine/is-engine.ts',
  'src/engine/system-error.ts',
  'src/game/sound/play.ts',
];

const sharedBinaries: Plugin = {
  name: 'shared-binaries',
  resolveId(source, importer = '') {
    const file = resolve(dirname(importer), source);
    // The command always needs the kernels, and its workers start sooner for having them at hand.
    if (basename(file) === 'kernels-wasm.ts') return undefined;
    return BINARIES.includes(file) ? { id: `../${nameOfBinary(file)}.js`, external: true } : undefined;
  },
};

function leaving(libraries: readonly string[]): BuildOptions {
  return {
    external: (id) => id.startsWith('node:') || libraries.some((name) => id === name || id.startsWith(`${name}/`)),
    platform: 'neutral',
    makeAbsoluteExternalsRelative: false,
  };
}

await build({
  ...leaving(['#threads', ...LIBRARIES]),
  input: {
    ...Object.fromEntries(ENTRY_POINTS.map(({ bundle, source }) => [bundle, source])),
    ...Object.fromEntries(BINARIES.map((file) => [nameOfBinary(file), file])),
    ...Object.fromEntries(KEPT_APART.map((file) => [`chunks/apart-${basename(file, '.ts')}`, file])),
    'cli-shared': 'src/node/cli.ts',
    'threads-node': 'src/node/threads.ts',
    'threads-browser': 'src/browser/threads.ts',
  },
  resolve: { mainFields: ['module', 'main'] },
  plugins: [rawText],
  // Or an entry point would also export what the chunks share.
  preserveEntrySignatures: 'strict',
  output: { dir: 'dist', chunkFileNames: 'chunks/[name].js' },
});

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

copyFileSync('src/browser/worker.js', 'dist/worker.js');
writeFileSync('dist/LICENSES.txt', licenseTexts());
// For a project that links to a checkout: esbuild and webpack would follow the paths of ours into the source.
writeFileSync('dist/tsconfig.json', '{}\n');
chmodSync('dist/cli.js', 0o755);
warmCommand();
