// Writes a tree of coloured meshes, with a skin and clips, as a modelling program would export it.
import { type Accessor, Document, type Mesh, type Node, NodeIO, type TypedArray } from '@gltf-transform/core';
import type { Brep, Vec3 } from 'frusta';
import { triangulate } from 'frusta/geometry';
import { mat4, srgbToLinear, vec3 } from 'frusta/math';
import { type Place, poseOf } from './shapes.ts';

export interface Part extends Place {
  name: string;
  mesh?: Brep;
  /** For each vertex, the share that each of up to four nodes has in it, by name. */
  weights?: readonly Record<string, number>[];
  parts?: readonly Part[];
}

export interface Clip {
  seconds: number;
  /** Each moved node's place, from its rest, as `phase` goes from 0 to 1. */
  pose(phase: number): Record<string, Place>;
}

const KEYS = 16;

class GltfFile {
  readonly graph = new Document();
  readonly #buffer = this.graph.createBuffer();
  readonly #material = this.graph.createMaterial('Painted').setMetallicFactor(0).setRoughnessFactor(0.7);
  readonly #meshes = new Map<Brep, Mesh>();
  readonly #nodes = new Map<string, Node>();

  #list(type: ReturnType<Accessor['getType']>, values: TypedArray): Accessor {
    return this.graph.createAccessor().setType(type).setArray(values).setBuffer(this.#buffer);
  }

  #node(name: string): Node {
    const node = this.#nodes.get(name);
    if (!node) throw new Error(`there is no node "${name}"`);
    return node;
  }

  #mesh(brep: Brep): Mesh {
    const colors = Uint16Array.from(brep.colors ?? [], (value) => Math.round(65535 * srgbToLinear(Math.min(value, 1))));
    const primitive = this.graph
      .createPrimitive()
      .setMaterial(this.#material)
      .setIndices(this.#list('SCALAR', Uint16Array.from(triangulate(brep).indices)))
      .setAttribute('POSITION', this.#list('VEC3', brep.positions.slice()))
      .setAttribute('COLOR_0', this.#list('VEC4', colors).setNormalized(true));
    if (brep.normals) primitive.setAttribute('NORMAL', this.#list('VEC3', brep.normals.slice()));
    return this.graph.createMesh().addPrimitive(primitive);
  }

  /** Joints come before the mesh that they bend. */
  #skin(node: Node, weights: NonNullable<Part['weights']>): void {
    const names = [...new Set(weights.flatMap(Object.keys))];
    const four = (values: number[]): number[] => [...values, 0, 0, 0].slice(0, 4);
    const joints = weights.flatMap((shares) => four(Object.keys(shares).map((name) => names.indexOf(name))));
    const shares = weights.flatMap((each) => four(Object.values(each)));
    const [primitive] = node.getMesh()?.listPrimitives() ?? [];
    primitive.setAttribute('JOINTS_0', this.#list('VEC4', Uint8Array.from(joints)));
    primitive.setAttribute('WEIGHTS_0', this.#list('VEC4', Float32Array.from(shares)));
    const inverses = names.flatMap((name) => mat4.invert(this.#node(name).getWorldMatrix()));
    const skin = this.graph.createSkin().setInverseBindMatrices(this.#list('MAT4', Float32Array.from(inverses)));
    for (const name of names) skin.addJoint(this.#node(name));
    node.setSkin(skin);
  }

  add(parent: { addChild(node: Node): unknown }, { name, mesh, weights, parts = [], ...place }: Part): void {
    const { position, quaternion, scale } = poseOf(place);
    const node = this.graph
      .createNode(name)
      .setTranslation([...position])
      .setRotation([...quaternion])
      .setScale([...scale]);
    parent.addChild(node);
    this.#nodes.set(name, node);
    if (mesh && !this.#meshes.has(mesh)) this.#meshes.set(mesh, this.#mesh(mesh));
    node.setMesh((mesh && this.#meshes.get(mesh)) ?? null);
    if (weights) this.#skin(node, weights);
    for (const each of parts) this.add(node, each);
  }

  animate(name: string, { seconds, pose }: Clip): void {
    const phases = Array.from({ length: KEYS + 1 }, (_, key) => key / KEYS);
    const times = this.#list(
      'SCALAR',
      Float32Array.from(phases, (phase) => phase * seconds),
    );
    const animation = this.graph.createAnimation(name);
    for (const [target, given] of Object.entries(pose(0))) {
      const node = this.#node(target);
      const poses = phases.map((phase) => poseOf(pose(phase)[target]));
      const rest: Vec3 = node.getTranslation();
      const tracks = [
        ['translation', given.at && poses.flatMap(({ position }) => vec3.add(rest, position))],
        ['rotation', given.turn && poses.flatMap(({ quaternion }) => quaternion)],
        ['scale', given.size && poses.flatMap(({ scale }) => scale)],
      ] as const;
      for (const [path, values] of tracks) {
        if (!values) continue;
        const keys = this.#list(path === 'rotation' ? 'VEC4' : 'VEC3', Float32Array.from(values));
        const sampler = this.graph.createAnimationSampler().setInput(times).setOutput(keys);
        const channel = this.graph.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler);
        animation.addSampler(sampler).addChannel(channel);
      }
    }
  }
}

export function writeGlb(parts: readonly Part[], clips: Record<string, Clip> = {}): Promise<Uint8Array> {
  const file = new GltfFile();
  const scene = file.graph.createScene();
  file.graph.getRoot().setDefaultScene(scene);
  for (const part of parts) file.add(scene, part);
  for (const [name, clip] of Object.entries(clips)) file.animate(name, clip);
  return new NodeIO().writeBinary(file.graph);
}
