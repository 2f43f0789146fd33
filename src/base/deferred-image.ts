import type { Image } from './image.ts';

/** Decodes the pixels for the length of a call, or for good if it returns true. */
export type PixelLender = (use: (data: Uint8Array) => boolean) => void;

/**
 * An image whose pixels are still in their file. It serves as any other, since reading `data` decodes it for good. But
 * whoever only passes the pixels on can borrow them, and then they never take up room twice.
 */
export class DeferredImage implements Image {
  readonly width: number;
  readonly height: number;
  readonly channels: Image['channels'];
  readonly #lend: PixelLender;
  #kept?: Uint8Array;

  constructor({ width, height, channels }: Omit<Image, 'data'>, lend: PixelLender) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.#lend = lend;
  }

  get isDecoded(): boolean {
    return this.#kept !== undefined;
  }

  get data(): Uint8Array {
    if (this.#kept) return this.#kept;
    this.#lend((data) => {
      this.#kept = data;
      return true;
    });
    return this.data;
  }

  /** The image that `use` is given must not outlive the call. */
  borrow(use: (pixels: Image) => void): void {
    if (this.#kept) use(this);
    else
      this.#lend((data) => {
        use({ width: this.width, height: this.height, channels: this.channels, data });
        return false;
      });
  }
}

export const isDeferred = (image: unknown): boolean => image instanceof DeferredImage && !image.isDecoded;
