/** Pixels of one byte a channel, top row first. Alpha is not premultiplied. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  /** Grey, grey and alpha, RGB, or RGBA (the default). */
  readonly channels?: 1 | 2 | 3 | 4;
}

/** Light of any brightness: linear red, green and blue for each pixel, top row first. */
export interface RadianceImage {
  readonly width: number;
  readonly height: number;
  readonly radiance: Float32Array;
}
