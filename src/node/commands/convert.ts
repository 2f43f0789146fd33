import { FrustaError } from '../../base/error.ts';
import { WRITABLE_FORMATS } from '../../formats/write-model.ts';
import { Ledger } from '../files/ledger.ts';
import { openContents } from '../files/open-contents.ts';
import { saveModel } from '../files/save.ts';
import { option, parseCommand } from '../options/parse-command.ts';
import { pathEndingIn } from '../options/parsers.ts';
import { ROOT_OPTION } from '../options/root-option.ts';
import { blame, warn } from '../terminal.ts';

const ENDINGS = WRITABLE_FORMATS.map((format) => `.${format}`);

const COMMAND = {
  name: 'convert',
  usage: 'FILE --out PATH [options]',
  summary: 'Saves a model, or the meshes of a scene file, in another format.',
  options: {
    out: option('PATH', `Its ending chooses the format: ${ENDINGS.join(', ')}`, pathEndingIn(ENDINGS)),
    ...ROOT_OPTION,
  },
};

export async function convert(args: string[]): Promise<void> {
  const call = parseCommand(COMMAND, args);
  if (!call) return;
  const [file] = call.files;
  const { out, root } = call.options;
  if (out === undefined) throw new FrustaError('expected --out PATH: see "frusta convert --help"');
  const ledger = new Ledger([file]);
  try {
    const { kind, model } = await openContents(file, { root, onSideFile: (_, path) => ledger.addInput(path) });
    model.warnings.forEach(warn);
    if (!model.nodes.some(({ mesh }) => mesh)) throw new FrustaError('there is no mesh to save');
    ledger.claim(file, [out]);
    // No model format has a scene's kinds of camera and light.
    const nodes = kind === 'scene' ? model.nodes.map(({ camera, light, ...node }) => node) : model.nodes;
    await saveModel(out, { ...model, nodes });
  } catch (error) {
    throw blame(file, error);
  }
}
