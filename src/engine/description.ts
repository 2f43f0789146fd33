import type { Billboard } from '../../components/billboard.ts';
import type { Steps } from '../../components/steps.ts';
import type { CameraDescription } from '../formats/description/camera.ts';
import type { LightDescription } from '../formats/description/light.ts';
import type { MaterialDescription } from '../formats/description/material.ts';
import type { AnimationDescription, FreeFlight, Orbit, TransformDescription } from '../formats/description/motion.ts';
import type { Particles } from '../formats/description/particles.ts';
import type { PathDescription } from '../formats/description/path.ts';
import type { ShapeDescription } from '../formats/description/shape.ts';
import type { SoundSource } from '../formats/description/sound.ts';
import type { Model } from '../formats/model.ts';
import type { Brep } from '../geometry/brep.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Entity } from './entity.ts';
import type { FollowDescription } from './fields/facing.ts';

/** What `spawn` takes: an entity as a scene file has it, with things in place of their names. */
export interface EntityDescription {
  name?: string;
  /** An entity, or the name of one. */
  parent?: Entity | string;
  transform?: TransformDescription;
  /** Translations, rotations and scalings in order, before and after the world-to-view step. */
  steps?: Steps;
  /** Degrees a second added to each angle of the rotation. */
  spin?: Vec3;
  /** Entities that are given the same object share it. */
  mesh?: Brep | ShapeDescription;
  /** A list goes with the mesh's `faceMaterials`. */
  material?: MaterialDescription | readonly MaterialDescription[];
  /** `false` hides the entity's mesh and puts out its light, and all below it. */
  visible?: boolean;
  /** Its nodes become entities under this one. */
  model?: Model;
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
  /** Plays from where the entity is, until it is removed. Setting the same clip again only changes the rest. */
  sound?: SoundSource;
}

/** What `Entity.set` takes: `null` takes a field away. */
export type EntityChange = { [Name in keyof EntityDescription]?: EntityDescription[Name] | null };
