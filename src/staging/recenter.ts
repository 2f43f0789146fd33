import { memoize } from '../base/memoize.ts';
import type { AnimationChannel, Model, ModelNode } from '../description/model.ts';
import { type Brep, boundsOf } from '../geometry/brep.ts';
import * as bounds from '../math/bounds.ts';
import * as mat4 from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';

function aboutOwnCenter(mesh: Brep): Pick<ModelNode, 'mesh' | 'transform'> {
  const [x, y, z] = bounds.center(boundsOf(mesh)).map(Math.fround);
  const position: Vec3 = [x, y, z];
  const positions = mesh.positions.map((value, i) => value - position[i % 3]);
  return { mesh: { ...mesh, positions }, transform: { position } };
}

/** The same model, with each rigid mesh moved to its own origin and put back by a new child node. */
function recenterMeshes(model: Model): Model {
  const recentered = memoize(aboutOwnCenter);
  const children: ModelNode[] = [];
  const nodes = model.nodes.map((node, parent) => {
    const { mesh, material, variants, ...rest } = node;
    if (!mesh || node.skin || node.morph) return node;
    children.push({ parent, material, ...(variants && { variants }), ...recentered(mesh) });
    return rest;
  });
  return { ...model, nodes: [...nodes, ...children] };
}

/** The nodes whose own origin matters: as a pivot, or as the place of what they hold. A skin ignores its node's. */
function anchorsOf({ nodes, animations }: Model): Set<number> {
  const skeletons = new Set(nodes.map(({ skin }) => skin?.joints ?? []));
  const moves = animations.flatMap(({ channels }) => channels).filter(({ path }) => path !== 'weights');
  return new Set([
    ...[...skeletons].flat(),
    ...moves.map(({ node }) => node),
    ...nodes.flatMap(({ mesh, skin, camera, light }, index) => ((mesh && !skin) || camera || light ? index : [])),
  ]);
}

function measuredFrom(channel: AnimationChannel, origin: Vec3): AnimationChannel {
  if (channel.path !== 'position') return channel;
  const isTangent = (i: number): boolean => channel.interpolation === 'cubic' && Math.floor(i / 3) % 3 !== 1;
  return { ...channel, values: channel.values.map((value, i) => (isTangent(i) ? value : value - origin[i % 3])) };
}

/**
 * The same model, moved so that `center` is at the origin. Nodes that only group others go there too, and hand the
 * difference down: large translations then cancel here, in doubles, and none is left for the engine's floats.
 */
export function recenter(given: Model, center: Vec3): Model {
  const model = recenterMeshes(given);
  const anchors = anchorsOf(model);
  /** Each node's new origin, in its old frame. */
  const origins: Vec3[] = [];
  const originAbove = ({ parent }: ModelNode): Vec3 => (parent === undefined ? center : origins[parent]);
  const nodes = model.nodes.map((node, index): ModelNode => {
    const { transform } = node;
    const position = vec3.subtract(transform?.position ?? [0, 0, 0], originAbove(node));
    const matrix = mat4.compose({ ...transform, position });
    const stays = anchors.has(index) || mat4.determinant(matrix) === 0;
    origins.push(stays ? [0, 0, 0] : mat4.axis(mat4.invert(matrix), 3));
    return { ...node, transform: { ...transform, position: stays ? position : [0, 0, 0] } };
  });
  const animations = model.animations.map((clip) => ({
    ...clip,
    channels: clip.channels.map((channel) => measuredFrom(channel, originAbove(nodes[channel.node]))),
  }));
  return { ...model, nodes, animations };
}
