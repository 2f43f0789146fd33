import type { Engine, Vec3 } from 'frusta';
import { type Line, type Mat4, mat4, type Vec2, vec3 } from 'frusta/math';

/** How the world lies on a canvas in an engine's latest frame, in CSS pixels from the canvas's top left. */
export class Sight {
  readonly #toCanvas: Mat4;
  readonly #toWorld: Mat4;

  constructor({ world: { view }, width, height }: Engine, { clientWidth, clientHeight }: HTMLCanvasElement) {
    const { pass, left, top } = view;
    const [x, y] = [clientWidth / (width * pass.samples), clientHeight / (height * pass.samples)];
    const [across, down] = [(x * pass.width) / 2, (y * pass.height) / 2];
    const viewport = mat4.fromRows(
      [across, 0, 0, across + x * left],
      [0, -down, 0, down + y * top],
      [0, 0, 1, 0],
      [0, 0, 0, 1],
    );
    this.#toCanvas = mat4.multiply(viewport, view.projection, view.matrix);
    this.#toWorld = mat4.invert(this.#toCanvas);
  }

  /** Nothing for a point behind the eye. */
  place(point: Vec3): Vec2 | undefined {
    const [x, y, , w] = mat4.transform(this.#toCanvas, [...point, 1]);
    return w > 0 ? [x / w, y / w] : undefined;
  }

  /** From the near plane, with a direction of length 1. */
  rayAt([x, y]: Vec2): Line {
    const [origin, further] = [1, 0.5].map((depth) => mat4.transformPoint(this.#toWorld, [x, y, depth]));
    return { origin, direction: vec3.normalize(vec3.subtract(further, origin)) };
  }

  /** The length in the world that one pixel has at a point. */
  pixelAt(point: Vec3): number {
    const [x, y, depth] = mat4.transformPoint(this.#toCanvas, point);
    return vec3.distance(point, mat4.transformPoint(this.#toWorld, [x, y + 1, depth]));
  }
}
