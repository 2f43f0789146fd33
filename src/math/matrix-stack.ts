import { FrustaError } from '../base/error.ts';
import type { Mat4 } from './mat4.ts';
import * as mat4 from './mat4.ts';

/** A current matrix that can be saved and restored while walking a hierarchy, as in OpenGL 1. */
export class MatrixStack {
  /** The current matrix. Assign to it to load another. */
  top: Mat4 = mat4.IDENTITY;
  readonly #saved: Mat4[] = [];

  /** Multiplies on the right, so `matrix` acts on points before all that came earlier. */
  multiply(matrix: Mat4): this {
    this.top = mat4.multiply(this.top, matrix);
    return this;
  }

  /** Saves the current matrix. */
  push(): this {
    this.#saved.push(this.top);
    return this;
  }

  /** Restores the matrix that was saved last. */
  pop(): this {
    const saved = this.#saved.pop();
    if (!saved) throw new FrustaError('the matrix stack was popped more often than pushed');
    this.top = saved;
    return this;
  }
}
