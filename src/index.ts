// `frusta`: the engine, the same in Node and in a browser.
import { threads } from '#threads';
import { createEngineOn, type EngineOptions } from './engine/create-engine.ts';
import type { Engine } from './engine/engine.ts';

/** Makes an engine, and starts its workers. It draws headless until it is mounted. */
export const createEngine = (options?: EngineOptions): Promise<Engine> => createEngineOn(threads, options);

export type { Billboard } from '../components/billboard.ts';
export type { CameraStore } from '../components/camera.ts';
export type { Column } from '../components/columns.ts';
export type { FollowOptions } from '../components/follow.ts';
export type { Input } from '../components/input.ts';
export type { Light } from '../components/light.ts';
export type { MaterialStore } from '../components/material.ts';
export type { MeshStore } from '../components/mesh.ts';
export type { Steps } from '../components/steps.ts';
export type { PoseStore, TransformStore } from '../components/transform.ts';
export { type Components, perWorld, type System, type Time, type World } from '../components/world.ts';
export type { SurfaceHit } from '../systems/queries/cast-ray.ts';
export type { Phase } from '../systems/slots.ts';
export { FrustaError } from './base/error.ts';
export type { Image, RadianceImage } from './base/image.ts';
export type { AnimationDescription } from './description/animation.ts';
export type { Bindings } from './description/bindings.ts';
export type { CameraDescription, StereoDescription } from './description/camera.ts';
export type { CurveDescription } from './description/curve.ts';
export type { EnvironmentMap } from './description/environment-map.ts';
export type { LightDescription, ShadowDescription } from './description/light.ts';
export {
  MATERIAL_DEFAULTS,
  type Material,
  type MaterialDescription,
  type SideDescription,
  type Style,
} from './description/material.ts';
export type { Model } from './description/model.ts';
export type { FreeFlight, Orbit, TransformDescription } from './description/motion.ts';
export type { Particles, SpriteSheet, ValueRange } from './description/particles.ts';
export type { PathDescription } from './description/path.ts';
export type { PixelBatch, PixelChannel } from './description/pixel-batch.ts';
export type { Effect, Program, ProgramPlace, SceneSystem, UniformValue } from './description/program.ts';
export { needsPhysics, type Scene } from './description/scene.ts';
export type {
  AmbientOcclusionDescription,
  BloomDescription,
  FogDescription,
  Settings,
  SkyDescription,
} from './description/settings.ts';
export { prepareShape } from './description/shape.ts';
export type {
  CsgDescription,
  GraphDescription,
  OperandDescription,
  ShapeDescription,
  SurfaceDescription,
} from './description/shape-description.ts';
export type { MeshDescription } from './description/shape-mesh.ts';
export type { SoundSource } from './description/sound.ts';
export type { Schema } from './description/standard-schema.ts';
export type { TextDescription } from './description/text.ts';
export { blankImage, type TextureDescription, type Wrap } from './description/texture.ts';
export type { TrailDescription } from './description/trail.ts';
export type { Stats } from './engine/engine.ts';
export type { Entity, EntityChange, EntityDescription, FollowDescription } from './engine/entity.ts';
export type { EngineEvents } from './engine/events.ts';
export { type Field, storedField } from './engine/fields/field.ts';
export {
  type CastOptions,
  castRay,
  castRays,
  entitiesInBox,
  entitiesInSphere,
  type Hit,
  type PixelPosition,
  pick,
  pixelOf,
  type QueryOptions,
  rayThrough,
  type ViewOptions,
} from './engine/queries.ts';
export type {
  Schedule,
  SlotInfo,
  SlotPlacement,
  SystemOptions,
} from './engine/schedule.ts';
export { SystemError } from './engine/system-error.ts';
export { writeScene } from './engine/write-scene.ts';
export type { Source } from './formats/source.ts';
export type { Brep } from './geometry/brep.ts';
export type { Ray } from './geometry/bvh-queries.ts';
export { box, cone, cylinder, disk, plane, sphere, torus } from './geometry/primitives.ts';
export type { Color } from './math/color.ts';
export type { Quat } from './math/quat.ts';
export { seededRandom } from './math/random.ts';
export type { Vec3 } from './math/vec3.ts';
export type { Engine, EngineOptions };
