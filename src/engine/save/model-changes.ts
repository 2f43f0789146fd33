import { FALLBACK_RANK } from '../../../components/camera.ts';
import { lightDefaults } from '../../../components/light.ts';
import { poseOf, REST_POSE } from '../../../components/transform.ts';
import { targetsOf } from '../../../systems/animate/pose.ts';
import { withDefaults } from '../../description/check.ts';
import type { ModelNode } from '../../description/model.ts';
import { materialUnder } from '../../description/variants.ts';
import { ownFieldsOf } from '../change-entity.ts';
import type { Entity } from '../entity.ts';
import { sameData } from '../plain-data.ts';

/** Well above the rounding of a float. */
const POSE_TOLERANCE = 1e-5;

function hasMoved({ world, id }: Entity, node: ModelNode): boolean {
  const now = poseOf(world.components.Transform, id);
  const rest = withDefaults(REST_POSE, node.transform ?? {});
  return (['position', 'quaternion', 'scale'] as const).some((part) =>
    rest[part].some((value, i) => Math.abs(value - now[part][i]) > POSE_TOLERANCE * Math.max(Math.abs(value), 1)),
  );
}

function differs(entity: Entity, node: ModelNode, parent: number, variant?: number): boolean {
  const { Camera, Deformed } = entity.world.components;
  const { transform: _, parent: actualParent, ...fields } = entity.describe();
  const { name, camera } = node;
  const material = materialUnder(node, variant);
  const mesh = Deformed[entity.id]?.mesh.brep ?? node.mesh;
  const light = node.light && withDefaults(lightDefaults(node.light.type), node.light);
  const madeMain = camera !== undefined && Camera.rank[entity.id] < FALLBACK_RANK;
  return (
    madeMain || (actualParent as Entity)?.id !== parent || !sameData(fields, { name, mesh, material, camera, light })
  );
}

/** Whether the nodes of an entity's model are no longer what its file, and its animation, would make again. */
export function modelHasChanged(root: Entity, entityOf: (id: number) => Entity): boolean {
  const { components, hierarchy } = root.world;
  const { model, nodes, variant } = components.Model[root.id];
  const own = new Set(nodes);
  const animated = new Set([...targetsOf(components.Animation[root.id] ?? []).values()].map(({ node }) => node));
  const canAttachTo = (entity: Entity): boolean =>
    !ownFieldsOf(root.world).has('attach') && entity.name !== undefined && root.find(entity.name) === entity;
  return model.nodes.some((node, index) => {
    if (nodes[index] === 0) return true;
    const entity = entityOf(nodes[index]);
    if (hierarchy.childrenOf(entity.id).some((child) => !own.has(child)) && !canAttachTo(entity)) return true;
    const parent = node.parent === undefined ? root.id : nodes[node.parent];
    return differs(entity, node, parent, variant) || (!animated.has(index) && hasMoved(entity, node));
  });
}
