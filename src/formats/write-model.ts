import { FrustaError } from '../base/error.ts';
import type { Model } from '../description/model.ts';

/** A file's ending, without the dot. `xml` is the XML B-rep, and `tri` the triangle list. */
export type WritableFormat = 'obj' | 'stl' | 'glb' | 'xml' | 'tri';

type Writer = (model: Model) => Uint8Array<ArrayBuffer> | Promise<Uint8Array<ArrayBuffer>>;

const WRITERS: Record<WritableFormat, () => Promise<Writer>> = {
  obj: async () => (await import('./obj/write-obj.ts')).writeObj,
  stl: async () => (await import('./stl/write-stl.ts')).writeStl,
  glb: async () => (await import('./gltf/write-glb.ts')).writeGlb,
  xml: async () => (await import('./brep-xml/write-brep-xml.ts')).writeBrepXml,
  tri: async () => (await import('./triangle-list/write-triangle-list.ts')).writeTriangleList,
};

export const WRITABLE_FORMATS = Object.keys(WRITERS) as WritableFormat[];

/** The bytes of a file that holds `model`. Formats without a hierarchy get each mesh moved to its place. */
export async function writeModel(model: Model, format: WritableFormat): Promise<Uint8Array<ArrayBuffer>> {
  if (!WRITABLE_FORMATS.includes(format)) {
    throw new FrustaError(`cannot write ${JSON.stringify(format)}: the formats are ${WRITABLE_FORMATS.join(', ')}`);
  }
  const write = await WRITERS[format]();
  return write(model);
}
