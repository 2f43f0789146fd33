// Puts a scene's materials in disguise, and takes it off again. The real pipeline draws them, at its own speed.
import type { Engine, Entity, EntityChange, MaterialDescription, Program } from 'frusta';
import { glsl } from 'frusta/programs';
import { ownLookOf } from '../nodes/outline.ts';
import type { Disguise } from './scene-view.ts';

type Materials = MaterialDescription | readonly MaterialDescription[];
type Look = Pick<EntityChange, 'material' | 'paint' | 'visible'>;

/** Whatever would change a pixel after a program's `finish`, or draw it by another way. */
const PLAIN: MaterialDescription = {
  fog: false,
  reflectivity: 0,
  shader: undefined,
  transmission: 0,
  castShadows: false,
  receiveShadows: false,
};
const DEFAULT_MATERIAL: MaterialDescription = {};

/** A material's own program still moves its vertices and sets its surface. Only its `finish` is replaced. */
const sourceFor = (shows: string, own = ''): string => /* glsl */ `
#define finish ownFinish
${own.replace(/^\s*#\s*version\b.*$/m, '')}
#undef finish
uniform vec3 shownValue;
uniform sampler2D shownMap;
#define displayed(light) mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light))
#define facing(surface) (0.45 + 0.55 * abs(dot(normalize(surface.normal), surface.toViewer)))
void finish(inout vec4 color, Surface surface) { color.rgb = ${shows}; }`;

export class Masquerade {
  readonly #engine: Engine;
  readonly #disguiseOf: (material: MaterialDescription) => Disguise;
  /** Entities that shared a material go on sharing one. */
  readonly #disguised = new WeakMap<Materials, Materials>();
  readonly #sharedPrograms = new Map<string, Program>();
  /** Each program that was made of a material's own, and that one. */
  readonly #copies = new Map<Program, Program>();
  readonly #guests = new Map<Entity, { own: Look; worn?: Materials }>();

  constructor(engine: Engine, disguiseOf: (material: MaterialDescription) => Disguise) {
    this.#engine = engine;
    this.#disguiseOf = disguiseOf;
  }

  /** Takes up the entities that have come, and the materials and uniforms that the scene has changed. */
  update(): void {
    for (const entity of this.#guests.keys()) if (!entity.alive) this.#guests.delete(entity);
    for (const entity of this.#engine.entities) {
      const guest = this.#guests.get(entity);
      if (!guest || guest.worn !== entity.get('material')) this.#dress(entity, guest?.own);
    }
    for (const [copy, { uniforms }] of this.#copies)
      for (const [name, value] of Object.entries(uniforms))
        if (name in copy.uniforms && copy.uniforms[name] !== value) copy.uniforms[name] = value;
  }

  end(): void {
    for (const [entity, { own, worn }] of this.#guests) {
      if (!entity.alive) continue;
      const { material, ...rest } = own;
      entity.set(worn === entity.get('material') ? own : rest);
    }
    this.#guests.clear();
  }

  #dress(entity: Entity, before?: Look): void {
    const [material, paint] = [entity.get('material'), before ? undefined : entity.get('paint')];
    const own: Look = { ...before };
    const change: Look = {};
    // These have no surface to show.
    if (ownLookOf(entity) || [material].flat().some((one) => one?.shadowOnly)) {
      if (entity.get('visible') !== false) [own.visible, change.visible] = [true, false];
    } else if (entity.get('mesh')) {
      [own.material, change.material] = [material ?? null, this.#disguise(material ?? DEFAULT_MATERIAL)];
    }
    if (paint) [own.paint, change.paint] = [paint, this.#disguise(paint) as MaterialDescription];
    entity.set(change);
    this.#guests.set(entity, { own, worn: entity.get('material') });
  }

  #disguise(given: Materials): Materials {
    const known = this.#disguised.get(given);
    const made = known ?? ('map' in given ? given.flatMap((one) => this.#disguise(one)) : this.#disguiseOne(given));
    this.#disguised.set(given, made);
    return made;
  }

  #disguiseOne(material: MaterialDescription): MaterialDescription {
    if (material.stencil && 'write' in material.stencil) return material;
    const { shows, uniforms, changes } = this.#disguiseOf(material);
    const own = material.program;
    const shared = own || uniforms ? undefined : this.#sharedPrograms.get(shows);
    const program = shared ?? glsl(sourceFor(shows, own?.source), { name: own?.name, uniforms });
    if (own) this.#copies.set(program, own);
    else if (!uniforms) this.#sharedPrograms.set(shows, program);
    return { ...material, ...PLAIN, ...changes, program };
  }
}
