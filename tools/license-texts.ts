// The licences of all the code that the command, the studio or the library may carry inside it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

/** Development packages of which a part is built in. What they depend on is not. */
export const EMBEDDED = [
  '@gltf-transform/core',
  '@gltf-transform/extensions',
  'assemblyscript',
  'assimpjs',
  'draco3dgltf',
  'gifenc',
  'ktx-parse',
  'manifold-3d',
  'property-graph',
];

/** The playground's editor, type stripper and linker. What they depend on is built in too. */
const IN_THE_PLAYGROUND = Object.keys(manifest.devDependencies).filter((name) =>
  /^(@codemirror\/|@lezer\/|sucrase$|es-module-lexer$)/.test(name),
);

interface Manifest {
  version: string;
  license: string;
  dependencies?: Record<string, string>;
}

const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The folders of the packages that users install and the playground uses, and of those that these need. */
function installedFolders(): string[] {
  const { 'occt-import-js': _neverCarried, ...peers } = manifest.peerDependencies;
  const names = [...Object.keys({ ...manifest.dependencies, ...peers }), ...IN_THE_PLAYGROUND];
  const folders = new Set(names.map((name) => join('node_modules', name)));
  for (const folder of folders) {
    for (const name of Object.keys(manifestIn(folder).dependencies ?? {})) {
      const nested = join(folder, 'node_modules', name);
      if (!name.startsWith('@types/')) folders.add(existsSync(nested) ? nested : join('node_modules', name));
    }
  }
  return [...folders];
}

function noticeOf(folder: string): string {
  const { version, license } = manifestIn(folder);
  // What is compiled from C has its own licence, a folder down.
  const texts = [folder, join(folder, 'codec'), join(folder, 'dist')].filter(existsSync).flatMap((place) =>
    readdirSync(place)
      .filter((name) => /^(licen[cs]e|notice|copying)/i.test(name))
      .map((name) => readFileSync(join(place, name), 'utf8').trim()),
  );
  const name = folder.replaceAll('\\', '/').split('node_modules/').at(-1);
  return [`==== ${name} ${version} (${license}) ====`, ...texts].join('\n\n');
}

export function licenseTexts(): string {
  const folders = [...installedFolders(), ...EMBEDDED.map((name) => join('node_modules', name))];
  return `${folders.sort().map(noticeOf).join('\n\n\n')}\n`;
}
