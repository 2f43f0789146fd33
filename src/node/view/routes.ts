// All that `frusta view` serves is listed before it starts, so no request ever becomes a path on the disk.
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FrustaError } from '../../base/error.ts';
import { findVariant } from '../../description/variants.ts';
import { openContents } from '../files/open-contents.ts';
import { openEnvironment } from '../files/open-environment.ts';
import { readSource } from '../files/read-source.ts';
import { warn } from '../terminal.ts';
import type { Route, Routes } from './serve.ts';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** A model's files are never given a type that a browser would run. */
const PLAIN_BYTES = 'application/octet-stream';

/** The studio is built beside the bundle, and this module is in one of the bundle's chunks. */
function findStudio(): string {
  const folder = join(dirname(fileURLToPath(import.meta.url)), '../studio');
  if (existsSync(join(folder, 'index.html'))) return folder;
  throw new FrustaError(`${folder}: the studio has not been built: run "npm run build"`);
}

/** A page reads STEP and IGES with these two files, which the package does not carry. */
function occtRoutes(): [string, Route][] {
  return ['.js', '.wasm'].map((ending) => {
    const name = `occt-import-js${ending}`;
    const read = async (): Promise<Uint8Array> =>
      readFile(createRequire(import.meta.url).resolve(`occt-import-js/dist/${name}`));
    return [`/occt-import-js/${name}`, { type: MEDIA_TYPES[ending], read }];
  });
}

export async function studioRoutes(): Promise<Routes> {
  const folder = findStudio();
  const routes = new Map(occtRoutes());
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const route = { type: MEDIA_TYPES[posix.extname(entry.name)] ?? PLAIN_BYTES, read: () => readFile(path) };
    const address = `/${relative(folder, path).replaceAll(sep, '/')}`;
    routes.set(address, route);
    if (address === '/index.html') routes.set('/', route);
  }
  return routes;
}

/** How many folders a relative path climbs before it goes down. */
function climbOf(path: string): number {
  const steps = posix.normalize(path).split('/');
  return steps.filter((step) => step === '..').length;
}

interface Served {
  /** The file's address, from the studio's. */
  url: string;
  routes: Routes;
}

const routeTo = (file: string): Route => ({ type: PLAIN_BYTES, read: async () => (await readSource(file)).bytes });

/** It is read here first, so that a broken one is told of in the terminal. */
export async function environmentRoutes(file: string): Promise<Served> {
  await openEnvironment(file);
  const routes = new Map([[`/environment/${basename(file)}`, routeTo(file)]]);
  return { url: `environment/${encodeURIComponent(basename(file))}`, routes };
}

/** The file and the side files that reading it asks for, and the name of the chosen variant. */
export async function modelRoutes(
  file: string,
  { root, variant }: { root?: string; variant?: string | number },
): Promise<Served & { variant?: string }> {
  const asked = new Set<string>();
  const { model } = await openContents(file, { root, onSideFile: (path) => asked.add(path) });
  model.warnings.forEach(warn);

  // Deep enough that a path such as ../textures/wood.png stays among the model's addresses.
  const folder = `/file${'/in'.repeat(Math.max(0, ...[...asked].map(climbOf)))}`;
  // Read anew for each request, so that reloading the page shows a change, and with the same checks as at first.
  const { readSideFile } = await readSource(file, { root });
  const routes = new Map<string, Route>();
  for (const path of asked) routes.set(posix.join(folder, path), { type: PLAIN_BYTES, read: () => readSideFile(path) });
  routes.set(`${folder}/${basename(file)}`, routeTo(file));
  const name = variant === undefined ? undefined : model.variants?.[findVariant(model, variant)];
  return { url: `${folder.slice(1)}/${encodeURIComponent(basename(file))}`, routes, variant: name };
}
