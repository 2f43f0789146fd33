import { lightDefaults } from '../../../components/light.ts';
import type { CameraDescription } from '../../description/camera.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { FREE_FLIGHT_DEFAULTS, ORBIT_DEFAULTS } from '../../description/motion.ts';
import { origins } from '../../description/origins.ts';
import { isProgram } from '../../description/program.ts';
import { SETTINGS_DEFAULTS } from '../../description/settings.ts';
import type { Sound } from '../../description/sound.ts';
import { accepts } from '../../description/standard-schema.ts';
import type { TextDescription } from '../../description/text.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { toDataUrl } from '../../formats/scene/data-url.ts';
import { SCENE_VERSION } from '../../formats/scene/scene-schema.ts';
import { fieldsOf, ownFieldsOf } from '../change-entity.ts';
import type { Engine } from '../engine.ts';
import type { EntityDescription, FollowDescription } from '../entity.ts';
import { Entity } from '../entity.ts';
import { findByName } from '../fields/identity.ts';
import { copyData, sameData } from '../plain-data.ts';
import { describeEnvironment } from './describe-environment.ts';
import { describePose } from './describe-pose.ts';
import { formatJson } from './format-json.ts';
import { Library } from './library.ts';
import { modelHasChanged } from './model-changes.ts';
import { programSystemsOf } from './program-systems.ts';

const withoutDefaults = (values: object, defaults: object): object =>
  Object.fromEntries(Object.entries(values).filter(([key, value]) => !sameData(value, Reflect.get(defaults, key))));

const materialsOf = (entity: Entity): MaterialDescription[] => [entity.get('material') ?? []].flat();

const describeClip = (clip: Sound): Sound =>
  clip instanceof Uint8Array ? (origins.paths.get(clip) ?? toDataUrl('application/octet-stream', clip)) : clip;

function describeCamera(camera: CameraDescription): unknown {
  const target = camera.target && [camera.target.width, camera.target.height];
  return copyData({ ...camera, target }, (value) => (value === Infinity ? 'infinity' : value));
}

/** The entities that the file lists, and the path of each model that stands there for its nodes. */
function chooseEntities(engine: Engine): { entities: Entity[]; paths: Map<Entity, string> } {
  const { Model, Camera } = engine.world.components;
  const all = engine.entities;
  const paths = new Map<Entity, string>();
  for (const entity of all) {
    const path = Model[entity.id] && origins.paths.get(Model[entity.id].model);
    if (path && !modelHasChanged(entity, (id) => engine.entity(id))) paths.set(entity, path);
  }
  const implied = new Set([...paths.keys()].flatMap(({ id }) => Model[id].nodes));
  const listed = all.filter(({ id }) => !implied.has(id));
  // A file ranks its cameras by their order, so they change places with each other.
  const cameras = listed.filter(({ id }) => Camera.lens[id]).sort((a, b) => Camera.rank[b.id] - Camera.rank[a.id]);
  return { entities: listed.map((entity) => (Camera.lens[entity.id] && cameras.pop()) || entity), paths };
}

/** Turns entities into a file's entries. */
class EntityWriter {
  /** What is left out, and the first entity that had it. */
  readonly losses = new Map<string, string>();
  readonly #library: Library;
  readonly #paths: ReadonlyMap<Entity, string>;
  readonly #places: ReadonlyMap<Entity, number>;
  readonly #namesakes = new Map<string | undefined, number>();

  constructor(entities: readonly Entity[], paths: ReadonlyMap<Entity, string>, library: Library) {
    this.#library = library;
    this.#paths = paths;
    this.#places = new Map(entities.map((entity, place) => [entity, place]));
    for (const { name } of entities) this.#namesakes.set(name, (this.#namesakes.get(name) ?? 0) + 1);
    for (const entity of entities) {
      const target = entity.get('camera')?.target;
      if (target) library.cameras.set(target, this.#referTo(entity));
    }
  }

  write(entity: Entity): Record<string, unknown> {
    const description = entity.describe();
    const special = { ...this.#writeBuiltIn(entity, description), ...this.#writeLater(entity, description) };
    const entries = Object.entries(description).map(([name, value]) => [
      name,
      Object.hasOwn(special, name) ? special[name] : this.#writePlain(entity, name, value),
    ]);
    return { ...Object.fromEntries(entries), ...this.#writeParent(entity) };
  }

  /** A node of a model that is saved as its path is found again by its name, under the model's entity. */
  #writeParent({ parent }: Entity): Record<string, unknown> {
    let listed = parent;
    while (listed && !this.#places.has(listed)) listed = listed.parent;
    return listed ? { parent: this.#referTo(listed), ...(listed !== parent && { attach: parent?.name }) } : {};
  }

  /** As `#writeBuiltIn`, for the fields that a program's own may shadow. */
  #writeLater(entity: Entity, { paint, trail, text, variant }: EntityDescription): Record<string, unknown> {
    const writers = {
      paint: () => paint && this.#writeMaterial(entity, paint),
      // Nodes that are saved one by one have its materials already.
      variant: () => (this.#paths.has(entity) ? variant : undefined),
      trail: () => trail && this.#writeTextured(trail),
      text: () => (typeof text === 'object' ? this.#writeText(entity, text) : text),
    };
    const builtIn = Object.entries(writers).filter(([name]) => !ownFieldsOf(entity.world).has(name));
    return Object.fromEntries(builtIn.map(([name, write]) => [name, write()]));
  }

  #writeTextured(options: { texture?: TextureDescription }): unknown {
    return { ...options, texture: options.texture && this.#library.texture(options.texture) };
  }

  #writeText(entity: Entity, text: TextDescription): unknown {
    const font = text.font && origins.paths.get(text.font);
    if (text.font && !font) this.#lose(entity, 'a font is left out, since no scene file named it');
    return { ...text, font };
  }

  #writeMaterial(entity: Entity, material: MaterialDescription): unknown {
    if (material.shader) this.#lose(entity, 'a shader is left out, since it is a function');
    return this.#library.material(material);
  }

  /** The fields that a file holds in another form than a program does, or more briefly. */
  #writeBuiltIn(entity: Entity, description: EntityDescription): Record<string, unknown> {
    const { material, animation, light, camera, freeFlight, orbit, sound, follow, particles } = description;
    const brep = entity.world.components.Mesh.brep[entity.id];
    const model = this.#paths.get(entity);
    const materials = materialsOf(entity).map((one) => this.#writeMaterial(entity, one));
    if (animation && !model) this.#lose(entity, 'an animation is left out, since its model is saved node by node');
    return {
      parent: undefined,
      transform: describePose(entity),
      mesh: brep && this.#library.mesh(brep),
      material: Array.isArray(material) ? materials : materials[0],
      model,
      animation: model && animation,
      light: light && { type: light.type, ...withoutDefaults(light, lightDefaults(light.type)) },
      camera: camera && describeCamera(camera),
      freeFlight: freeFlight && withoutDefaults(freeFlight, FREE_FLIGHT_DEFAULTS),
      orbit: orbit && withoutDefaults(orbit, ORBIT_DEFAULTS),
      follow: follow && this.#writeFollow(entity, follow),
      particles: particles && this.#writeTextured(particles),
      sound: sound && { ...sound, clip: describeClip(sound.clip) },
    };
  }

  #writeFollow(entity: Entity, follow: FollowDescription): unknown {
    const { target } = follow;
    if (typeof target === 'string') return follow;
    const reference = target.alive ? this.#referTo(target) : undefined;
    if (reference === undefined)
      this.#lose(entity, 'a "follow" is left out, since its target is gone or cannot be named');
    return reference === undefined ? undefined : { ...follow, target: reference };
  }

  /** By name if that is enough, and else by place. A node of a model that is saved as its path has no place. */
  #referTo(entity: Entity): string | number | undefined {
    const { name, world, id } = entity;
    const place = this.#places.get(entity);
    if (place !== undefined) return this.#uniqueName(entity) ?? place;
    return name !== undefined && findByName(world, name) === id ? name : undefined;
  }

  /** Any other field is saved if it is plain data. An entity in it is saved as its name, if the field takes that. */
  #writePlain(entity: Entity, name: string, value: unknown): unknown {
    let plain = true;
    const saved = copyData(value, (leaf) => {
      const written = leaf instanceof Entity ? (leaf.alive && this.#uniqueName(leaf)) || leaf : leaf;
      plain &&= written == null || ['string', 'boolean'].includes(typeof written) || Number.isFinite(written);
      return written;
    });
    const field = fieldsOf(entity.world).get(name);
    if (plain && field && accepts(field.schema, saved)) return saved;
    this.#lose(entity, `the field "${name}" is left out, since JSON cannot hold its value`);
    return undefined;
  }

  #uniqueName({ name }: Entity): string | undefined {
    return this.#namesakes.get(name) === 1 ? name : undefined;
  }

  #lose(entity: Entity, loss: string): void {
    if (!this.losses.has(loss)) this.losses.set(loss, `entities[${this.#places.get(entity)}]`);
  }
}

export function sceneText(engine: Engine): string {
  const environmentMap = describeEnvironment(engine.settings.environmentMap);
  const { entities, paths } = chooseEntities(engine);
  const used = entities.flatMap((entity) => [entity.get('mesh'), entity.get('paint'), ...materialsOf(entity)]);
  const library = new Library(used);
  const writer = new EntityWriter(entities, paths, library);
  const entries = entities.map((entity) => writer.write(entity));
  for (const [loss, place] of writer.losses) engine.warn(`saving the scene: ${place}: ${loss}`);

  const named = (leaf: unknown): unknown => (isProgram(leaf) ? library.program(leaf) : leaf);
  const settings = copyData(withoutDefaults({ ...engine.settings, environmentMap }, SETTINGS_DEFAULTS), named);
  const systems = copyData(programSystemsOf(engine.systems), named);
  const head = {
    version: SCENE_VERSION,
    ...(Object.keys(settings).length > 0 && { settings }),
    ...(systems.length > 0 && { systems }),
  };
  return `${formatJson({ ...head, entities: entries, ...library.sections })}\n`;
}
