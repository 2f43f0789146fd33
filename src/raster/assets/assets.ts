import type { Image } from '../../base/image.ts';
import { origins } from '../../description/origins.ts';
import type { Brep } from '../../geometry/brep.ts';
import type { Mat4 } from '../../math/mat4.ts';
import type { Heap } from '../heap.ts';
import type { Pass } from '../layout/pass.ts';
import type { Of } from '../layout/record.ts';
import type { Pool } from '../pool.ts';
import { identityOf, SharedCache } from '../shared-cache.ts';
import { CompiledGeometry } from './compiled-geometry.ts';
import { CompiledTexture, type TextureForm } from './compiled-texture.ts';
import type { Form } from './form.ts';
import type { Cluster, Part } from './part.ts';

/** Where a frame calls on levels of detail, whose code is loaded late. */
export interface DetailHooks {
  /** Before each frame. */
  begin(): void;
  /** Sets a pass's tolerance. */
  aim(pass: Of<typeof Pass>): void;
  choosePlain(pass: Of<typeof Pass>, part: Part, modelView: Mat4): Cluster[];
  forget(geometry: CompiledGeometry): void;
}

/** Meshes and images in the kernels' own formats, each held once and for as long as something uses it. */
export class Assets {
  /** Every Part record, by its address. */
  readonly parts = new Map<number, Part>();
  /** How many of them are not of the SOLID layer. */
  layeredParts = 0;
  /** How many of those are glass that refracts. */
  refractingParts = 0;
  /** The images in use that a program paints. */
  readonly painted = new Set<Image>();
  /** The textures that have changed since shadows last looked, by the address of their levels. */
  readonly repainted = new Set<number>();
  /** Told of each mesh or image that is read again. */
  onRefresh?: (source: Brep | Image) => void;
  /** There once levels of detail have been asked for. */
  detail?: DetailHooks;
  readonly #heap: Heap;
  readonly #pool: Pool;
  readonly #geometries = new SharedCache<CompiledGeometry>((geometry) => {
    this.detail?.forget(geometry);
    this.#forget(geometry.brep, geometry);
  });
  readonly #textures = new SharedCache<CompiledTexture>((texture) => this.#forget(texture.image, texture));
  readonly #bySource = new Map<Brep | Image, Set<CompiledGeometry | CompiledTexture>>();

  constructor(heap: Heap, pool: Pool) {
    this.#pool = pool;
    this.#heap = heap;
  }

  geometry(brep: Brep, form: Form): CompiledGeometry {
    const key = `${identityOf(brep)} ${JSON.stringify(form)}`;
    return this.#geometries.acquire(key, () => this.#remember(brep, new CompiledGeometry(this.#heap, brep, form)));
  }

  texture(image: Image, form: TextureForm): CompiledTexture {
    const key = `${identityOf(image)} ${JSON.stringify(form)}`;
    return this.#textures.acquire(key, () =>
      this.#remember(image, new CompiledTexture({ heap: this.#heap, pool: this.#pool }, image, form)),
    );
  }

  release(asset: CompiledGeometry | CompiledTexture): void {
    if (asset instanceof CompiledGeometry) this.#geometries.release(asset);
    else this.#textures.release(asset);
  }

  /** All that have been made of an image. */
  texturesOf(image: Image): CompiledTexture[] {
    return [...(this.#bySource.get(image) ?? [])] as CompiledTexture[];
  }

  /** All that have been made of a mesh. */
  geometriesOf(brep: Brep): Iterable<CompiledGeometry> {
    return (this.#bySource.get(brep) ?? []) as Iterable<CompiledGeometry>;
  }

  /** Takes up changes to a mesh's or an image's arrays. */
  refresh(source: Brep | Image): void {
    this.onRefresh?.(source);
    for (const asset of this.#bySource.get(source) ?? []) {
      asset.refresh();
      if (asset instanceof CompiledTexture) this.repainted.add(asset.levels[0].address);
    }
  }

  /** Until the next `refresh`, whatever shows the image shows black. */
  blacken(image: Image): void {
    for (const texture of this.texturesOf(image)) {
      texture.blacken();
      this.repainted.add(texture.levels[0].address);
    }
  }

  #remember<Asset extends CompiledGeometry | CompiledTexture>(source: Brep | Image, asset: Asset): Asset {
    if (origins.painters.has(source as Image)) this.painted.add(source as Image);
    this.#bySource.set(source, (this.#bySource.get(source) ?? new Set()).add(asset));
    return asset;
  }

  #forget(source: Brep | Image, asset: CompiledGeometry | CompiledTexture): void {
    const siblings = this.#bySource.get(source);
    siblings?.delete(asset);
    if (siblings?.size === 0) for (const holder of [this.#bySource, this.painted]) holder.delete(source as Image);
    asset.free();
  }
}
