// A model's large images go from their files to the engine's memory without a stay in between. They are decoded on all
// threads while the geometry is prepared, and if they are many, only the levels that a picture samples are kept.
import type { DeferredImage } from '../../base/deferred-image.ts';
import type { Engine } from '../../engine/engine.ts';
import { sameBytes } from '../../formats/binary.ts';
import { findImageFormat, lendDeferrer } from '../../formats/image/read-image.ts';
import type { Source } from '../../formats/source.ts';
import type { CompiledTexture } from '../../raster/assets/compiled-texture.ts';
import type { DecodingTeam } from '../images/decoding-team.ts';
import { threads } from '../threads.ts';
import type { RenderOptions } from './options.ts';

/** Less is not worth the trouble: of a file, and of an image. */
const [LEAST_BYTES, LEAST_PIXELS] = [1 << 15, 1 << 19];
/** With more pixels than this in all, it is worth a trial frame to learn which levels are needed. */
const MOST_WHOLE_PIXELS = 24 << 20;

interface Entry {
  bytes: Uint8Array;
  image: DeferredImage;
}

/** Fills each texture of an image from the level that `finestOf` gives, if it gives one. */
function fillFrom(
  engine: Engine,
  image: DeferredImage,
  finestOf: (texture: CompiledTexture) => number | undefined,
): void {
  const { assets } = engine.world.raster;
  image.borrow((pixels) => {
    for (const texture of assets.texturesOf(image)) {
      const finest = texture.sampled ? finestOf(texture) : undefined;
      if (finest === undefined) continue;
      texture.fill(pixels, finest);
      assets.repainted.add(texture.levels[0].address);
    }
  });
}

export class DeferredTextures {
  readonly #options: RenderOptions;
  #team?: DecodingTeam;
  #entries: Entry[] = [];
  /** The files of all the last model's large images. */
  readonly #files: Uint8Array[] = [];

  constructor(options: RenderOptions) {
    this.#options = options;
  }

  /** Whether an image of the last model has turned out to be broken, so that it has to be read in the ordinary way. */
  get hasFailed(): boolean {
    return this.#team?.hasFailed ?? false;
  }

  /** Forgets the last file's images, and takes on those that `read` meets if it `mayDefer`. */
  async read<Value>(mayDefer: boolean, read: () => Promise<Value>): Promise<Value> {
    const earlier = this.#files.splice(0);
    this.#team?.dismiss();
    this.#team = undefined;
    this.#entries = [];
    if (mayDefer) lendDeferrer((source) => this.#defer(source, earlier));
    try {
      return await read();
    } finally {
      lendDeferrer(undefined);
    }
  }

  async #defer({ bytes }: Source, earlier: readonly Uint8Array[]): Promise<DeferredImage | undefined> {
    const kind = findImageFormat(bytes)?.label;
    if ((kind !== 'JPEG' && kind !== 'PNG') || bytes.length < LEAST_BYTES) return undefined;
    this.#files.push(bytes);
    // An image that model after model uses is better decoded once and kept.
    if (earlier.some((file) => sameBytes(file, bytes))) return undefined;
    const known = this.#entries.find((entry) => sameBytes(entry.bytes, bytes));
    if (known) return known.image;
    const { DecodingTeam } = await import('../images/decoding-team.ts');
    this.#team ??= new DecodingTeam(this.#options.threads ?? threads.cores);
    const image = await this.#team.add(kind, bytes, LEAST_PIXELS);
    if (image) this.#entries.push({ bytes, image });
    return image;
  }

  /** Call once the scene is set. It decodes even the images that are not seen, since they may be broken. */
  fill(engine: Engine): void {
    const { quality, use } = this.#options;
    const pixelCount = this.#entries.reduce((sum, { image }) => sum + image.width * image.height, 0);
    // Only the usual kernels say what they sample.
    const isSparing = pixelCount > MOST_WHOLE_PIXELS && !quality.isBest && use.length === 0;
    if (isSparing) engine.draw();
    for (const { image } of this.#entries) fillFrom(engine, image, (texture) => (isSparing ? texture.missingLevel : 0));
    this.#team?.dismiss();
  }

  /** Draws again until no level was missing. */
  draw(engine: Engine): void {
    const { assets } = engine.world.raster;
    const isMissed = ({ image }: Entry): boolean =>
      assets.texturesOf(image).some(({ missingLevel }) => missingLevel !== undefined);
    for (engine.draw(); this.#entries.some(isMissed); engine.draw()) {
      for (const { image } of this.#entries.filter(isMissed))
        fillFrom(engine, image, ({ missingLevel }) => missingLevel);
    }
  }
}
