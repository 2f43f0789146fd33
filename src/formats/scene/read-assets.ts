// The things that an entity of a scene file names, other than its looks. Each is made once.
import { type Path, under } from '../../description/check.ts';
import type { Model } from '../../description/model.ts';
import { origins } from '../../description/origins.ts';
import { buildShape, prepareShape, type ShapeDescription } from '../../description/shape.ts';
import type { Brep } from '../../geometry/brep.ts';
import { type Font, readFont } from '../../geometry/solids/font.ts';
import { readModel } from '../read-model.ts';
import { named, type References } from './references.ts';

export function meshAt(references: References, reference: string | ShapeDescription, at: Path): Promise<Brep> {
  const [shape, path] = references.lookUp('meshes', reference, at);
  return references.once(shape, async () => {
    try {
      await prepareShape(shape);
      const brep = buildShape(shape);
      if (shape.shape) origins.shapes.set(brep, shape);
      return named(brep, reference);
    } catch (error) {
      throw under(path, error);
    }
  });
}

export function modelAt(references: References, file: string, path: Path): Promise<Model> {
  return references.once(`model ${file}`, async () => {
    try {
      const model = await readModel(await references.open(file, 'model'));
      origins.paths.set(model, file);
      references.warnings.push(...model.warnings);
      return model;
    } catch (error) {
      throw under(path, error);
    }
  });
}

export function clipAt(references: References, file: string, path: Path): Promise<Uint8Array | undefined> {
  return references.once(`sound ${file}`, async () => {
    const bytes = await references.orWarn(path, () => references.read(file));
    if (bytes) origins.paths.set(bytes, file);
    return bytes;
  });
}

export function fontAt(references: References, file: string, path: Path): Promise<Font | undefined> {
  return references.once(`font ${file}`, async () => {
    const font = await references.orWarn(path, async () => readFont(await references.open(file, 'font')));
    if (font) origins.paths.set(font, file);
    return font;
  });
}
