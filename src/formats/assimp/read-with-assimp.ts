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
import { decodeText } from '../text/decode-text.ts';
import { rebindSkins, sharesSkin } from './rebind-skins.ts';
import { runAssimp } from './run-assimp.ts';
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

async function readConverted(source: Source, ending: string, glb: Uint8Array): Promise<Model> {
  const { name } = source;
  const { json, binary = new Uint8Array(0) } = parseContainer({ name, bytes: glb }) as {
    json: GLTF.IGLTF;
    binary?: Uint8Array;
  };
  const files = new SideFiles(source);
  const found = new Map([[BUFFER, binary]]);
  await findImages(json, files, found);
  const hasImage = (map?: GLTF.ITextureInfo): boolean => !!map && json.textures?.[map.index].source !== undefined;
  for (const material of json.materials ?? []) tidyMaterial(material, hasImage);
  for (const buffer of json.buffers ?? []) buffer.uri = BUFFER;
  for (const { primitives } of json.meshes ?? []) for (const primitive of primitives) primitive.extensions = undefined;
  json.extensionsUsed = json.extensionsUsed?.filter((extension) => KEPT_EXTENSIONS.includes(extension));

  const bytes = new TextEncoder().encode(JSON.stringify(json));
  const model = withCutOuts(
    await readGltf({ name, bytes, readSideFile: async (path) => found.get(path) as Uint8Array }),
  );
  const dump = sharesSkin(json) ? await runAssimp(ending, source.bytes, 'assjson') : undefined;
  return { ...(dump ? rebindSkins(model, dump) : model), warnings: [...files.warnings, ...model.warnings] };
}

function readerOf(format: string, ending: string): ModelReader {
  return async (source) => {
    try {
      const glb = await runAssimp(ending, source.bytes, 'glb2');
      if (!glb) throw new FrustaError(`${source.name}: the ${format} file is cut off or damaged, or holds no mesh`);
      return await readConverted(source, ending, glb);
    } catch (error) {
      throw asFrustaError(error, `${source.name}: the ${format} reader crashed on this file`);
    }
  };
}

function fbxVersionOf({ bytes }: Source): number {
  if (hasTag(bytes, 0, 'Kaydara') && bytes.length >= FBX_VERSION_AT + 4)
    return viewOf(bytes).getUint32(FBX_VERSION_AT, true);
  return Number(/FBXVersion:\s*(\d+)/.exec(decodeText(bytes.subarray(0, 4096)))?.[1]);
}

export const readFbx: ModelReader = async (source) => {
  const version = fbxVersionOf(source);
  if (version < OLDEST_FBX)
    throw new FrustaError(`${source.name}: FBX ${version / 1000} is too old: save it as FBX 2011 (7.1) or later`);
  return readerOf('FBX', '.fbx')(source);
};

export const readCollada = readerOf('COLLADA', '.dae');
export const read3ds = readerOf('3DS', '.3ds');
