// `writeScene` saves a model or a sound as the path by which a scene file named it, and the lab has no folder to save
// into. So each is replaced by one that came from a `data:` URL, or from no file at all.
import type { Model, Source } from 'frusta';
import { readScene } from 'frusta/formats';
import type { Entry, LabDocument } from './document.ts';
import { writeDocument } from './write-document.ts';

type ReadFile = NonNullable<Source['readSideFile']>;
type Resource = { uri?: string };

interface Gltf {
  json: { buffers?: Resource[]; images?: Resource[] };
  /** A GLB's own buffer. */
  binary?: Uint8Array;
}

const [GLB_HEADER, CHUNK_HEADER] = [12, 8];

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const encodeJson = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value));
const isDataUrl = (path: string): boolean => /^data:/i.test(path);

const toDataUrl = (bytes: Uint8Array): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });

const fromDataUrl = (url: string): Uint8Array =>
  Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (character) => character.charCodeAt(0));

/** Throws if it is not glTF. */
function parseGltf(bytes: Uint8Array): Gltf {
  if (decode(bytes.subarray(0, 4)) !== 'glTF') return { json: JSON.parse(decode(bytes)) };
  const start = GLB_HEADER + CHUNK_HEADER;
  const end = start + new DataView(bytes.buffer, bytes.byteOffset).getUint32(GLB_HEADER, true);
  return { json: JSON.parse(decode(bytes.subarray(start, end))), binary: bytes.subarray(end + CHUNK_HEADER) };
}

/** A glTF with its buffers and images inside it. One that cannot be read keeps its path, and so its warning. */
async function packGltf(bytes: Uint8Array, read: ReadFile): Promise<Uint8Array> {
  const { json, binary } = parseGltf(bytes);
  const { buffers = [], images = [] } = json;
  const outside = [...buffers, ...images].filter(({ uri }) => uri && !isDataUrl(uri)) as Required<Resource>[];
  if (outside.length === 0) return bytes;
  for (const resource of outside) {
    const path = resource.uri.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
    resource.uri = await read(path).then(toDataUrl, () => resource.uri);
  }
  if (binary?.length && buffers[0]) buffers[0].uri ??= await toDataUrl(binary);
  return encodeJson(json);
}

/**
 * The model as one file, if that reads as well as the original did. Otherwise, as with an OBJ and its MTL, a copy:
 * `writeScene` has never seen that, and saves it node by node.
 */
async function embedModel(model: Model, path: string, read: ReadFile): Promise<Model> {
  const folder = isDataUrl(path) ? '' : path.replace(/[^/\\]*$/, '');
  const bytes = isDataUrl(path) ? fromDataUrl(path) : await read(path);
  const packed = await packGltf(bytes, (side) => read(folder + side)).catch(() => bytes);
  const file = { version: 1, entities: [{ model: await toDataUrl(packed) }] };
  const alone = await readScene({ name: path, bytes: encodeJson(file) }).catch(() => undefined);
  return alone?.warnings.length === model.warnings.length ? (alone.entities[0].model as Model) : { ...model };
}

/** What the scene file called it. Asking `writeScene` spares decoding that file again, in whatever encoding it has. */
async function pathOf(model: Model): Promise<string | undefined> {
  const text = await writeDocument({ name: '', settings: {}, entities: [{ model }], warnings: [] }, () => undefined);
  return JSON.parse(text).entities[0].model;
}

/** Written and read again, so that `children` become entries of their own, and with its fonts put in on the way. */
async function flatten(document: LabDocument, read: ReadFile): Promise<LabDocument> {
  if (!document.entities.some(({ children, text }) => children || typeof text === 'object')) return document;
  const { name, warnings } = document;
  const file = JSON.parse(await writeDocument(document, () => undefined));
  for (const { text } of file.entities)
    if (text?.font && !isDataUrl(text.font)) text.font = await toDataUrl(await read(text.font));
  return { ...(await readScene({ name, bytes: encodeJson(file), readSideFile: read })), warnings } as LabDocument;
}

/** The same document, made to depend on no other file. */
export async function embedSideFiles(opened: LabDocument, readSideFile: ReadFile): Promise<LabDocument> {
  const read: ReadFile = (path) => readSideFile(path.replaceAll('\\', '/'));
  const document = await flatten(opened, read);
  const models = new Map<Model, Model>();
  const clips = new Map<Uint8Array, Uint8Array>();
  const entities: Entry[] = [];
  for (const entry of document.entities) {
    const { model, sound } = entry;
    const embedded = { ...entry };
    if (model) {
      const path = !models.has(model) && (await pathOf(model));
      if (path) models.set(model, await embedModel(model, path, read));
      embedded.model = models.get(model) ?? model;
    }
    if (sound?.clip instanceof Uint8Array) {
      const clip = clips.get(sound.clip) ?? sound.clip.slice();
      clips.set(sound.clip, clip);
      embedded.sound = { ...sound, clip };
    }
    entities.push(embedded);
  }
  return { ...document, entities };
}
