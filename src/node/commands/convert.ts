import { FrustaError } from '../../base/error.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import { findGltf } from '../../formats/gltf/find-gltf.ts';
import { repackGlb, unreadParts } from '../../formats/gltf/repack-glb.ts';
import { asStated } from '../../formats/mend/mend-model.ts';
import type { Source } from '../../formats/source.ts';
import { WRITABLE_FORMATS } from '../../formats/write-model.ts';
import { faceCount } from '../../geometry/brep.ts';
import { Ledger } from '../files/ledger.ts';
import { openContents } from '../files/open-contents.ts';
import { type ReadOptions, readSource } from '../files/read-source.ts';
import { modelFiles } from '../files/save.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { option, parseCommand } from '../options/parse-command.ts';
import { pathEndingIn } from '../options/parsers.ts';
import { ROOT_OPTION } from '../options/root-option.ts';
import { blame, warn } from '../terminal.ts';

const ENDINGS = WRITABLE_FORMATS.map((format) => `.${format}`);
const MOST_NAMES = 10;

const COMMAND = {
  name: 'convert',
  usage: 'FILE --out PATH [options]',
  summary: 'Saves a model, or the meshes of a scene file, in another format.',
  options: {
    out: option('PATH', `Its ending chooses the format: ${ENDINGS.join(', ')}`, pathEndingIn(ENDINGS)),
    ...ROOT_OPTION,
  },
};

/** What a scene's entities have that a model's nodes have too. */
const NODE_FIELDS = ['name', 'parent', 'transform', 'steps', 'mesh', 'material', 'model', 'variant', 'camera', 'light'];

async function partsBeyondNodes(source: Source): Promise<string[]> {
  const { settings, entities } = await (await import('../../formats/scene/read-scene.ts')).readScene(source);
  const fields = new Set(entities.flatMap(Object.keys).filter((field) => ![...NODE_FIELDS, 'visible'].includes(field)));
  const parts = {
    'its settings': Object.keys(settings).length > 0,
    'its invisible entities': entities.some(({ visible }) => visible === false),
    "its models' animation clips": entities.some(({ model }) => (model as Model | undefined)?.animations.length),
    "its models' other variants": entities.some(({ model }) => (model as Model | undefined)?.variants?.length),
    [`its entities' ${[...fields].join(', ')}`]: fields.size > 0,
  };
  return Object.keys(parts).filter((name) => parts[name]);
}

/** As where a slicer's brush has crossed triangles. */
const isDrawnInPieces = ({ mesh, stated }: ModelNode): boolean =>
  mesh !== undefined && stated?.mesh !== undefined && faceCount(mesh) > faceCount(stated.mesh);

/** Side files take a number if their plain names are those of inputs. */
async function claimFiles(ledger: Ledger, file: string, out: string, model: Model): ReturnType<typeof modelFiles> {
  ledger.claim(file, [out]);
  for (let number = 1; ; number++) {
    const made = await modelFiles(out, model, number > 1 ? `_${number}` : '');
    try {
      ledger.claim(file, [...made.files.keys()].slice(0, -1));
      return made;
    } catch (error) {
      if (number === MOST_NAMES) throw error;
    }
  }
}

async function convertFile(file: string, out: string, root?: string): Promise<void> {
  const ledger = new Ledger([file]);
  const options: ReadOptions = { root, onSideFile: (_, path) => ledger.addInput(path) };
  const { kind, model } = await openContents(file, options);
  const source = await readSource(file, options);
  const { gltf, warnings: ofArchive } = await findGltf(source);
  if (kind === 'model' && gltf && /\.glb$/i.test(out)) {
    // What is not drawn is kept all the same, so the model's warnings do not apply.
    ofArchive.forEach(warn);
    const bytes = await repackGlb(gltf, warn);
    ledger.claim(file, [out]);
    return writeAtomically(out, bytes);
  }

  for (const warning of model.warnings)
    warn(warning.replace(/ is (?:not drawn|ignored)$/, ' is left out').replace(/ are drawn as/, ' are saved as'));
  if (!model.nodes.some(({ mesh }) => mesh)) throw new FrustaError('there is no mesh to save');
  const unread = kind === 'scene' ? await partsBeyondNodes(source) : gltf ? unreadParts(gltf) : [];
  if (model.nodes.some(isDrawnInPieces)) unread.push('paint that covers only a part of a triangle');
  const { files, warnings } = await claimFiles(ledger, file, out, asStated(model));
  for (const [path, bytes] of files) await writeAtomically(path, bytes);
  if (unread.length > 0) warn(`${file}: left out: ${unread.join('; ')}`);
  warnings.forEach(warn);
}

export async function convert(args: string[]): Promise<void> {
  const call = parseCommand(COMMAND, args);
  if (!call) return;
  const [file] = call.files;
  const { out, root } = call.options;
  if (out === undefined) throw new FrustaError('expected --out PATH: see "frusta convert --help"');
  await convertFile(file, out, root).catch((error) => Promise.reject(blame(file, error)));
}
