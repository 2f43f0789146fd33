// Open CASCADE is under the LGPL, so it is never bundled: Node takes it from where it was installed, and a page from
// a folder on its own site. Bundlers are kept from seeing its name, or they would fail wherever it is missing.
import { FrustaError } from '../../base/error.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { freshInstance, type Loader } from '../fresh-instance.ts';

export interface OcctMesh {
  name: string;
  /** In linear light. */
  color?: Vec3;
  /** Each face has a run of triangles, and vertices of its own. */
  brep_faces: { first: number; last: number; color: Vec3 | null }[];
  attributes: { position: { array: number[] }; normal?: { array: number[] } };
  index: { array: number[] };
}

export interface OcctNode {
  name: string;
  meshes: number[];
  children: OcctNode[];
}

interface Occt {
  ReadFile(
    format: string,
    bytes: Uint8Array,
    options: object,
  ): { success: boolean; root: OcctNode; meshes: OcctMesh[] };
}

interface Library {
  load: Loader;
  module: WebAssembly.Module;
}

const PACKAGE = 'occt-import-js';
const INSTALL = `npm install ${PACKAGE}`;

/** Nothing for a file that is missing, which many hosts answer with their front page. */
async function download(url: URL): Promise<Response | undefined> {
  // biome-ignore lint/style/noRestrictedGlobals: this loads the reader's own code, as `import` does for the others.
  const response = await fetch(url).catch(() => undefined);
  return response?.ok && !response.headers.get('content-type')?.startsWith('text/html') ? response : undefined;
}

/** Its script is no module, and evaluates text itself, so nothing is gained by loading it in any other way. */
function evaluate(script: string): Loader {
  try {
    return new Function(`${script}\nreturn occtimportjs;`)();
  } catch (cause) {
    if (!(cause instanceof EvalError)) throw cause;
    throw new FrustaError(`${PACKAGE}, which needs 'unsafe-eval' in this page's content security policy`, { cause });
  }
}

async function loadFromSite(): Promise<Library> {
  const base = globalThis.document?.baseURI ?? location.href;
  for (const folder of [`./${PACKAGE}/`, `/${PACKAGE}/`]) {
    const script = await download(new URL(`${folder}${PACKAGE}.js`, base));
    const wasm = script && (await download(new URL(`${folder}${PACKAGE}.wasm`, base)));
    if (!script || !wasm) continue;
    return { load: evaluate(await script.text()), module: await WebAssembly.compile(await wasm.arrayBuffer()) };
  }
  throw new FrustaError(
    `${PACKAGE} beside the page: run "${INSTALL} && cp -r node_modules/${PACKAGE}/dist public/${PACKAGE}"`,
  );
}

const importUnseen = <Module>(name: string): Promise<Module> =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ name);

async function loadInstalled(): Promise<Library> {
  const { default: load } = await importUnseen<{ default: Loader }>(PACKAGE);
  const node = await importUnseen<{ createRequire(from: string): { resolve(name: string): string } }>('node:module');
  const files = await importUnseen<{ readFileSync(path: string): BufferSource }>('node:fs');
  const path = node.createRequire(import.meta.url).resolve(`${PACKAGE}/dist/${PACKAGE}.wasm`);
  return { load, module: await WebAssembly.compile(files.readFileSync(path)) };
}

async function loadLibrary(): Promise<Library> {
  try {
    return await loadInstalled();
  } catch (cause) {
    if ('location' in globalThis) return loadFromSite();
    throw new FrustaError(`${PACKAGE}: run "${INSTALL}"`, { cause });
  }
}

let library: Library | undefined;

/** `purpose` begins the error that says what is missing. */
export async function startOcct(purpose: string): Promise<Occt> {
  library ??= await loadLibrary().catch((cause) => {
    throw new FrustaError(`${purpose} needs ${cause.message}`, { cause });
  });
  return freshInstance(library.load, library.module);
}
