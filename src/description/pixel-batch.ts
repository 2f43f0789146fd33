/** Some pixels of one material. Each array holds `count` values; positions and normals are in view space. */
export interface PixelBatch extends Readonly<Record<PixelChannel, Float32Array>> {
  readonly count: number;
}

/** `x` and `y` are the pixel's place. `red`, `green` and `blue` come in lit and textured, and are what is drawn. */
export type PixelChannel =
  | 'x'
  | 'y'
  | 'red'
  | 'green'
  | 'blue'
  | 'normalX'
  | 'normalY'
  | 'normalZ'
  | 'positionX'
  | 'positionY'
  | 'positionZ'
  | 'u'
  | 'v';
