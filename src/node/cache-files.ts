// An `import` would load its streams and more.
const { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule('node:fs');

/** What V8 makes is good for one build of it only. */
export const cachePath = (stem: string): string => `${stem}-${process.version}-${process.arch}.cache`;

export function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Asked first, so that no work is spent where nothing may be written. */
export function isWritable(folder: URL | string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** V8 does not check a cache's content, so none may ever be seen half written. */
export function writeCache(path: string, content: Uint8Array): void {
  const temporary = `${path}.${process.pid}.cache`;
  try {
    writeFileSync(temporary, content, { flag: 'wx', flush: true });
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}
