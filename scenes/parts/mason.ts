import type { Brep, Vec3 } from 'frusta';
import { packFaces } from 'frusta/geometry';
import { elementary, type Mat4, mat4, type Vec2, vec3 } from 'frusta/math';

const { cosDegrees, sinDegrees } = elementary;

/** One colour, or one for each corner by its place before the mason's own is applied. */
export type Tint = Vec3 | ((corner: Vec3) => Vec3);

/** Stands something at a point, turned about the vertical. */
export const standing = (position: Vec3, heading = 0): Mat4 =>
  mat4.multiply(mat4.translation(position), mat4.rotation(heading, 'y'));

/** Builds one faceted, coloured mesh out of polygons. */
export class Mason {
  /** Where what is added next goes. */
  place: Mat4 = mat4.IDENTITY;
  readonly #tile: number;
  readonly #positions: number[] = [];
  readonly #colors: number[] = [];
  readonly #uvs: number[] = [];
  readonly #faces: number[][] = [];

  /** `tile` is the width that a texture covers before it repeats. */
  constructor(tile = 1) {
    this.#tile = tile;
  }

  /** A texture starts at the first corner, and runs along the first edge a whole number of times. */
  polygon(corners: readonly Vec3[], tint: Tint): void {
    const edge = vec3.subtract(corners[1], corners[0]);
    const along = vec3.normalize(edge);
    const last = vec3.subtract(corners[corners.length - 1], corners[0]);
    const up = vec3.normalize(vec3.subtract(last, vec3.project(last, along)));
    const tileWidth = vec3.length(edge) / Math.max(Math.round(vec3.length(edge) / this.#tile), 1);
    this.#faces.push(corners.map((_, place) => this.#positions.length / 3 + place));
    for (const corner of corners) {
      const offset = vec3.subtract(corner, corners[0]);
      this.#positions.push(...mat4.transformPoint(this.place, corner));
      this.#colors.push(...(typeof tint === 'function' ? tint(corner) : tint), 1);
      this.#uvs.push(vec3.dot(offset, along) / tileWidth, vec3.dot(offset, up) / this.#tile);
    }
  }

  /** The four sides of a box around the vertical axis. */
  walls([width, depth]: Vec2, bottom: number, top: number, tint: Tint): void {
    const [x, z] = [width / 2, depth / 2];
    const plan: Vec2[] = [
      [-x, z],
      [x, z],
      [x, -z],
      [-x, -z],
    ];
    for (const [side, [fromX, fromZ]] of plan.entries()) {
      const [toX, toZ] = plan[(side + 1) % 4];
      this.polygon(
        [
          [fromX, bottom, fromZ],
          [toX, bottom, toZ],
          [toX, top, toZ],
          [fromX, top, fromZ],
        ],
        tint,
      );
    }
  }

  /** Walls with a flat top. */
  block(size: Vec2, bottom: number, top: number, tint: Tint): void {
    const [x, z] = [size[0] / 2, size[1] / 2];
    this.walls(size, bottom, top, tint);
    this.polygon(
      [
        [-x, top, z],
        [x, top, z],
        [x, top, -z],
        [-x, top, -z],
      ],
      tint,
    );
  }

  /** Swings a rising profile of (radius, height) around the vertical axis. Tints take turns from side to side. */
  lathe(profile: readonly Vec2[], sides: number, ...tints: Tint[]): void {
    const at = ([radius, height]: Vec2, side: number): Vec3 => {
      const angle = (360 * (side + 0.5)) / sides;
      return [radius * sinDegrees(angle), height, radius * cosDegrees(angle)];
    };
    for (let ring = 1; ring < profile.length; ring++) {
      const [low, high] = [profile[ring - 1], profile[ring]];
      for (let side = 0; side < sides; side++) {
        const quad = [at(low, side), at(low, side + 1), at(high, side + 1), at(high, side)];
        const corners = low[0] === 0 ? quad.slice(1) : quad.slice(0, high[0] === 0 ? 3 : 4);
        this.polygon(corners, tints[side % tints.length]);
      }
    }
  }

  finish(): Brep {
    return {
      positions: new Float32Array(this.#positions),
      colors: new Float32Array(this.#colors),
      uvs: new Float32Array(this.#uvs),
      ...packFaces(this.#faces),
    };
  }
}

/** Blends from one colour at a height to another higher up. */
export function gradient(low: Vec3, bottom: number, high: Vec3, top: number): Tint {
  return ([, height]) => vec3.lerp(low, high, elementary.clamp((height - bottom) / (top - bottom), 0, 1));
}
