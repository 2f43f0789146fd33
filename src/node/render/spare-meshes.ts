// A large model's meshes take as much memory as the engine's copy of them. The command knows what it will draw, so it
// can leave out what no material reads, and give the rest back before the frame's own buffers are made.
import { memoize } from '../../base/memoize.ts';
import { TEXTURE_FIELDS } from '../../description/material.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import type { Scene } from '../../description/scene.ts';
import type { Engine } from '../../engine/engine.ts';
import { everyMaterialOf } from '../../formats/mend/bodies.ts';
import type { Brep } from '../../geometry/brep.ts';
import { discard } from '../discard.ts';
import type { RenderOptions } from './options.ts';
import type { Output } from './plan.ts';

const PLAIN_PICTURES = ['png', 'jpg', 'webp', 'gif'];

/** Whether only the usual kernels will look at a model's meshes. Shadows ask a mesh whether it is convex. */
export const isDrawnPlainly = ({ quality, use, shadows, floor }: RenderOptions, outputs: readonly Output[]): boolean =>
  !quality.isBest &&
  use.length === 0 &&
  !shadows &&
  !floor &&
  outputs.every(({ kind }) => PLAIN_PICTURES.includes(kind));

const readsUvs = (node: ModelNode): boolean =>
  everyMaterialOf(node).some((material) => material.anisotropy || TEXTURE_FIELDS.some((field) => material[field]));

function withoutIdleUvs(model: Model): Model {
  const mapped = new Set(model.nodes.filter(readsUvs).map(({ mesh }) => mesh));
  const bare = memoize(({ uvs: _uvs, uvs2: _uvs2, ...rest }: Brep): Brep => rest);
  const trim = (node: ModelNode): ModelNode => {
    const { stated: _stated, mesh, ...rest } = node;
    return mesh ? { ...rest, mesh: mapped.has(mesh) ? mesh : bare(mesh) } : node;
  };
  return { ...model, nodes: model.nodes.map(trim) };
}

const modelOf = (entity: Scene['entities'][number]): Model | undefined => entity.model as Model | undefined;

/** A staged model without the texture coordinates that nothing reads, and without its meshes as they were unmended. */
export function trimMeshes(scene: Scene): Scene {
  const entities = scene.entities.map((entity) => {
    const model = modelOf(entity);
    return model ? { ...entity, model: withoutIdleUvs(model) } : entity;
  });
  return { ...scene, entities };
}

/** Empties the arrays of a staged model that the engine has loaded, unless it moves: those may share a mesh's. */
export function discardMeshes({ world }: Engine, scene: Scene): void {
  for (const { nodes, animations } of scene.entities.flatMap((entity) => modelOf(entity) ?? [])) {
    if (animations.length > 0 || nodes.some(({ skin, morph }) => skin ?? morph)) continue;
    const meshes = [...new Set(nodes.flatMap(({ mesh }) => mesh ?? []))];
    const clusters = meshes.flatMap((mesh) => [...world.raster.assets.geometriesOf(mesh)].map(({ layout }) => layout));
    const arrays = [...meshes, ...clusters].flatMap((holder) => Object.values(holder).filter(ArrayBuffer.isView));
    // An array that is only part of its buffer may lie in the model's file, beside its images.
    const whole = arrays.filter(({ buffer, byteLength }) => byteLength > 0 && byteLength === buffer.byteLength);
    discard([...new Set(whole.map(({ buffer }) => buffer))]);
  }
}
