import type { Source, Vec3 } from 'frusta';
import { measureModel, readModel, readScene } from 'frusta/formats';
import { bounds, vec3 } from 'frusta/math';
import type { Entry, LabDocument } from './document.ts';
import { embedSideFiles } from './embed-side-files.ts';

/** A loaded body is scaled until its longest side is this long. */
const BODY_SIZE = 1.8;

/** A scene file as a document that depends on no other file. */
export async function readDocument(source: Source): Promise<LabDocument> {
  const { readSideFile } = source;
  if (!readSideFile) return (await readScene(source)) as LabDocument;
  let hasSideFiles = false;
  const noting = (path: string): Promise<Uint8Array> => {
    hasSideFiles = true;
    return readSideFile(path);
  };
  const document = (await readScene({ ...source, readSideFile: noting })) as LabDocument;
  return hasSideFiles ? embedSideFiles(document, readSideFile) : document;
}

/** A model file as one body around the origin, at rest, with an entry for each part so that its material can be edited. */
export async function readBody(source: Source): Promise<{ entries: Entry[]; size: Vec3; warnings: readonly string[] }> {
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
  };
  const [{ transform, mesh, material } = {} as Entry] = nodes;
  const isSimple = nodes.length === 1 && !transform;
  const parts = nodes.map((node) => ({ ...node, parent: (node.parent ?? -1) + 1 }));
  const entries = isSimple ? [{ ...root, mesh, material }] : [root, ...parts];
  return { entries, size: vec3.scale(bounds.size(box), scale), warnings: model.warnings };
}
