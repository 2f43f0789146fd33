import { perWorld, type World } from '../../../components/world.ts';
import { displacedOf } from '../../../systems/programs/displace.ts';
import { movedAttributesOf, writeHooks } from '../../../systems/programs/hooks.ts';
import type { Installation } from '../../../systems/programs/installation.ts';
import { installationsOf } from '../../../systems/programs/installations.ts';
import { FrustaError } from '../../base/error.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Program } from '../../description/program.ts';
import type { Brep } from '../../geometry/brep.ts';
import { checkBrep } from '../../geometry/check-brep.ts';
import { type MaterialRecord, Part } from '../../raster/assets/part.ts';
import { OutOfMemoryError } from '../../raster/heap.ts';
import { Glass, Layer, Material, Part as PartRecord } from '../../raster/layout/index.ts';
import { pbrStagesOf } from '../../raster/pbr-stages.ts';
import { identityOf, SharedCache } from '../../raster/shared-cache.ts';
import { type Coat, coatsOf, type Paint } from './coats.ts';
import { writeMaterial } from './write-material.ts';

/** Something that was built step by step, and how to undo each step. */
interface Built<Value> {
  value: Value;
  undo: (() => void)[];
}

function dismantle({ undo }: Built<unknown>): void {
  for (const step of undo.reverse()) step();
}

/** If any step fails, for want of memory say, the earlier ones are undone. */
function build<Value>(steps: (undo: (() => void)[]) => Value): Built<Value> {
  const undo: (() => void)[] = [];
  try {
    return { value: steps(undo), undo };
  } catch (error) {
    dismantle({ value: undefined, undo });
    throw error;
  }
}

/** Equal for descriptions that say the same. Images, functions and programs count by identity. */
function keyOf(description: unknown): string {
  return JSON.stringify(description, (key, value) => {
    if (key === 'program' && value) return [identityOf(value), identityOf(value.build)];
    return (key === 'image' || key === 'shader') && value ? identityOf(value) : value;
  });
}

/** All that the choice of coats depends on in a mesh. */
function traitsOf({ normals, colors, faceColors, corners, lines, points, faceMaterials }: Brep): string {
  const present = [normals, colors, faceColors, corners.length, lines?.length, points?.length].map(Boolean);
  return `${present.map(Number).join('')} ${faceMaterials ? [...new Set(faceMaterials)].sort() : ''}`;
}

/** Turns meshes with their materials into chains of parts, which all entities that look the same share. */
export class Looks {
  readonly #world: World;
  readonly #materials = new SharedCache<Built<MaterialRecord>>(dismantle);
  readonly #chains = new SharedCache<Built<Part | undefined>>(dismantle);
  readonly #byEntity = new Map<number, Built<Part | undefined>>();
  readonly #traits = new WeakMap<Brep, string>();
  /** While set, chains that entities let go of wait here. */
  #held?: Built<Part | undefined>[];
  /** Chains that are kept for the entities that may soon ask for them. */
  #spares: Built<Part | undefined>[] = [];
  #lastShader = 0;

  constructor(world: World) {
    this.#world = world;
  }

  /** The address of the entity's first part, or 0. */
  firstPart(id: number): number {
    return this.#byEntity.get(id)?.value?.address ?? 0;
  }

  /** If it throws, the entity looks as it did. */
  dress(id: number, brep: Brep, materials: readonly MaterialDescription[]): void {
    const chain = this.#withRoom(() => this.#acquire(id, brep, materials));
    this.undress(id);
    this.#byEntity.set(id, chain);
  }

  /** Spares give way when memory is short. */
  #withRoom<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof OutOfMemoryError) || this.#spares.length === 0) throw error;
      this.dropSpares();
      return action();
    }
  }

  #acquire(id: number, brep: Brep, materials: readonly MaterialDescription[]): Built<Part | undefined> {
    if (!this.#traits.has(brep)) this.reconsider(brep);
    // Vertices that a program moves depend on where their entity is, so no other can share them.
    const owner = materials.some(({ program }) => movedAttributesOf(program)) ? id : 0;
    return this.#chains.acquire(`${identityOf(brep)} ${owner} ${this.#traits.get(brep)} ${keyOf(materials)}`, () => {
      checkBrep(brep);
      return build((undo) =>
        coatsOf(brep, materials, id).reduceRight<Part | undefined>(
          (next, coat) => this.#makePart(brep, coat, next, undo),
          undefined,
        ),
      );
    });
  }

  /** Keeps these entities' looks compiled after they have gone, in place of those that were kept before. */
  spare(ids: Iterable<number>): void {
    const spares = [...new Set(Array.from(ids, (id) => this.#byEntity.get(id)))].filter((chain) => chain !== undefined);
    for (const chain of spares) this.#chains.retain(chain);
    this.dropSpares();
    this.#spares = spares;
  }

  dropSpares(): void {
    for (const chain of this.#spares.splice(0)) this.#letGo(chain);
  }

  undress(id: number): void {
    const chain = this.#byEntity.get(id);
    if (!chain) return;
    this.#byEntity.delete(id);
    this.#letGo(chain);
  }

  #letGo(chain: Built<Part | undefined>): void {
    if (this.#held) this.#held.push(chain);
    else this.#chains.release(chain);
  }

  /** Reads a mesh's traits again, and returns whether they have changed. */
  reconsider(brep: Brep): boolean {
    const [before, now] = [this.#traits.get(brep), traitsOf(brep)];
    this.#traits.set(brep, now);
    return before !== now;
  }

  /** Frees nothing until `action` is over. */
  holding<Result>(action: () => Result): Result {
    if (this.#held) return action();
    const held: Built<Part | undefined>[] = [];
    this.#held = held;
    try {
      return action();
    } finally {
      this.#held = undefined;
      for (const chain of held) this.#chains.release(chain);
    }
  }

  #makePart(brep: Brep, { form, paint }: Coat, next: Part | undefined, undo: (() => void)[]): Part {
    const { heap, assets } = this.#world.raster;
    const material = this.#materials.acquire(keyOf(paint), () => build((steps) => this.#makeMaterial(paint, steps)));
    undo.push(() => this.#materials.release(material));
    const geometry = assets.geometry(brep, form);
    undo.push(() => assets.release(geometry));
    if (form.moved && paint.material.program) {
      const displaced = {
        entity: form.moved.entity,
        geometry,
        installation: this.#install(paint.material.program, undo),
      };
      displacedOf(this.#world).add(displaced);
      undo.push(() => displacedOf(this.#world).delete(displaced));
    }

    const { address } = Object.assign(heap.create(PartRecord), {
      geometry: geometry.record.address,
      material: material.value.address,
      next: next?.address ?? 0,
    });
    const part = new Part(address, geometry, material.value, next);
    const layered = Number(material.value.layer !== Layer.SOLID);
    const refracting = Number(material.value.glass > Glass.THIN);
    assets.parts.set(address, part);
    assets.layeredParts += layered;
    assets.refractingParts += refracting;
    undo.push(() => {
      assets.parts.delete(address);
      assets.layeredParts -= layered;
      assets.refractingParts -= refracting;
      heap.free(address);
    });
    return part;
  }

  #install(program: Program, undo: (() => void)[]): Installation {
    const installations = installationsOf(this.#world);
    const installation = installations.acquire(program);
    undo.push(() => installations.release(installation));
    return installation;
  }

  #addStages({ material, isBare }: Paint, sides: readonly MaterialRecord[], undo: (() => void)[]): void {
    const { stages } = this.#world.raster;
    const installation = material.program && this.#install(material.program, undo);
    for (const [name, ...specialized] of material.shading === 'pbr' ? pbrStagesOf(material) : []) {
      const stage = stages.acquire(...specialized);
      undo.push(() => stages.release(stage));
      for (const side of sides) Reflect.set(side.stages, name, stage.address);
    }
    if (installation && !isBare) for (const side of sides) writeHooks(side, installation);
  }

  #makeMaterial(paint: Paint, undo: (() => void)[]): MaterialRecord {
    const { raster, shaders } = this.#world;
    const address = raster.heap.allocate(2 * Material.size);
    undo.push(() => raster.heap.free(address));
    const [front, back] = [0, 1].map((side) => Material.at(raster.heap, address, side));
    writeMaterial(front, back, paint, (image, form) => {
      const texture = raster.assets.texture(image, form);
      undo.push(() => raster.assets.release(texture));
      return texture;
    });
    this.#addStages(paint, [front, back], undo);

    if (!paint.material.shader) return front;
    if (front.layer !== Layer.SOLID)
      throw new FrustaError('a material with a shader cannot blend, or have an alpha test or a stencil');
    const number = ++this.#lastShader;
    front.shader = number;
    back.shader = number;
    shaders.set(number, paint.material.shader);
    undo.push(() => shaders.delete(number));
    return front;
  }
}

export const looksOf = perWorld((world) => new Looks(world));
