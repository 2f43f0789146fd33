// Parsing and compiling the command takes longer than drawing a small model, and so does Node's loader of modules. So
// its chunks are scripts (see tools/cached-chunks.ts), and V8's bytecode is kept beside each, as Python keeps its own.
import type { Script as ScriptType } from 'node:vm';
import { cachePath, isWritable, readCache, writeCache } from './cache-files.ts';

// An `import` would load their streams and more.
const { readFileSync } = process.getBuiltinModule('node:fs');
const { dirname } = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

/** A chunk's last characters stand for all of its text, of which V8 compares only the length. */
const DIGEST_LENGTH = 12;

/** The exports of chunks and of libraries. */
const loaded = new Map<string, unknown>();
/** By the path of the cache that each lacks. */
const unsaved = new Map<string, ScriptType>();

function compile(filename: string): ScriptType {
  const text = readFileSync(filename, 'latin1');
  const path = cachePath(`${filename}.${text.slice(-DIGEST_LENGTH)}`);
  const cachedData = readCache(path);
  const script = new Script(text, { filename, cachedData });
  // Functions are compiled when first called, so the best time is after a picture. Flags make V8 refuse a sound cache.
  if (!cachedData || (script.cachedDataRejected && process.execArgv.length === 0)) unsaved.set(path, script);
  return script;
}

process.once('exit', (status) => {
  if (status !== 0 || process.argv[2] !== 'render') return;
  for (const [path, script] of unsaved) if (isWritable(dirname(path))) writeCache(path, script.createCachedData());
});

/** Runs a chunk, once, and gives its exports. */
export function requireChunk(url: URL): unknown {
  if (loaded.has(url.href)) return loaded.get(url.href);
  const locate = (name: string): string => (name.startsWith('.') ? new URL(name, url).href : name);
  const require = (name: string): unknown =>
    name.startsWith('./')
      ? requireChunk(new URL(name, url))
      : (process.getBuiltinModule(name) ?? loaded.get(locate(name)));
  const importModule = (name: string): Promise<{ default?: unknown }> => import(locate(name));
  async function preload(name: string): Promise<void> {
    const module = await importModule(name);
    // A chunk takes whatever it requires for a default export.
    loaded.set(locate(name), module.default ?? module);
  }
  const exports = {};
  loaded.set(url.href, exports);
  compile(fileURLToPath(url)).runInThisContext()(exports, require, importModule, preload, url.href);
  return exports;
}
