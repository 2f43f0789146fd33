import { hasComponent, removeEntity } from 'bitecs';
import type { Billboard } from '../../components/billboard.ts';
import type { FollowOptions } from '../../components/follow.ts';
import type { Steps } from '../../components/steps.ts';
import { positionOf, quaternionOf, scaleOf, teleport } from '../../components/transform.ts';
import { perWorld, type World } from '../../components/world.ts';
import { steppedMatrixOf } from '../../systems/steps.ts';
import { FrustaError } from '../base/error.ts';
import { shown } from '../base/shown.ts';
import type { AnimationDescription } from '../description/animation.ts';
import type { CameraDescription } from '../description/camera.ts';
import type { LightDescription } from '../description/light.ts';
import type { MaterialDescription } from '../description/material.ts';
import type { Model } from '../description/model.ts';
import type { FreeFlight, Orbit, TransformDescription } from '../description/motion.ts';
import type { Particles } from '../description/particles.ts';
import type { PathDescription } from '../description/path.ts';
import type { ShapeDescription } from '../description/shape.ts';
import type { SoundSource } from '../description/sound.ts';
import type { TextDescription } from '../description/text.ts';
import type { TrailDescription } from '../description/trail.ts';
import type { Brep } from '../geometry/brep.ts';
import type { Color } from '../math/color.ts';
import type { Mat4 } from '../math/mat4.ts';
import * as mat4 from '../math/mat4.ts';
import type { Quat } from '../math/quat.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { changeEntity, fieldsOf } from './change-entity.ts';

import { movePose, transform, writtenRotation } from './fields/motion.ts';

/** The entity to trail, or its name, and how to trail it. */
export interface FollowDescription extends Partial<FollowOptions> {
  /** An entity, or the name of one. While there is none, the follower stays where it is. */
  target: Entity | string;
}

/** What `spawn` takes: an entity as a scene file has it, with things in place of their names. */
export interface EntityDescription {
  name?: string;
  /** An entity, or the name of one. */
  parent?: Entity | string;
  /** The name of a node under the parent, such as a joint of its model, which becomes the parent in its place. */
  attach?: string;
  /** Spawned under this one, in place of those that the field made before. */
  children?: readonly EntityDescription[];
  transform?: TransformDescription;
  /** Translations, rotations and scalings in order, before and after the world-to-view step. */
  steps?: Steps;
  /** Degrees a second added to each angle of the rotation. */
  spin?: Vec3;
  /** Entities that are given the same object share it. */
  mesh?: Brep | ShapeDescription;
  /** A list goes with the mesh's `faceMaterials`. */
  material?: MaterialDescription | readonly MaterialDescription[];
  /** Multiplies the colours of the materials, here and below. */
  tint?: Color;
  /** Takes the place of the materials, here and below. */
  paint?: MaterialDescription;
  /** The name by which cameras choose this entity and those below it. [its parent's, or `default`] */
  layer?: string;
  /** `false` hides the entity's mesh and puts out its light, and all below it. */
  visible?: boolean;
  /** Its nodes become entities under this one. */
  model?: Model;
  /** Which of its model's `variants` to show, by name or by place. [the model's own materials] */
  variant?: string | number;
  /** Setting what is playing already lets it play on. Without a `clip` or a `blend`, only the parts that are given change. */
  animation?: AnimationDescription;
  light?: LightDescription;
  camera?: CameraDescription;
  freeFlight?: Partial<FreeFlight>;
  orbit?: Partial<Orbit>;
  path?: PathDescription;
  /** Trails another entity and looks at it. */
  follow?: FollowDescription;
  /** Draws the entity with its +Z towards the viewer. */
  billboard?: Billboard;
  /** Makes the entity an emitter. It cannot have a mesh too. */
  particles?: Partial<Particles>;
  /** Draws a ribbon along the way that the entity has come. It cannot have a mesh too. */
  trail?: TrailDescription;
  /** Flat text that faces +Z, with its middle on the entity. It cannot have a mesh too. */
  text?: string | TextDescription;
  /** Plays from where the entity is, until it is removed. Setting the same clip again only changes the rest. */
  sound?: SoundSource;
  /** Numbers of your own, one to four under each name, which a program's system works on in place. */
  columns?: Readonly<Record<string, number | readonly number[]>>;
}

/** What `Entity.set` takes: `null` takes a field away. */
export type EntityChange = { [Name in keyof EntityDescription]?: EntityDescription[Name] | null };

/** bitecs reuses an id at once, so a handle is alive only while it is the one kept for its id. */
export const handlesOf = perWorld((): (Entity | undefined)[] => []);

/** Far quicker than a schema, for setters that a game calls in every tick. */
function checkNumbers<List extends readonly number[]>(name: string, list: List, length: number): List {
  if (list?.length === length && typeof list[0] === 'number') return list;
  throw new FrustaError(`${name}: expected a list of ${length} numbers, found ${shown(list)}`);
}

/** A handle to one entity. Once the entity is removed, using the handle is an error. */
export class Entity {
  readonly world: World;
  readonly #id: number;

  /** @internal Handles come from `spawn`, `entity` and `find`. */
  constructor(world: World, id: number) {
    this.world = world;
    this.#id = id;
  }

  get alive(): boolean {
    return handlesOf(this.world)[this.#id] === this;
  }

  /** The bitecs id, which indexes the component stores. */
  get id(): number {
    if (!this.alive) throw new FrustaError(`entity ${this.#id} has been removed, and this handle to it is stale`);
    return this.#id;
  }

  get name(): string | undefined {
    return this.world.components.Name[this.id];
  }

  get parent(): Entity | undefined {
    return this.get('parent') as Entity | undefined;
  }

  get children(): Entity[] {
    return this.world.hierarchy.childrenOf(this.id).map((child) => handleOf(this.world, child));
  }

  /** The nearest entity below this one that has the name, such as a node of its model. */
  find(name: string): Entity | undefined {
    const { hierarchy, components } = this.world;
    const found = hierarchy.subtreeOf(this.id).find((id, place) => place > 0 && components.Name[id] === name);
    return found === undefined ? undefined : handleOf(this.world, found);
  }

  /** In the parent's space, as are `quaternion`, `rotation` and `scale`. */
  get position(): Vec3 {
    return positionOf(this.world.components.Transform, this.id);
  }

  set position(position: Vec3) {
    movePose(this.world, this.id, { position: checkNumbers('position', position, 3) });
  }

  get quaternion(): Quat {
    return quaternionOf(this.world.components.Transform, this.id);
  }

  set quaternion(quaternion: Quat) {
    transform.set(this.world, this.id, { quaternion: checkNumbers('quaternion', quaternion, 4) });
  }

  /** Degrees about X, then Y, then Z. */
  get rotation(): Vec3 {
    return writtenRotation(this.world, this.id) ?? quat.toEuler(this.quaternion);
  }

  set rotation(rotation: Vec3) {
    transform.set(this.world, this.id, { rotation: checkNumbers('rotation', rotation, 3) });
  }

  get scale(): Vec3 {
    return scaleOf(this.world.components.Transform, this.id);
  }

  set scale(scale: Vec3 | number) {
    transform.set(this.world, this.id, { scale: typeof scale === 'number' ? scale : checkNumbers('scale', scale, 3) });
  }

  get worldMatrix(): Mat4 {
    return steppedMatrixOf(this.world, this.id);
  }

  get worldPosition(): Vec3 {
    return mat4.axis(this.worldMatrix, 3);
  }

  /** Turns the entity's −Z towards a point in world space. */
  lookAt(target: Vec3, up: Vec3 = [0, 1, 0]): void {
    checkNumbers('lookAt', target, 3);
    const toParent = this.parent ? mat4.invert(this.parent.worldMatrix) : mat4.IDENTITY;
    this.quaternion = quat.lookAlong(
      vec3.subtract(mat4.transformPoint(toParent, target), this.position),
      mat4.transformDirection(toParent, up),
    );
  }

  /** Shows the entity where it is now at once, where the picture would glide there over the tick. */
  teleport(): void {
    teleport(this.world.components.Transform, this.id);
  }

  /** Whether its animation, or the overlay of that name, passed the marker in the latest tick. Every clip has the marker `end`. */
  reached(marker: string, overlay?: string): boolean {
    const playbacks = this.world.components.Animation[this.id] ?? [];
    return playbacks.some(({ name, reached }) => name === overlay && reached.includes(marker));
  }

  /** Replaces the fields that are given; of a `transform`, only the parts that are. If it throws, nothing has changed. */
  set(change: EntityChange): this {
    changeEntity(this.world, this.id, change);
    return this;
  }

  /** One field, as `set` would take it. */
  get<Name extends keyof EntityDescription>(name: Name): EntityDescription[Name] {
    return fieldsOf(this.world).get(name)?.get(this.world, this.id) as EntityDescription[Name];
  }

  /** All that it takes to spawn one like it, but for its children. */
  describe(): EntityDescription {
    const entries = [...fieldsOf(this.world)].map(([name, field]) => [name, field.get(this.world, this.id)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  /** Removes the entity and all below it, and frees what they alone used. */
  remove(): void {
    removeSubtree(this.world, this.id);
  }
}

export function removeSubtree(world: World, root: number): void {
  for (const id of world.hierarchy.subtreeOf(root).reverse()) removeEntity(world, id);
}

export function handleOf(world: World, id: number): Entity {
  const handles = handlesOf(world);
  if (!handles[id] && !hasComponent(world, id, world.components.Transform))
    throw new FrustaError(`there is no entity ${id} with a Transform`);
  handles[id] ??= new Entity(world, id);
  return handles[id];
}
