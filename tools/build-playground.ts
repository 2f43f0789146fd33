// What the playground's sandbox runs on. It is a build of its own: the sandbox can load nothing from the studio's host,
// so the page hands it these files as text. A downloaded project takes `frusta/` along, as its copy of the package.
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'rolldown';
import manifest from '../package.json' with { type: 'json' };
import type { Library } from '../src/studio/playground/sandbox/protocol.ts';
import { ENTRY_POINTS } from './entry-points.ts';
import { licenseTexts } from './license-texts.ts';
import { EXAMPLE_GROUPS } from './playground-examples.ts';
import { rawText } from './raw-text.ts';

const OUT = 'public/playground';
const SANDBOX = 'src/studio/playground/sandbox';
const RAPIER = '@dimforge/rapier3d-deterministic-compat';

/** Each comes as one module, which the sandbox takes as it is. Pixi has one for workers. */
const PEERS = { bitecs: 'dist/core/index.min.mjs', 'pixi.js': 'dist/webworker.min.mjs', [RAPIER]: 'dist/rapier.mjs' };
/** What the sandbox has in place of a module that it cannot use. */
const ABSENT = { 'pixi.js/unsafe-eval': '', howler: "throw new Error('the playground has no sound');" };
/** The entry points whose calls the sandbox has to know of. */
const WATCHED = ['index', 'browser', 'programs'];

/** An alias would lose to the path in tsconfig.json, which is Node's. */
const pageThreads: Plugin = {
  name: 'page-threads',
  resolveId: (source) => (source === '#threads' ? resolve('src/browser/threads.ts') : undefined),
};

/** The codecs' loaders name files that they never read. Vite would warn a downloaded project of each. */
const unreadFiles: Plugin = {
  name: 'unread-files',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle))
      if (chunk.type === 'chunk')
        chunk.code = chunk.code.replaceAll(/new URL\((?=`\w+\.wasm`)/g, '$&/* @vite-ignore */');
  },
};

const forPages = ENTRY_POINTS.filter(({ bundle }) => bundle !== 'node' && bundle !== 'testing');
const libraries = [...Object.keys(PEERS), ...Object.keys(ABSENT)];
const fileOfPeer = (name: string): string => `peers/${name.replaceAll(/\W/g, '-')}.js`;
const common: BuildOptions = { platform: 'browser', logLevel: 'silent', preserveEntrySignatures: 'strict' };

rmSync(OUT, { recursive: true, force: true });
await build({
  ...common,
  input: Object.fromEntries(forPages.map(({ bundle, source }) => [bundle, source])),
  external: [...libraries, /^node:/],
  plugins: [rawText, pageThreads, unreadFiles],
  output: { dir: `${OUT}/frusta`, minify: true },
});
await build({
  ...common,
  input: [`${SANDBOX}/runner.ts`, ...WATCHED.map((name) => `${SANDBOX}/watched/${name}.ts`)],
  external: [...libraries, /^frusta/],
  output: { dir: `${OUT}/sandbox` },
});
await build({ ...common, input: `${SANDBOX}/boot.ts`, output: { file: `${OUT}/boot.js`, format: 'iife' } });

for (const [name, file] of Object.entries(PEERS)) cpSync(join('node_modules', name, file), join(OUT, fileOfPeer(name)));
for (const [name, text] of Object.entries(ABSENT)) writeFileSync(join(OUT, fileOfPeer(name)), text);
cpSync(`${SANDBOX}/sandbox.html`, `${OUT}/sandbox.html`);
writeFileSync(`${OUT}/examples.json`, JSON.stringify(EXAMPLE_GROUPS));
cpSync('src/browser/worker.js', `${OUT}/frusta/worker.js`);
cpSync('LICENSE', `${OUT}/frusta/LICENSE.txt`);
writeFileSync(`${OUT}/frusta/LICENSES.txt`, licenseTexts());

const { name, version, license, dependencies, peerDependencies, devDependencies } = manifest;
const exports = Object.fromEntries(
  forPages.map(({ specifier, bundle }) => [specifier.replace(name, '.'), `./${bundle}.js`]),
);
writeFileSync(
  `${OUT}/frusta/package.json`,
  JSON.stringify({ name, version, license, type: 'module', exports }, null, 2),
);

const library: Library = {
  files: readdirSync(OUT, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.\w+$/.test(file)),
  imports: Object.fromEntries([
    ...forPages.map(({ specifier, bundle }) => [specifier, `frusta/${bundle}.js`]),
    ...libraries.map((peer) => [peer, fileOfPeer(peer)]),
  ]),
  watched: Object.fromEntries(WATCHED.map((bundle) => [`frusta/${bundle}.js`, `sandbox/${bundle}.js`])),
  versions: { ...peerDependencies, howler: dependencies.howler, vite: devDependencies.vite },
};
writeFileSync(`${OUT}/library.json`, JSON.stringify(library));
writeFileSync(`${OUT}/.gitignore`, '*\n');
