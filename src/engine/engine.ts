import { isNested, query } from 'bitecs';
import type { Input } from '../../components/input.ts';
import type { Time, World } from '../../components/world.ts';
import { installationsOf } from '../../systems/programs/installations.ts';
import { FrustaError } from '../base/error.ts';
import type { Image } from '../base/image.ts';
import { canBeMain } from '../description/camera.ts';
import { checkField, withDefaults } from '../description/check.ts';
import { origins } from '../description/origins.ts';
import type { Scene } from '../description/scene.ts';
import { type Settings, settingsSchema } from '../description/settings.ts';
import { imageSchema } from '../description/texture.ts';
import type { Brep } from '../geometry/brep.ts';
import { checkBrep } from '../geometry/check-brep.ts';
import { fieldsOf, ownFieldsOf } from './change-entity.ts';
import { checkSize } from './check-size.ts';
import { Clock } from './clock.ts';
import { emptyWorld } from './create-world.ts';
import { doubtColors, doubtsOf } from './doubts.ts';
import type { EntityDescription } from './entity.ts';
import { type Entity, handleOf } from './entity.ts';
import type { EngineEvents, Events } from './events.ts';
import type { Field } from './fields/field.ts';
import { findByName } from './fields/identity.ts';
import { FIELDS } from './fields/index.ts';
import { modelNodesOf } from './fields/model.ts';
import { FIRST_FIELDS } from './first-names.ts';
import { engines } from './is-engine.ts';
import { looksOf } from './looks/looks.ts';
import { refreshMesh } from './looks/restyle.ts';
import { copyAroundImages } from './plain-data.ts';
import { Renderer } from './renderer.ts';
import { Schedule } from './schedule.ts';
import { removeAll, spawn } from './spawn.ts';
import { addSystems, spawnScene } from './spawn-scene.ts';
import { catchUpQueries } from './steady-queries.ts';

/** What the latest frame cost. */
export interface Stats {
  /** The latest frame's time in all systems, with the ticks that came before it. */
  frameMs: number;
  /** The same for each slot, in order. */
  systems: Record<string, number>;
  /** The main one included. */
  threads: number;
  /** Why there is only one, if more were asked for and cannot be had. */
  singleThreadReason?: string;
  /** How much of the kernels' memory is in use. */
  memoryBytes: number;
}

/** A world, its systems and its clock. Time passes only when `advance` or `step` is called. */
export class Engine {
  readonly systems = new Schedule();
  readonly #renderer = new Renderer(this.systems);
  readonly #events: Events;
  readonly #clock: Clock;
  readonly #singleThreadReason?: string;
  /** What `reset` and `load` start from. */
  readonly #firstSettings: Readonly<Settings>;
  #world?: World;
  #disposing = false;

  /** @internal Engines come from `createEngine`. */
  constructor(world: World, events: Events, settings: Partial<Settings>, singleThreadReason?: string) {
    engines.add(this);
    this.#world = world;
    this.#events = events;
    doubtsOf(world).tell = (message) => this.warn(message);
    this.#clock = new Clock(world.time, () => this.#tick());
    this.#singleThreadReason = singleThreadReason;
    for (const [name, field] of Object.entries(FIELDS)) this.addField(name, field);
    this.configure(settings);
    this.#firstSettings = world.settings;
  }

  /** A bitecs world: query it, and add components of your own, with bitecs itself. */
  get world(): World {
    return this.#checkAlive();
  }

  #tick(): void {
    if (!this.#world) return;
    catchUpQueries(this.#world);
    this.systems.run('tick', this.#world);
  }

  #checkAlive(): World {
    if (!this.#world) throw new FrustaError('the engine has been disposed');
    return this.#world;
  }

  get disposed(): boolean {
    return this.#world === undefined;
  }

  get input(): Input {
    return this.world.input;
  }

  get time(): Readonly<Time> {
    return this.world.time;
  }

  get settings(): Readonly<Settings> {
    return this.world.settings;
  }

  /** Changes the settings that are given. */
  configure(settings: Partial<Settings>): void {
    const given = copyAroundImages(checkField('settings', settingsSchema, settings));
    const { supersample = 1 } = given;
    if (supersample > this.settings.supersample) this.world.frame.checkRoom(this.width, this.height, supersample);
    this.world.settings = withDefaults(this.settings, given);
    doubtColors(this.world, ['settings'], given);
  }

  get width(): number {
    return this.world.frame.width;
  }

  get height(): number {
    return this.world.frame.height;
  }

  /** Sets the size of the next frame. If memory is too short for it, this throws and the size stays. */
  resize(width: number, height: number): void {
    checkSize(width, height);
    this.world.frame.checkRoom(width, height, this.settings.supersample);
    this.#renderer.resize(this.world, width, height);
  }

  /** Adds an entity. If this throws, nothing has been added. */
  spawn(description: EntityDescription = {}): Entity {
    return spawn(this.world, description);
  }

  /** The handle for an id that a query gave. */
  entity(id: number): Entity {
    return handleOf(this.world, id);
  }

  /** Of the entities with this name, the one that has had it longest. */
  find(name: string): Entity | undefined {
    const id = findByName(this.world, name);
    return id === undefined ? undefined : this.entity(id);
  }

  /** Every entity that has a Transform, as all that are spawned do. */
  get entities(): Entity[] {
    const ids = this.#having(this.world.components.Transform);
    return ids.sort((a, b) => a - b).map((id) => this.entity(id));
  }

  /** An ordinary query would commit removals, which changes the order of later ones. */
  #having(...components: object[]): number[] {
    return Array.from(query(this.world, components, isNested));
  }

  /** The main camera: the first that was spawned, until another is assigned. */
  get camera(): Entity | undefined {
    const { Camera, Transform } = this.world.components;
    const [main] = this.#having(Camera, Transform)
      .filter((id) => canBeMain(Camera.lens[id]))
      .sort((a, b) => Camera.rank[a] - Camera.rank[b]);
    return main === undefined ? undefined : this.entity(main);
  }

  set camera(entity: Entity) {
    const { Camera } = this.world.components;
    if (entity.world !== this.world || !entity.get('camera'))
      throw new FrustaError('this entity has no camera in this engine');
    if (!canBeMain(Camera.lens[entity.id]))
      throw new FrustaError('an overlay, or a camera with a target, cannot be the main one');
    Camera.rank[entity.id] = -++Camera.lastRank;
  }

  /** Lets descriptions and scene files hold a field of your own. It shadows one that was built in after the first release. */
  addField<Value>(name: string, field: Field<Value>): void {
    const fields = fieldsOf(this.world);
    const isLaterBuiltIn = fields.get(name) === FIELDS[name] && !FIRST_FIELDS.has(name);
    if (fields.has(name) && !isLaterBuiltIn) throw new FrustaError(`there is a field "${name}" already`);
    if (!field?.schema?.['~standard'])
      throw new FrustaError(`the field "${name}" needs a Standard Schema as its schema`);
    field.install?.(this.world);
    // Fields are set in this order, and a program's own expects to come after all that are built in.
    fields.delete(name);
    fields.set(name, field);
    if (field !== FIELDS[name]) ownFieldsOf(this.world).add(name);
  }

  /** Takes up changes that were made in place to the arrays of a mesh or an image in use. */
  refresh(source: Brep | Image): void {
    looksOf(this.world).dropSpares();
    if (!('positions' in source)) {
      checkField('image', imageSchema, source);
      this.world.raster.assets.refresh(source);
      return;
    }
    if (!(source.corners instanceof Uint32Array)) {
      throw new FrustaError(
        "only a B-rep can be refreshed, and this is the description of one: change the entity's get('mesh')",
      );
    }
    checkBrep(source);
    origins.shapes.delete(source);
    refreshMesh(this.world, source);
  }

  /**
   * Removes all entities and the systems that were added without `keep`, and resets the settings, the bindings and the
   * clock. Controls that are down stay held.
   */
  reset(): void {
    const { world } = this;
    this.#events.emit('reset', undefined);
    this.systems.removeTransient();
    world.settings = this.#firstSettings;
    world.input.reset();
    this.#clock.reset();
    looksOf(world).spare(modelNodesOf(world));
    emptyWorld(world);
    catchUpQueries(world);
    this.#renderer.release(world);
  }

  /** Resets the engine and spawns a scene. If the scene has a mistake, the engine stays as it was. */
  load(scene: Scene): Entity[] {
    const { world } = this;
    // A trial beside the old entities finds any mistake. What it compiles is held for the real thing.
    if (scene?.systems) addSystems(this.systems.afterReset(), scene);
    const trial = spawnScene(world, scene);
    return looksOf(world).holding(() => {
      removeAll(trial);
      this.reset();
      world.settings = withDefaults(this.#firstSettings, copyAroundImages(scene.settings));
      doubtColors(world, ['settings'], scene.settings);
      addSystems(this.systems, scene);
      return spawnScene(world, scene);
    });
  }

  /**
   * Builds the levels of detail that `settings.detailError` chooses from, for the meshes that the engine has. Until
   * then a headless engine draws them in full, while a mounted one builds a little after each frame.
   */
  async prepareDetail(): Promise<void> {
    return (await this.loadDetail()).buildAllDetail(this);
  }

  /** @internal Imported from anywhere else, it would make bundlers split the engine's own chunks. */
  loadDetail(): Promise<typeof import('./build-detail.ts')> {
    return import('./build-detail.ts');
  }

  /** Moves the picture's moment on, running the ticks that this takes. Simulation keeps up to one tick ahead of it. */
  advance(seconds: number): void {
    this.#checkAlive();
    this.#clock.advance(seconds);
    if (this.#world) installationsOf(this.#world).throwFault();
  }

  /** Runs whole ticks, and leaves the picture's moment at the end of the last. */
  step(ticks = 1): void {
    this.#checkAlive();
    this.#clock.step(ticks);
    if (this.#world) installationsOf(this.#world).throwFault();
  }

  /** Draws a frame into `world.picture`, and to the screen if the engine is mounted. */
  draw(): void {
    this.#renderer.draw(this.world);
  }

  /** Draws a frame, and returns a copy of it. */
  render(): Image {
    this.draw();
    const { width, height, data } = this.world.picture;
    return { width, height, data: data.slice() };
  }

  get stats(): Stats {
    const { pool, heap } = this.world.raster;
    const { times } = this.#renderer;
    return {
      frameMs: Object.values(times).reduce((sum, ms) => sum + ms, 0),
      systems: times,
      threads: pool.threadCount,
      singleThreadReason: this.#singleThreadReason,
      memoryBytes: heap.bytesInUse,
    };
  }

  /** Listens for `warning`, `reset` or `dispose`. Returns a function that stops listening. */
  on<Name extends keyof EngineEvents>(name: Name, listener: (value: EngineEvents[Name]) => void): () => void {
    return this.#events.on(name, listener);
  }

  /** Tells the `warning` listeners, or else the console. */
  warn(message: string): void {
    this.#events.emit('warning', message);
  }

  /** Stops the workers and lets go of all memory. Doing it again is harmless. */
  dispose(): void {
    const world = this.#world;
    if (!world || this.#disposing) return;
    this.#disposing = true;
    try {
      this.reset();
      this.#events.emit('dispose', undefined);
    } finally {
      world.raster.pool.dispose();
      this.#world = undefined;
    }
  }
}
