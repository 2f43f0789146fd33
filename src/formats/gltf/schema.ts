// The parts of glTF's JSON that are read. glTF-Transform trusts its input, so this is where a fault gets its place.
import * as v from 'valibot';
import { FrustaError } from '../../base/error.ts';
import { oneLine } from '../messages.ts';
import { byKey } from './material-extensions.ts';

const object = <Entries extends v.ObjectEntries>(entries: Entries): v.LooseObjectSchema<Entries, undefined> =>
  v.looseObject(entries);
const maybe = v.optional;
const whole = v.pipe(v.number(), v.safeInteger('must be a whole number'), v.minValue(0, 'must not be negative'));
const finite = v.pipe(v.number(), v.finite('must be finite'));
const amount = maybe(finite);
const label = v.fallback(maybe(v.string()), undefined);
const numbers = (length: number): v.GenericSchema<number[] | undefined> =>
  maybe(v.pipe(v.array(finite), v.length(length, `must have ${length} numbers`)));
const list = <Item extends v.GenericSchema>(item: Item): v.OptionalSchema<v.ArraySchema<Item, undefined>, () => []> =>
  maybe(v.array(item), (): [] => []);

/** The file being checked, whose lists give the references their range. Checking is synchronous. */
let checked: Record<string, unknown> = {};

/** The lists that lie in an extension. */
const HOLDERS: Record<string, string> = { lights: 'KHR_lights_punctual', variants: 'KHR_materials_variants' };

const listNamed = (name: string): unknown =>
  name in HOLDERS ? Object(checked.extensions)[HOLDERS[name]]?.[name] : checked[name];

const reference = (listName: string): v.GenericSchema<number> =>
  v.pipe(
    whole,
    v.check(
      (index) => index < ((listNamed(listName) as unknown[] | undefined)?.length ?? 0),
      ({ input }) => `there is no ${listName}[${input}]`,
    ),
  );

const componentType = v.picklist([5120, 5121, 5122, 5123, 5125, 5126]);
const inView = { bufferView: reference('bufferViews'), byteOffset: maybe(whole, 0) };
const inBuffer = { buffer: reference('buffers'), byteOffset: maybe(whole, 0), byteLength: whole };
const meshopt = maybe(object({ ...inBuffer, count: whole, byteStride: whole }));
const attributes = v.record(v.string(), reference('accessors'));
const imageSource = maybe(object({ source: maybe(reference('images')) }));

const accessor = object({
  ...inView,
  bufferView: maybe(inView.bufferView),
  componentType,
  count: whole,
  type: v.picklist(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
  sparse: maybe(object({ count: whole, indices: object({ ...inView, componentType }), values: object(inView) })),
});

const textureUse = maybe(
  object({
    index: reference('textures'),
    texCoord: maybe(whole),
    scale: amount,
    strength: amount,
    extensions: maybe(
      object({ KHR_texture_transform: maybe(object({ offset: numbers(2), rotation: amount, scale: numbers(2) })) }),
    ),
  }),
);

const mappedExtensions = Object.fromEntries(
  Object.entries(
    byKey<v.GenericSchema>(({ kind }) => (kind === 'texture' ? textureUse : kind === 'color' ? numbers(3) : amount)),
  ).map(([name, entries]) => [name, maybe(object(entries))]),
);

const material = object({
  pbrMetallicRoughness: maybe(
    object({
      baseColorFactor: numbers(4),
      metallicFactor: amount,
      roughnessFactor: amount,
      baseColorTexture: textureUse,
      metallicRoughnessTexture: textureUse,
    }),
  ),
  normalTexture: textureUse,
  occlusionTexture: textureUse,
  emissiveTexture: textureUse,
  emissiveFactor: numbers(3),
  alphaCutoff: amount,
  extensions: maybe(
    object({
      ...mappedExtensions,
      KHR_materials_pbrSpecularGlossiness: maybe(
        object({
          diffuseFactor: numbers(4),
          specularFactor: numbers(3),
          glossinessFactor: amount,
          diffuseTexture: textureUse,
          specularGlossinessTexture: textureUse,
        }),
      ),
    }),
  ),
});

const mapping = object({ material: reference('materials'), variants: list(reference('variants')) });

const primitive = object({
  attributes,
  indices: maybe(reference('accessors')),
  material: maybe(reference('materials')),
  mode: maybe(v.picklist([0, 1, 2, 3, 4, 5, 6])),
  targets: list(attributes),
  extensions: maybe(
    object({
      KHR_draco_mesh_compression: maybe(object({ bufferView: inView.bufferView })),
      KHR_materials_variants: maybe(object({ mappings: list(mapping) })),
    }),
  ),
});

const node = object({
  name: label,
  children: list(reference('nodes')),
  mesh: maybe(reference('meshes')),
  camera: maybe(reference('cameras')),
  skin: maybe(reference('skins')),
  matrix: numbers(16),
  translation: numbers(3),
  rotation: numbers(4),
  scale: numbers(3),
  weights: list(finite),
  extensions: maybe(
    object({
      EXT_mesh_gpu_instancing: maybe(object({ attributes })),
      KHR_lights_punctual: maybe(object({ light: reference('lights') })),
    }),
  ),
});

const camera = v.variant('type', [
  object({ type: v.literal('perspective'), perspective: object({ yfov: finite, znear: finite, zfar: amount }) }),
  object({ type: v.literal('orthographic'), orthographic: object({ ymag: finite, znear: finite, zfar: finite }) }),
]);

const light = object({
  type: v.picklist(['directional', 'point', 'spot']),
  color: numbers(3),
  intensity: amount,
  spot: maybe(object({ innerConeAngle: amount, outerConeAngle: amount })),
});

const animation = object({
  name: label,
  channels: list(object({ sampler: whole, target: object({ node: maybe(reference('nodes')), path: v.string() }) })),
  samplers: list(
    object({
      input: reference('accessors'),
      output: reference('accessors'),
      interpolation: maybe(v.picklist(['STEP', 'LINEAR', 'CUBICSPLINE'])),
    }),
  ),
});

const gltf = object({
  extensionsUsed: list(v.string()),
  extensionsRequired: list(v.string()),
  extensions: maybe(
    object({
      KHR_lights_punctual: maybe(object({ lights: list(light) })),
      KHR_materials_variants: maybe(object({ variants: list(object({ name: label })) })),
    }),
  ),
  buffers: list(object({ uri: maybe(v.string()) })),
  bufferViews: list(
    object({
      ...inBuffer,
      byteStride: maybe(whole),
      extensions: maybe(object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt })),
    }),
  ),
  accessors: list(accessor),
  images: list(object({ uri: maybe(v.string()), bufferView: maybe(inView.bufferView) })),
  textures: list(
    object({
      source: maybe(reference('images')),
      sampler: maybe(reference('samplers')),
      extensions: maybe(object({ EXT_texture_webp: imageSource, KHR_texture_basisu: imageSource })),
    }),
  ),
  samplers: list(object({})),
  materials: list(material),
  meshes: list(object({ primitives: list(primitive), weights: list(finite) })),
  cameras: list(camera),
  nodes: list(node),
  skins: list(object({ joints: v.array(reference('nodes')), inverseBindMatrices: maybe(reference('accessors')) })),
  animations: list(animation),
  scenes: list(object({ nodes: list(reference('nodes')) })),
  scene: maybe(whole),
});

/** Checked JSON: every list is there, and every reference in it leads somewhere. */
export type GltfJson = v.InferOutput<typeof gltf>;

/** Returns a checked copy of `json`. */
export function checkSchema(name: string, json: Record<string, unknown>): GltfJson {
  checked = json;
  const result = v.safeParse(gltf, json, { abortEarly: true });
  checked = {};
  if (result.success) return result.output;
  const [{ path = [], kind, input, expected, message }] = result.issues;
  const place = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${oneLine(String(key))}`)).join('');
  const cause = kind !== 'schema' ? message : input === undefined ? 'is missing' : `expected ${expected}`;
  throw new FrustaError(`${name}: ${place.slice(1)}: ${cause}`);
}
