import type { PlacedModel } from '../../../components/model.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import type { Scene } from '../../description/scene.ts';
import { materialUnder } from '../../description/variants.ts';
import type { Entity } from '../../engine/entity.ts';
import { isSceneFile, readModel } from '../../formats/read-model.ts';
import * as mat4 from '../../math/mat4.ts';
import { composeSteps } from '../../math/transform-steps.ts';
import { addNeededFields } from './add-needed-fields.ts';
import { type ReadOptions, readSource } from './read-source.ts';

export interface Contents {
  kind: 'model' | 'scene';
  model: Model;
}

/** A placed model's nodes as they are shown, for a list in which they follow the node `root`. */
function nodesUnder(root: number, { model: { nodes }, variant }: PlacedModel): ModelNode[] {
  const moved = (node: number): number => root + 1 + node;
  return nodes.map((node) => ({
    ...node,
    material: materialUnder(node, variant),
    variants: undefined,
    stated: node.stated && { ...node.stated, material: materialUnder(node.stated, variant), variants: undefined },
    parent: node.parent === undefined ? root : moved(node.parent),
    skin: node.skin && { ...node.skin, joints: node.skin.joints.map(moved) },
  }));
}

/** A node for each step, the last outermost: one pose could not hold their product, which may shear. */
function nodesOfSteps(entity: Entity, parent: number | undefined, first: number): ModelNode[] {
  return (entity.get('steps')?.model ?? []).toReversed().map((step, index) => ({
    parent: index === 0 ? parent : first + index - 1,
    transform: mat4.decompose(composeSteps([step])),
  }));
}

/** The visible entities as nodes, parents first. */
function toNodes(entities: readonly Entity[]): ModelNode[] {
  const listed = new Set(entities);
  const nodes: ModelNode[] = [];
  const queue = entities.filter(({ parent }) => !parent).map((entity): [Entity, number?] => [entity]);
  for (const [entity, parent] of queue) {
    if (entity.get('visible') === false) continue;
    const { name, position, quaternion, scale } = entity;
    const { mesh, material, light, camera } = entity.describe();
    const placed = entity.world.components.Model[entity.id];
    const steps = nodesOfSteps(entity, parent, nodes.length);
    const place = nodes.push(...steps);
    nodes.push({
      name,
      parent: steps.length > 0 ? place - 1 : parent,
      transform: { position, quaternion, scale },
      mesh,
      material,
      light,
      camera,
    } as ModelNode);
    for (const node of placed ? nodesUnder(place, placed) : []) nodes.push(node);
    for (const child of entity.children) if (listed.has(child)) queue.push([child, place]);
  }
  return nodes;
}

/** Only an engine can check a scene's entities and work out their poses. */
async function sceneToModel(scene: Scene): Promise<Model> {
  const { createEngine } = await import('../../index.ts');
  const engine = await createEngine({ width: 1, height: 1, threads: 1 });
  try {
    await addNeededFields(engine, scene);
    return { nodes: toNodes(engine.load(scene)), animations: [], warnings: scene.warnings };
  } finally {
    engine.dispose();
  }
}

/** What a file holds, with nothing added. A scene file is taken as a model of its first moment. */
export async function openContents(path: string, options: ReadOptions): Promise<Contents> {
  const source = await readSource(path, options);
  if (!isSceneFile(source)) return { kind: 'model', model: await readModel(source) };
  const { readScene } = await import('../../formats/scene/read-scene.ts');
  return { kind: 'scene', model: await sceneToModel(await readScene(source)) };
}
