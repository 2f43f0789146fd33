// What the bundles of the library and of the command have in common.
import { readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { BuildOptions } from 'rolldown';
import manifest from '../package.json' with { type: 'json' };

export const LIBRARIES = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** The WebAssembly and its loaders are most of the package's bytes, so both bundles share one copy of each. */
export const BINARIES = ['raster', 'formats', 'geometry', 'stills'].flatMap((layer) =>
  readdirSync(`src/${layer}/generated`)
    .filter((name) => /-wasm\.ts$|-loader\.js$/.test(name))
    .map((name) => resolve(`src/${layer}/generated`, name)),
);
export const nameOfBinary = (file: string): string => `wasm/${basename(file).slice(0, -'.ts'.length)}`;

export function leaving(libraries: readonly string[]): BuildOptions {
  return {
    external: (id) => id.startsWith('node:') || libraries.some((name) => id === name || id.startsWith(`${name}/`)),
    platform: 'neutral',
    makeAbsoluteExternalsRelative: false,
  };
}
