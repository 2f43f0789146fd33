import { record } from './record.ts';

export const Vector = record('Vector', { x: 'f32', y: 'f32', z: 'f32', w: 'f32' }, 16);
export const Rgba = record('Rgba', { r: 'f32', g: 'f32', b: 'f32', a: 'f32' }, 16);
export const Sphere = record('Sphere', { x: 'f32', y: 'f32', z: 'f32', radius: 'f32' }, 16);
export const Matrix = record('Matrix', { column0: Vector, column1: Vector, column2: Vector, column3: Vector });

// Four of each, a component to a vector: the form in which SIMD does the most with the fewest shuffles.
export const Pairs = record('Pairs', { x: 'floats', y: 'floats' });
export const Triples = record('Triples', { x: 'floats', y: 'floats', z: 'floats' });
export const Vectors = record('Vectors', { x: 'floats', y: 'floats', z: 'floats', w: 'floats' });
export const Colors = record('Colors', { r: 'floats', g: 'floats', b: 'floats', a: 'floats' });
export const IntColors = record('IntColors', { r: 'ints', g: 'ints', b: 'ints', a: 'ints' }, 64);
/** Four RGBA8 colours with each byte widened to 16 bits, which leaves room to multiply by a weight up to 256. */
export const Texels = record('Texels', { redBlue: 'ints', greenAlpha: 'ints' });

/** Pixels, with `right` and `bottom` included. */
export const Box = record('Box', { left: 'i16', top: 'i16', right: 'i16', bottom: 'i16' }, 8);
