// A file's cameras and skinned meshes ignore the scale of their nodes, where the engine's entities do not.

import { poseModel } from '../../animation/pose-model.ts';
import { worldMatrices } from '../../animation/world-matrices.ts';
import type { AnimationChannel, AnimationClip, Model, ModelNode } from '../../description/model.ts';
import { clamp } from '../../math/elementary.ts';
import * as mat4 from '../../math/mat4.ts';
import * as quat from '../../math/quat.ts';
import * as vec3 from '../../math/vec3.ts';
import { posesOf } from '../mesh/matrix-poses.ts';

type ScaleTest = (scale: vec3.Vec3) => boolean;

const ROUNDING = 1e-4;
const KEYS_A_SECOND = 50;
const MOST_KEYS = 1000;

const isUnit: ScaleTest = (scale) => scale.every((factor) => Math.abs(factor - 1) <= ROUNDING);
const isEven: ScaleTest = (scale) => scale.every((factor) => Math.abs(factor - scale[0]) < ROUNDING * scale[0]);

function failsAtSomeKey({ path, values, interpolation }: AnimationChannel, passes: ScaleTest): boolean {
  const [first, stride] = interpolation === 'cubic' ? [1, 3] : [0, 1];
  for (let key = first; path === 'scale' && 3 * key < values.length; key += stride) {
    if (!passes(vec3.at(values, key))) return true;
  }
  return false;
}

/** For each node, whether its scale or an ancestor's fails the test, at rest or in a clip. */
function failingNodes({ nodes, animations }: Model, passes: ScaleTest): boolean[] {
  const fails = nodes.map(({ transform }) => transform?.scale !== undefined && !passes(transform.scale));
  for (const { channels } of animations) {
    for (const channel of channels) fails[channel.node] ||= failsAtSomeKey(channel, passes);
  }
  for (const [index, { parent }] of nodes.entries()) fails[index] ||= parent !== undefined && fails[parent];
  return fails;
}

/** A skinned mesh that its node would stretch, flatten or mirror moves, with its name, to a new node at the root. */
export function freeSkins(model: Model): Model {
  if (!model.nodes.some(({ skin }) => skin)) return model;
  const fails = failingNodes(model, isEven);
  const nodes = [...model.nodes];
  const moves = new Map<number, number>();
  for (const [index, { name, mesh, material, variants, skin, morph, ...rest }] of model.nodes.entries()) {
    if (!skin || !fails[index]) continue;
    nodes[index] = rest.camera ? { name, ...rest } : rest;
    moves.set(index, nodes.push({ name, mesh, material, ...(variants && { variants }), skin, morph }) - 1);
  }
  if (moves.size === 0) return model;
  const follow = (channel: AnimationChannel): AnimationChannel =>
    channel.path === 'weights' ? { ...channel, node: moves.get(channel.node) ?? channel.node } : channel;
  const animations = model.animations.map((clip) => ({ ...clip, channels: clip.channels.map(follow) }));
  return { ...model, nodes, animations };
}

/** What takes a node's frame to one at the same place that looks the same way, and has no scale. */
function unscaling(world: mat4.Mat4): mat4.Mat4 {
  if (!mat4.isInvertible(world)) return mat4.IDENTITY;
  const quaternion = quat.lookAlong(vec3.negate(mat4.axis(world, 2)), mat4.axis(world, 1));
  const linear = [...world.slice(0, 12), 0, 0, 0, 1];
  return mat4.multiply(mat4.invert(linear), mat4.compose({ quaternion }));
}

/** The node and its ancestors as a model of their own, with the clip's channels for them. */
function lineageOf(nodes: readonly ModelNode[], clip: AnimationClip, node: number): [ModelNode[], AnimationClip] {
  const chain = [node];
  for (let above = nodes[node].parent; above !== undefined; above = nodes[above].parent) chain.unshift(above);
  return [
    chain.map((index, place) => ({ transform: nodes[index].transform, parent: place > 0 ? place - 1 : undefined })),
    {
      ...clip,
      channels: clip.channels.flatMap((one) =>
        chain.includes(one.node) ? { ...one, node: chain.indexOf(one.node) } : [],
      ),
    },
  ];
}

/** Keys for the scale of `child` that undo what a clip does to the scale of `parent`. Exact if that is even. */
function counterKeys(
  nodes: readonly ModelNode[],
  clip: AnimationClip,
  parent: number,
  child: number,
): AnimationChannel[] {
  const [chain, own] = lineageOf(nodes, clip, parent);
  if (!own.channels.some(({ path }) => path === 'scale')) return [];
  const count = clamp(Math.ceil(KEYS_A_SECOND * clip.duration), 1, MOST_KEYS);
  const times = Float32Array.from({ length: count + 1 }, (_, key) => (clip.duration * key) / count);
  const scales = Array.from(times, (seconds) => {
    const world = worldMatrices(poseModel({ nodes: chain }, own, seconds))[chain.length - 1];
    return posesOf(unscaling(world))[0].scale;
  });
  return [{ node: child, path: 'scale', interpolation: 'linear', times, values: Float32Array.from(scales.flat()) }];
}

/** If any camera is scaled, each moves to a new child, of the same name, that undoes the scale. So they keep their order. */
export function unscaleCameras(model: Model): Model {
  const cameras = [...model.nodes.keys()].filter((index) => model.nodes[index].camera);
  const fails = cameras.length > 0 ? failingNodes(model, isUnit) : [];
  if (!cameras.some((index) => fails[index])) return model;
  const worlds = worldMatrices(model);
  const nodes = [...model.nodes];
  const animations = model.animations.map((clip) => ({ ...clip, channels: [...clip.channels] }));
  for (const index of cameras) {
    const { camera, ...rest } = nodes[index];
    nodes[index] = rest;
    for (const clip of fails[index] ? animations : [])
      clip.channels.push(...counterKeys(nodes, clip, index, nodes.length));
    let parent = index;
    for (const transform of posesOf(unscaling(worlds[index]))) parent = nodes.push({ parent, transform }) - 1;
    Object.assign(nodes[parent], { name: rest.name, camera });
  }
  return { ...model, nodes, animations };
}
