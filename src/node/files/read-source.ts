import { existsSync } from 'node:fs';
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import type { Source } from '../../formats/source.ts';
import { fileError } from './file-error.ts';

/** The rules for side files: the materials, textures, buffers and models that a file names. */
export interface ReadOptions {
  /** A folder from under which side files may be read, besides the file's own. */
  root?: string;
  /** @internal Told of each side file that is read: the path that was asked for, and where it really lies. */
  onSideFile?: (asked: string, realPath: string) => void;
}

type FileSource = Source & Required<Pick<Source, 'readSideFile'>>;

const URL_SCHEME = /^[a-z][a-z\d+.-]+:\/\//i;

export function isUnder(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

function refuseUrl(path: string): void {
  if (URL_SCHEME.test(path)) throw new FrustaError(`${path}: this is a URL, and none is fetched`);
}

/** Only a plain file is read: a pipe or a device might never end. */
async function readBytes(name: string, path: string): Promise<Uint8Array> {
  const stats = await stat(path);
  if (!stats.isFile()) {
    throw new FrustaError(`${name}: this is ${stats.isDirectory() ? 'a folder' : 'a device or a pipe'}, not a file`);
  }
  checkLimit(name, stats.size, 'bytes');
  // Not a Buffer, whose `slice` does not copy.
  const { buffer, byteOffset, length } = await readFile(path);
  return new Uint8Array(buffer, byteOffset, length);
}

/** The path as the disk spells it: files made on Windows and macOS name others in any case, and in either form of accent. */
async function respell(path: string): Promise<string> {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = await respell(dirname(path));
  const fold = (name: string): string => name.normalize().toLowerCase();
  const wanted = basename(path);
  const names = (await readdir(folder)).filter((name) => fold(name) === fold(wanted)).sort();
  return join(folder, names.includes(wanted) ? wanted : (names[0] ?? wanted));
}

/** The real paths of the folders that a file's side files may lie under, its own first. */
export async function sideFolders(path: string, root?: string): Promise<string[]> {
  const folders = root === undefined ? [dirname(path)] : [dirname(path), root];
  return Promise.all(
    folders.map((folder) => realpath(folder).catch((error) => Promise.reject(fileError(folder, error)))),
  );
}

/** Reads a file for the readers of `frusta/formats`. Its side files come from under its folder or `root`, and nowhere else. */
export async function readSource(path: string, options: ReadOptions = {}): Promise<FileSource> {
  const { root, onSideFile } = options;
  refuseUrl(path);
  const bytes = await readBytes(path, path).catch((error) => Promise.reject(fileError(path, error)));
  const folders = await sideFolders(path, root);

  async function readSideFile(asked: string): Promise<Uint8Array> {
    const confined = (place: string): string => {
      if (folders.some((folder) => isUnder(folder, place))) return place;
      throw new FrustaError(`${asked}: it lies outside the model's folder; name a root (--root) that holds it`);
    };
    try {
      refuseUrl(asked);
      // Checked as written, before the disk is asked, and again once its links are followed.
      const realPath = confined(await realpath(await respell(confined(resolve(folders[0], asked)))));
      const content = await readBytes(asked, realPath);
      onSideFile?.(asked, realPath);
      return content;
    } catch (error) {
      throw fileError(asked, error);
    }
  }

  return { name: path, bytes, readSideFile };
}
