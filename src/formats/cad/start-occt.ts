// Open CASCADE is under the LGPL, so it is never bundled: Node takes it from where it was installed, and a page from
// a folder on its own site. Bundlers are kept from seeing its name, or they would fail wherever it is missing.
import { FrustaError } from '../../base/error.ts';
import type { Vec3 } from '../../math/vec3.ts';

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

type Start = (options: object) => Promise<Occt>;

const PACKAGE = 'occt-import-js';
const INSTALL = `npm install ${PACKAGE}`;

/** Nothing for a file that is missing, which many hosts answer with their front page. */
async function download(url: URL): Promise<Response | undefined> {
  // biome-ignore lint/style/noRestrictedGlobals: this loads the reader's own code, as `import` does for the others.
  const response = await fetch(url).catch(() => undefined);
  return response?.ok && !response.headers.get('content-type')?.startsWith('text/html') ? response : undefined;
}

/** Its script is no module, and evaluates text itself, so nothing is gained by loading it in any other way. */
function evaluate(script: string): Start {
  try {
    return new Function(`${script}\nreturn occtimportjs;`)();
  } catch (cause) {
    if (!(cause instanceof EvalError)) throw cause;
    throw new FrustaError(`${PACKAGE}, which needs 'unsafe-eval' in this page's content security policy`, { cause });
  }
}

async function loadFromSite(): Promise<Start> {
  const base = globalThis.document?.baseURI ?? location.href;
  for (const folder of [`./${PACKAGE}/`, `/${PACKAGE}/`]) {
    const script = await download(new URL(`${folder}${PACKAGE}.js`, base));
    const wasm = script && (await download(new URL(`${folder}${PACKAGE}.wasm`, base)));
    if (!script || !wasm) continue;
    const [start, wasmBinary] = [evaluate(await script.text()), await wasm.arrayBuffer()];
    return (options) => start({ ...options, wasmBinary });
  }
  throw new FrustaError(
    `${PACKAGE} beside the page: run "${INSTALL} && cp -r node_modules/${PACKAGE}/dist public/${PACKAGE}"`,
  );
}

async function load(name: string): Promise<Start> {
  try {
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)).default;
  } catch (cause) {
    if ('location' in globalThis) return loadFromSite();
    throw new FrustaError(`${PACKAGE}: run "${INSTALL}"`, { cause });
  }
}

let loaded: Start | undefined;

/**
 * A new instance each time, so a crash spoils no later file, and the memory that a large file took goes with it.
 * `purpose` begins the error that says what is missing.
 */
export async function startOcct(purpose: string): Promise<Occt> {
  loaded ??= await load(PACKAGE).catch((cause) => {
    throw new FrustaError(`${purpose} needs ${cause.message}`, { cause });
  });
  return loaded({ print() {}, printErr() {} });
}
