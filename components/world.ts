import type { World as BitecsWorld, createEntityIndex } from 'bitecs';
import type { Image } from '../src/base/image.ts';
import type { FreeFlight, Orbit } from '../src/description/motion.ts';
import type { PixelBatch } from '../src/description/pixel-batch.ts';
import type { Settings } from '../src/description/settings.ts';
import type { Mat4 } from '../src/math/mat4.ts';
import type { Vec4 } from '../src/math/vec3.ts';
import type { Frame } from '../src/raster/frame.ts';
import type { Pass } from '../src/raster/pass.ts';
import type { Raster } from '../src/raster/raster.ts';
import type { Surface } from '../src/raster/surface.ts';
import type { CameraStore } from './camera.ts';
import type { Column } from './columns.ts';
import type { Hierarchy } from './hierarchy.ts';
import type { Input } from './input.ts';
import type { Light } from './light.ts';
import type { MaterialStore } from './material.ts';
import type { MeshStore } from './mesh.ts';
import type { MirrorPlanes } from './mirror.ts';
import type { Deformed, PlacedModel } from './model.ts';
import type { Playback } from './playback.ts';
import type { Shadow } from './shadow.ts';
import type { SpinStore } from './spin.ts';
import type { TransformStore } from './transform.ts';

/** A world's own stores. Each is a bitecs component, to query for as well as to index. */
export interface Components {
  Transform: TransformStore;
  Mesh: MeshStore;
  Material: MaterialStore;
  /** A light's fields may be written at any time. */
  Light: Light[];
  Camera: CameraStore;
  Name: string[];
  /** @internal */
  Spin: SpinStore;
  FreeFlight: FreeFlight[];
  Orbit: Orbit[];
  /** @internal */
  Model: PlacedModel[];
  /** @internal What the whole body plays, and then the overlays. */
  Animation: Playback[][];
  /** @internal */
  Deformed: Deformed[];
  /** @internal */
  Mirror: MirrorPlanes[];
  /** A tag: the meshes and lights of the entity, and of those below it, are left out. */
  Hidden: {
    /** @internal */
    count: number;
  };
}

export const TICK_SECONDS = 0.02;

/** The clock, as systems see it. */
export interface Time {
  /** How many ticks have begun. */
  ticks: number;
  /** The length of a tick, in seconds. */
  readonly delta: number;
  /** In a tick, the moment at its end. Otherwise the moment that the picture shows, which is up to a tick before that. */
  seconds: number;
  /** How far the picture lies before the end of the latest tick, as a share of a tick. */
  lag: number;
  /** @internal */
  ticking: boolean;
}

/** One picture that a frame is made of: a camera's, one of its eyes', or what a mirror shows it. */
export interface View {
  readonly camera: number;
  /** From world space to view space. */
  readonly matrix: Mat4;
  readonly projection: Mat4;
  readonly cuttingPlanes: readonly Vec4[];
  readonly pass: Pass;
  /** Where its top left sample lies in the frame. */
  readonly left: number;
  readonly top: number;
}

/** A bitecs world, with all that systems read and write. */
export type World = BitecsWorld<{
  readonly components: Components;
  /** @internal */
  readonly hierarchy: Hierarchy;
  /** @internal Where bitecs takes this world's entity ids from. */
  readonly ids: ReturnType<typeof createEntityIndex>;
  /** The components that a program's system can work on, by name. An entity's field `columns` makes them. */
  readonly columns: Readonly<Record<string, Column>>;
  readonly time: Time;
  readonly input: Input;
  /** They are changed with `engine.configure`. */
  settings: Readonly<Settings>;

  /** @internal */
  readonly raster: Raster;
  /** @internal */
  readonly frame: Frame;
  /** The view being drawn; between frames, the main camera's. */
  view: View;
  /** The cameras' views in the latest frame. */
  views: View[];
  /** @internal This frame's shadow maps, by their light. */
  readonly shadowMaps: Map<number, Shadow>;
  /** @internal Users' functions, by the number that their materials hold. */
  readonly shaders: Map<number, (pixels: PixelBatch) => void>;
  /** @internal The background that a program has painted for this frame, as large as the frame. */
  backdrop?: Surface;
  /** @internal Whether a stage is drawing this frame, and is short of time. */
  isHurried?: boolean;
  /** @internal The `detailError` that such a stage allows itself. */
  hurriedError?: number;
  /** What `blit` last made. Its bytes are reused. */
  picture: Image;
}>;

/** One step of a tick or a frame. It reads and writes the world, and returns nothing. */
export type System = (world: World) => void;

/** Gives each world its own one of something, made when first asked for. */
export function perWorld<Value>(create: (world: World) => Value): (world: World) => Value {
  const values = new WeakMap<World, Value>();
  return (world) => {
    const known = values.get(world);
    if (known !== undefined || values.has(world)) return known as Value;
    const value = create(world);
    values.set(world, value);
    return value;
  };
}
