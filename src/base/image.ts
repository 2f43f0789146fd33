/** Pixels of one byte a channel, top row first. Alpha is not premultiplied. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  /** Grey, grey and alpha, RGB, or RGBA (the default). */
  readonly channels?: 1 | 2 | 3 | 4;
}
