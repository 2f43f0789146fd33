import type { Image } from '../base/image.ts';
import type { Brep } from '../geometry/brep.ts';
import type { Font } from '../geometry/solids/font.ts';
import type { Model } from './model.ts';
import type { Program } from './program.ts';
import type { ShapeDescription } from './shape.ts';

/** What things were made from, so that a scene can be saved as it was written. */
export const origins = {
  shapes: new WeakMap<Brep, ShapeDescription>(),
  /** The path, or the data URL, by which a scene file named a model, a sound or a font. */
  paths: new WeakMap<Model | Uint8Array | Font, string>(),
  /** The picture that paints an image anew in each frame. */
  painters: new WeakMap<Image, Program>(),
  /** What a scene file called a mesh, a material or a texture. */
  names: new WeakMap<object, string>(),
};
