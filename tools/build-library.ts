// Bundles the entry points that package.json names, and the command, into dist/.
import { copyFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'rolldown';
import { buildCommand } from './build-command.ts';
import { BINARIES, LIBRARIES, leaving, nameOfBinary } from './bundling.ts';
import { ENTRY_POINTS } from './entry-points.ts';
import { licenseTexts } from './license-texts.ts';
import { rawText } from './raw-text.ts';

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

copyFileSync('src/browser/worker.js', 'dist/worker.js');
writeFileSync('dist/LICENSES.txt', licenseTexts());
// For a project that links to a checkout: esbuild and webpack would follow the paths of ours into the source.
writeFileSync('dist/tsconfig.json', '{}\n');
await buildCommand();
