// FBX, COLLADA and 3DS. Assimp turns them into glTF, which is put right and then read as any other.
import type { GLTF } from '@gltf-transform/core';
import { baseName } from '../../base/base-name.ts';
import { FrustaError } from '../../base/error.ts';
import type { Model } from '../../description/model.ts';
import { hasTag, viewOf } from '../binary.ts';
import { parseContainer } from '../gltf/parse-container.ts';
import { readGltf } from '../gltf/read-gltf.ts';
import { SideFiles } from '../mesh/side-files.ts';
import { asFrustaError } from '../messages.ts';
import type { ModelReader, Source } from '../source.ts';
import { decodeText, narrowText } from '../text/decode-text.ts';
import { parseDump } from './dump.ts';
import { frameClips } from './frame-clips.ts';
import { warningsOfLeftOut } from './left-out.ts';
import { markColladaClips, markFbxClips, unmarked } from './mark-clips.ts';
import { rebindSkins, sharesSkin } from './rebind-skins.ts';
import { type Job, runAssimp } from './run-assimp.ts';
import { tidyMaterial, withCutOuts } from './tidy-materials.ts';

const BUFFER = 'buffer';
/** Assimp declares others that nothing uses. */
const KEPT_EXTENSIONS = ['KHR_materials_unlit'];
const FBX_VERSION_AT = 23;
const OLDEST_FBX = 7100;

/** Looks for each image wherever it may be today, and puts it in `found` under a path that the glTF then names. */
async function findImages(json: GLTF.IGLTF, files: SideFiles, found: Map<string, Uint8Array>): Promise<void> {
  for (const [index, image] of (json.images ?? []).entries()) {
    if (image.uri === undefined) continue;
    const file = await files.read(image.uri);
    if (file) {
      const path = `${index}/${baseName(file.path)}`;
      found.set(path, file.bytes);
      image.uri = encodeURI(path);
    } else for (const texture of json.textures ?? []) if (texture.source === index) texture.source = undefined;
  }
}

/** Texture coordinates may have a third number, which glTF does not allow. */
function tidyPrimitive(primitive: GLTF.IMeshPrimitive, { accessors = [], bufferViews = [] }: GLTF.IGLTF): void {
  primitive.extensions = undefined;
  for (const [name, index] of Object.entries(primitive.attributes)) {
    const accessor = accessors[index];
    if (!name.startsWith('TEXCOORD') || accessor.type !== 'VEC3') continue;
    Object.assign(accessor, { type: 'VEC2', min: undefined, max: undefined });
    bufferViews[accessor.bufferView as number].byteStride = 3 * Float32Array.BYTES_PER_ELEMENT;
  }
}

async function readConverted(source: Job, json: GLTF.IGLTF, binary: Uint8Array): Promise<Model> {
  const files = new SideFiles(source);
  const found = new Map([[BUFFER, binary]]);
  await findImages(json, files, found);
  const hasImage = (map?: GLTF.ITextureInfo): boolean => !!map && json.textures?.[map.index].source !== undefined;
  for (const material of json.materials ?? []) tidyMaterial(material, hasImage);
  for (const animation of json.animations ?? []) animation.name &&= unmarked(animation.name);
  for (const buffer of json.buffers ?? []) buffer.uri = BUFFER;
  for (const { primitives } of json.meshes ?? []) for (const primitive of primitives) tidyPrimitive(primitive, json);
  json.extensionsUsed = json.extensionsUsed?.filter((extension) => KEPT_EXTENSIONS.includes(extension));

  const bytes = new TextEncoder().encode(JSON.stringify(json));
  const model = await readGltf({
    name: source.name,
    bytes,
    readSideFile: async (path) => found.get(path) as Uint8Array,
  });
  return withCutOuts({ ...model, warnings: [...warningsOfLeftOut(source), ...files.warnings, ...model.warnings] });
}

async function read(job: Job): Promise<Model> {
  try {
    const container = parseContainer({ name: job.name, bytes: await runAssimp(job, 'glb2') });
    const json = container.json as GLTF.IGLTF;
    const countsFrames = job.format === '3DS' && json.animations !== undefined;
    if (countsFrames) json.animations = undefined;
    const model = await readConverted(job, json, container.binary ?? new Uint8Array(0));
    if (!countsFrames && !sharesSkin(json)) return model;
    const dump = parseDump(await runAssimp(job, 'assjson'));
    return countsFrames ? { ...model, animations: frameClips(model, dump) } : rebindSkins(model, dump);
  } catch (error) {
    throw asFrustaError(error, `${job.name}: the ${job.format} reader crashed on this file`);
  }
}

const isBinaryFbx = (bytes: Uint8Array): boolean => hasTag(bytes, 0, 'Kaydara');

function fbxVersionOf({ bytes }: Source): number {
  if (isBinaryFbx(bytes) && bytes.length >= FBX_VERSION_AT + 4) return viewOf(bytes).getUint32(FBX_VERSION_AT, true);
  return Number(/FBXVersion:\s*(\d+)/.exec(decodeText(bytes.subarray(0, 4096)))?.[1]);
}

export const readFbx: ModelReader = async (source) => {
  const version = fbxVersionOf(source);
  if (version < OLDEST_FBX)
    throw new FrustaError(`${source.name}: FBX ${version / 1000} is too old: save it as FBX 2011 (7.1) or later`);
  const bytes = markFbxClips(isBinaryFbx(source.bytes) ? source.bytes : narrowText(source.bytes));
  return read({ ...source, bytes, format: 'FBX', ending: '.fbx' });
};

export const readCollada: ModelReader = async (source) => {
  // Assimp stumbles on a blank before an element's first number.
  const text = decodeText(source.bytes, source.name).replace(/>\s+(?=[-+.\d])/g, '>');
  return read({
    ...source,
    bytes: new TextEncoder().encode(markColladaClips(text)),
    format: 'COLLADA',
    ending: '.dae',
  });
};

export const read3ds: ModelReader = (source) => read({ ...source, format: '3DS', ending: '.3ds' });
