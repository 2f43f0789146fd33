import type { Model, Source } from 'frusta';
import { measureModel, readModel, readScene } from 'frusta/formats';
import { bounds, vec3 } from 'frusta/math';
import type { Entry, LabDocument } from './document.ts';

/** A loaded body is scaled until its longest side is this long. */
const BODY_SIZE = 1.8;

const toDataUrl = (bytes: Uint8Array): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });

/**
 * A model that will be saved inside the scene file, and not as a path: whole if it needs no side file, and otherwise
 * node by node, which is what becomes of one that `writeScene` has never seen.
 */
async function embedded(model: Model, path: string, { readSideFile }: Source): Promise<Model> {
  if (path.startsWith('data:') || !readSideFile) return model;
  const file = { version: 1, entities: [{ model: await toDataUrl(await readSideFile(path.replaceAll('\\', '/'))) }] };
  const bytes = new TextEncoder().encode(JSON.stringify(file));
  const alone = await readScene({ name: path, bytes }).catch(() => undefined);
  return alone?.warnings.length === model.warnings.length ? (alone.entities[0].model as Model) : { ...model };
}

/** A scene file as a document that depends on no other file. */
export async function readDocument(source: Source): Promise<LabDocument> {
  const document = (await readScene(source)) as LabDocument;
  if (!document.entities.some(({ model }) => model)) return document;
  const written: { model: string }[] = JSON.parse(new TextDecoder().decode(source.bytes)).entities;
  const models = new Map<Model, Model>();
  for (const [place, { model }] of document.entities.entries()) {
    if (model && !models.has(model)) models.set(model, await embedded(model, written[place].model, source));
  }
  const entities = document.entities.map((entry) =>
    entry.model ? { ...entry, model: models.get(entry.model) } : entry,
  );
  return { ...document, entities };
}

/** A model file as one body around the origin, at rest, with an entry for each part so that its material can be edited. */
export async function readBody(source: Source): Promise<{ entries: Entry[]; warnings: readonly string[] }> {
  const model = await readModel(source);
  const nodes = model.nodes.map(({ name, parent, transform, mesh, material }) => ({
    name,
    parent,
    transform,
    mesh,
    material,
  }));
  const box = measureModel({ nodes }).bounds;
  const scale = BODY_SIZE / (Math.max(...bounds.size(box)) || BODY_SIZE);
  const root: Entry = {
    name: source.name.replace(/\.\w+$/, ''),
    transform: { position: vec3.scale(bounds.center(box), -scale), scale },
    steps: { model: [{ translate: [0, 1.2, 0] }] },
  };
  const [{ transform, mesh, material } = {} as Entry] = nodes;
  const isSimple = nodes.length === 1 && !transform;
  const parts = nodes.map((node) => ({ ...node, parent: (node.parent ?? -1) + 1 }));
  return { entries: isSimple ? [{ ...root, mesh, material }] : [root, ...parts], warnings: model.warnings };
}
