import { baseName } from '../../base/base-name.ts';
import { FrustaError } from '../../base/error.ts';
import type { Model } from '../../description/model.ts';
import { ENDINGS, endingOf, MODEL_ENDINGS } from '../endings.ts';
import { depthOf, fileAt, folded, isHidden, resolvePath } from '../file-set.ts';
import { oneLine } from '../messages.ts';
import type { ModelReader, Source } from '../source.ts';
import { otherReadings } from '../text/code-pages.ts';
import { type Archive, openZip } from './open-zip.ts';

/** A download often has one model in several formats. Those that keep most come first, and the doubtful last. */
const PREFERENCE: readonly string[] = (
  [
    'gltf',
    'threeMf',
    'fbx',
    'collada',
    'obj',
    'step',
    'iges',
    'threeDs',
    'ply',
    'stl',
    'off',
    'triangleList',
    'zip',
    'brepXml',
  ] as const
).flatMap((format) => ENDINGS[format]);

/** A 3MF file, in a zip, in a zip. An archive can be made to hold itself. */
const DEEPEST = 3;
const depths = new WeakMap<Source, number>();

const rankOf = (path: string): number => PREFERENCE.indexOf(endingOf(path));

function modelsIn(archive: Archive): string[] {
  const paths = [...archive.keys()].filter((path) => rankOf(path) >= 0 && !isHidden(path)).sort();
  return paths.sort((a, b) => rankOf(a) - rankOf(b) || depthOf(a) - depthOf(b));
}

/** Download sites move textures to a folder of their own, and Windows packs names in a legacy code page. */
function namesakeOf(archive: Archive, path: string): (() => Uint8Array) | undefined {
  const wanted = folded(baseName(path));
  const isNamesake = (name: string): boolean =>
    [name, ...otherReadings(name)].some((reading) => folded(reading) === wanted);
  const namesakes = [...archive].filter(([other]) => isNamesake(baseName(other)));
  return namesakes.sort(([a], [b]) => depthOf(a) - depthOf(b))[0]?.[1];
}

/** Reads a 3MF package, or else the likeliest model of a zip, whose side files are the archive's other files. */
export async function readArchive(source: Source, readInner: ModelReader): Promise<Model> {
  const { name, onProgress } = source;
  const depth = depths.get(source) ?? 1;
  if (depth > DEEPEST)
    throw new FrustaError(`${name}: archives inside archives are over the limit of ${DEEPEST} levels`);
  const archive = openZip(source);
  if (
    ([...archive.keys()].some((path) => endingOf(path) === '.model') && archive.has('[Content_Types].xml')) ||
    endingOf(name) === '.3mf'
  )
    return (await import('../3mf/read-3mf.ts')).read3mf(source, archive);

  const [path, ...others] = modelsIn(archive);
  if (!path) throw new FrustaError(`${name}: the archive holds no model (${MODEL_ENDINGS.join(', ')})`);
  const inner: Source = {
    name: `${name}: ${oneLine(path)}`,
    bytes: (archive.get(path) as () => Uint8Array)(),
    onProgress,
    async readSideFile(side) {
      const unpack = fileAt(archive, resolvePath(path, side)) ?? namesakeOf(archive, side);
      if (unpack) return unpack();
      // Some sites pack the author's own zip beside its textures. The outermost archive is as far as this goes.
      if (depth > 1 && source.readSideFile) return source.readSideFile(side);
      throw new FrustaError('it is not in the archive');
    },
  };
  depths.set(inner, depth + 1);
  const model = await readInner(inner);
  const rivals = others.filter((other) => endingOf(other) !== '.xml');
  if (rivals.length === 0) return model;
  const warning = `${name}: ${oneLine(path)} is read, and not ${oneLine(rivals.join(', '))}`;
  return { ...model, warnings: [warning, ...model.warnings] };
}
