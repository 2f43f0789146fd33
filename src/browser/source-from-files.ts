import { baseName } from '../base/base-name.ts';
import { FrustaError } from '../base/error.ts';
import { checkLimit } from '../base/limits.ts';
import { endingOf, MODEL_ENDINGS } from '../formats/endings.ts';
import { depthOf, fileAt, isHidden, resolvePath } from '../formats/file-set.ts';
import { isProgramFile } from '../formats/scene/program-file.ts';
import type { Source } from '../formats/source.ts';
import { gatherFiles } from './gather-files.ts';

/** One of the scene files and models among some files. */
export interface ChosenSource extends Source {
  /** Its own among `paths`. */
  path: string;
  /** Of all the scene files and models, the likeliest first. */
  paths: readonly string[];
  /** Another of `paths`, with the same side files. */
  choose(path: string): Promise<ChosenSource>;
}

type Files = ReadonlyMap<string, File>;

/** Enough of a JSON file to tell a scene from the other JSON that lies about in folders. */
const SNIFFED_BYTES = 2 ** 22;

/** Scene files, as they may place the models beside them, then models and then GLSL; of each, those nearest the top first. */
async function findOpenable(files: Files): Promise<string[]> {
  if (files.size === 1) return [...files.keys()];
  const shown = [...files].filter(([path]) => !isHidden(path));
  shown.sort(([a], [b]) => depthOf(a) - depthOf(b) || a.localeCompare(b, 'en'));
  const scenes: string[] = [];
  for (const [path, file] of shown) {
    if (/\.json$/i.test(path) && /"entities"\s*:/.test(await file.slice(0, SNIFFED_BYTES).text())) scenes.push(path);
  }
  const models = shown.map(([path]) => path).filter((path) => MODEL_ENDINGS.includes(endingOf(path)));
  // XML is as likely to be a description of the model as the model, and a zip may hold anything.
  const doubtOf = (path: string): number => ['.xml', '.zip'].indexOf(endingOf(path));
  const programs = shown.map(([path]) => path).filter(isProgramFile);
  const paths = [...scenes, ...models.sort((a, b) => doubtOf(a) - doubtOf(b)), ...programs];
  if (paths.length > 0) return paths;
  throw new FrustaError(`none of these ${files.size} files is a scene file or a model (${MODEL_ENDINGS.join(', ')})`);
}

/** Files that are picked one by one lose their folders, so the name alone is the last resort. */
function findSideFile(files: Files, path: string): File {
  const file = fileAt(files, path) ?? fileAt(files, baseName(path));
  if (!file) throw new FrustaError('it is not among the files that were given');
  return file;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkLimit(file.name, file.size, 'bytes');
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new FrustaError(`${file.name}: the browser could not read it`, { cause });
  }
}

/**
 * The scene file or model among some files and folders, with the rest as its side files.
 * Give it a file input's `files`, or a drop's `dataTransfer` from within the event's handler.
 */
export async function sourceFromFiles(given: DataTransfer | Iterable<File>): Promise<ChosenSource> {
  const files = await gatherFiles(given);
  if (files.size === 0) throw new FrustaError('no file was given');
  const paths = await findOpenable(files);
  const choose = async (path: string): Promise<ChosenSource> => {
    const file = files.get(path);
    if (!file) throw new FrustaError(`${path}: it is not among the files that were given`);
    const readSideFile = async (side: string): Promise<Uint8Array> =>
      bytesOf(findSideFile(files, resolvePath(path, side)));
    return { name: file.name, bytes: await bytesOf(file), readSideFile, path, paths, choose };
  };
  return choose(paths[0]);
}
