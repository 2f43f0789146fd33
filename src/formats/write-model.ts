import * as v from 'valibot';
import { FrustaError } from '../base/error.ts';
import { check } from '../description/check.ts';
import type { Model } from '../description/model.ts';
import { lossesOf } from './losses.ts';
import type { ModelWriter } from './model-writer.ts';

/** A file's ending, without the dot. `xml` is the XML B-rep, and `tri` the triangle list. */
export type WritableFormat = 'obj' | 'stl' | 'glb' | 'xml' | 'tri';

/** Where the rest goes of what `writeModel` makes. */
export interface WriteOptions {
  /** What side files are named after, without an ending. [model] */
  name?: string;
  /** Given each file that belongs beside the model's: an OBJ's library and images. Without it there are none. */
  onSideFile?: (name: string, bytes: Uint8Array) => void;
  /** Told what the format cannot hold. */
  onWarning?: (message: string) => void;
}

const optionsSchema = v.partial(
  v.strictObject({ name: v.string(), onSideFile: v.function(), onWarning: v.function() }),
);

const WRITERS: Record<WritableFormat, () => Promise<ModelWriter>> = {
  obj: async () => (await import('./obj/write-obj.ts')).OBJ_WRITER,
  stl: async () => (await import('./stl/write-stl.ts')).STL_WRITER,
  glb: async () => (await import('./gltf/write-glb.ts')).GLB_WRITER,
  xml: async () => (await import('./brep-xml/write-brep-xml.ts')).BREP_XML_WRITER,
  tri: async () => (await import('./triangle-list/write-triangle-list.ts')).TRIANGLE_LIST_WRITER,
};

export const WRITABLE_FORMATS = Object.keys(WRITERS) as WritableFormat[];

/** The bytes of a file that holds `model`. Formats without a hierarchy get each mesh moved to its place. */
export async function writeModel(
  model: Model,
  format: WritableFormat,
  options: WriteOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  if (!WRITABLE_FORMATS.includes(format)) {
    throw new FrustaError(`cannot write ${JSON.stringify(format)}: the formats are ${WRITABLE_FORMATS.join(', ')}`);
  }
  const { name = 'model', onSideFile, onWarning } = check(optionsSchema, options) as WriteOptions;
  const { label, capacity, write } = await WRITERS[format]();
  const bytes = await write(model, onSideFile && { stem: name, add: onSideFile });
  const losses = onWarning ? lossesOf(model, capacity(onSideFile !== undefined)) : [];
  if (losses.length > 0) onWarning?.(`left out, as ${label} cannot hold them: ${losses.join('; ')}`);
  return bytes;
}
