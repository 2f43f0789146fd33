// Parsing and compiling the command takes longer than drawing a small model, so V8's bytecode is kept beside the
// script, as Python keeps its own. Node has this built in only from version 22. See tools/cached-chunks.ts.
import type { Script as ScriptType } from 'node:vm';

// An `import` would load their streams and more.
const { readFileSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** V8 does not check a cache's content, so none may ever be seen half written. */
function writeCache(path: string, script: ScriptType): void {
  const temporary = `${path}.${process.pid}.cache`;
  try {
    // Empty at first, so that no work is spent where nothing may be written.
    writeFileSync(temporary, '', { flag: 'wx' });
  } catch {
    return;
  }
  try {
    writeFileSync(temporary, script.createCachedData(), { flush: true });
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}

/** The value of a script. `digest` stands for its text, of which V8 compares only the length. */
export function runCached(url: URL, digest: string): unknown {
  const filename = fileURLToPath(url);
  const path = `${filename}.${digest}-${process.version}-${process.arch}.cache`;
  const cachedData = readCache(path);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  // Functions are compiled when first called, so the best time is after a picture. Flags make V8 refuse a sound cache.
  if (!cachedData || (script.cachedDataRejected && process.execArgv.length === 0))
    process.once('exit', (status) => status === 0 && process.argv[2] === 'render' && writeCache(path, script));
  return script.runInThisContext();
}
