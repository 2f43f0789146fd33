import { baseName } from '../../base/base-name.ts';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { readSharedImage } from '../image/read-image.ts';
import type { Source } from '../source.ts';
import { otherReadings } from '../text/code-pages.ts';
import { quote } from '../text/quote.ts';

interface SideFile {
  path: string;
  bytes: Uint8Array;
}

/** Where a file may be today that an exporter wrote as `written`, perhaps by a path on the author's machine. */
function placesOf(written: string): string[] {
  const path = written
    .replace(/^"(.*)"$/, '$1')
    .replace(/[\\/]+/g, '/')
    .replace(/^(?:\.\/)+/, '');
  const base = baseName(path);
  const isAbsolute = /^(?:\/|[a-z]+:)/i.test(path);
  const steps = path.split('/').filter((step) => !/^\.{0,2}$|:/.test(step));
  const tails = [2, 3, 4].map((count) => steps.slice(-count).join('/') || base);
  return [isAbsolute ? base : path, base, tails[0], `textures/${base}`, ...tails];
}

/** Each path to try for a file that is named in one that lies in `folder`. Likeliest first. */
export function candidatePaths(written: string, folder = ''): string[] {
  const places = placesOf(written);
  const spellings = places.flatMap((place) => [
    place,
    place.replaceAll('%20', ' '),
    place.replace(/ #.*/, ''),
    place.replace(/\.\w+$/, (ending) => ending.toLowerCase()),
    place.replace(/\.\w+$/, (ending) => ending.toUpperCase()),
    place.toLowerCase(),
  ]);
  const inOtherCodePages = otherReadings(written).flatMap(placesOf);
  const inFolder = (path: string): string => folder + path;
  return [...new Set([...spellings.map(inFolder), places[1], ...inOtherCodePages.map(inFolder)])];
}

/** The files that a model names. One that is missing or broken is a warning, never an error. */
export class SideFiles {
  readonly warnings = new Set<string>();
  readonly #source: Source;
  readonly #images = new Map<string, Image | undefined>();

  constructor(source: Source) {
    this.#source = source;
  }

  /** The first of these paths that can be read, or else why the very first cannot. */
  async find(paths: readonly string[]): Promise<{ file?: SideFile; reason?: string }> {
    const { readSideFile } = this.#source;
    if (!readSideFile) return { reason: 'no side files were given' };
    let reason: string | undefined;
    for (const path of paths) {
      try {
        return { file: { path, bytes: await readSideFile(path) } };
      } catch (error) {
        if (!(error instanceof FrustaError)) throw error;
        reason ??= error.message;
      }
    }
    return { reason };
  }

  /** Tries each place where the file may be. */
  async read(written: string, folder = ''): Promise<SideFile | undefined> {
    const { file, reason } = await this.find(candidatePaths(written, folder));
    if (!file) this.warn(`${quote(written)} is left out: ${reason}`);
    return file;
  }

  /** Each image is decoded once, however many materials name it. */
  async image(written: string, folder = ''): Promise<Image | undefined> {
    const key = folder + written;
    if (!this.#images.has(key)) this.#images.set(key, await this.#decode(written, folder));
    return this.#images.get(key);
  }

  warn(cause: string): void {
    this.warnings.add(`${this.#source.name}: ${cause}`.replace(/\p{Cc}/gu, '?'));
  }

  async #decode(written: string, folder: string): Promise<Image | undefined> {
    const file = await this.read(written, folder);
    if (!file) return undefined;
    try {
      return await readSharedImage({ name: file.path, bytes: file.bytes });
    } catch (error) {
      if (!(error instanceof FrustaError)) throw error;
      this.warn(`a texture is left out: ${error.message}`);
      return undefined;
    }
  }
}
