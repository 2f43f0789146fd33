// Draws lines and labels over a frame. They never enter its buffers, so the inspector sees the scene alone.
import type { Engine, Vec3 } from 'frusta';
import { clipPolygon, clipSegment, elementary, type Mat4, mat4, type Vec2, vec3 } from 'frusta/math';
import type { View } from 'frusta/pipeline';

export const INKS = {
  accent: '#f4b860',
  mark: '#ff5fa2',
  piece: '#8ff0c0',
  waste: '#ff6b6b',
  plain: '#a9d4f5',
  faint: '#56647a',
  white: '#ffffff',
};
export const AXIS_INKS = ['#ff7b72', '#7ee787', '#79b8ff'];
export const HALO = '#0c1017';
/** What lies behind a face is drawn this faintly. */
const HIDDEN_ALPHA = 0.22;
/** A line is tested against the depth buffer once in this many samples. */
const STRIDE = 3;
/** A line that lies on a face is lifted by this share of its depth, so that it shows. */
const LIFT = 0.012;
/** Lets through what lies just on a plane of the view volume. */
const SLACK = 1e-3;
/** In a view that is wider than this many CSS pixels, lines and words grow with it. */
const WIDEST_AT_SIZE = 900;
const PICTURE = { min: [-1, -1, -Infinity], max: [1, 1, Infinity] } as const;

export class Pen {
  /** A length in the world that suits the scene's size. */
  readonly unit: number;
  readonly #context: CanvasRenderingContext2D;
  readonly #view: View;
  readonly #toClip: Mat4;
  readonly #depths: Float32Array;
  /** The size of a sample on the canvas, and that of a thin line. */
  readonly #scale: number;
  readonly #thin: number;

  constructor(context: CanvasRenderingContext2D, { world: { view }, width }: Engine, unit: number) {
    this.unit = unit;
    this.#context = context;
    this.#view = view;
    this.#toClip = mat4.multiply(view.projection, view.matrix);
    this.#depths = view.pass.depths;
    this.#scale = context.canvas.width / (width * view.pass.samples);
    this.#thin = Math.max(context.canvas.width / Math.min(context.canvas.clientWidth, WIDEST_AT_SIZE), 1);
    context.font = `600 ${12 * this.#thin}px system-ui, sans-serif`;
    Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  }

  /** The part of a line that lies behind a face is faint. */
  line(from: Vec3, to: Vec3, ink: string, width = 1.25, hiddenAlpha = HIDDEN_ALPHA): void {
    const ends = this.#clipLine(from, to);
    if (!ends) return;
    const [start, end] = ends;
    const count = Math.ceil(Math.hypot(end[0] - start[0], end[1] - start[1]) / STRIDE) || 1;
    const at = (piece: number): Vec3 => vec3.lerp(start, end, piece / count);
    for (let first = 0, last = 1; first < count; first = last++) {
      const hidden = this.#isHidden(at(first + 0.5));
      while (last < count && this.#isHidden(at(last + 0.5)) === hidden) last++;
      this.#stroke([at(first), at(last)], ink, width, hidden ? hiddenAlpha : 1);
    }
  }

  outline(corners: readonly Vec3[], ink: string, width?: number): void {
    for (const [place, corner] of corners.entries())
      this.line(corner, corners[(place + 1) % corners.length], ink, width);
  }

  /** A veil over a polygon, whatever lies in front of it. */
  fill(corners: readonly Vec3[], ink: string, alpha: number): void {
    const context = Object.assign(this.#context, { fillStyle: ink, globalAlpha: alpha });
    context.beginPath();
    for (const corner of clipPolygon(corners, (point) => this.#clearanceOf(point), vec3.lerp))
      context.lineTo(...this.#onCanvas(this.#toSample(mat4.transformPoint(this.#toClip, corner))));
    context.fill();
    context.globalAlpha = 1;
  }

  /** The edges between eight corners, whose indices differ in one bit. */
  box(corners: readonly Vec3[], ink: string, width?: number): void {
    for (const [index, corner] of corners.entries()) {
      for (const bit of [1, 2, 4]) if (!(index & bit)) this.line(corner, corners[index | bit], ink, width);
    }
  }

  /** The axes of the space that a matrix leads out of. */
  axes(matrix: Mat4, length: number, names: readonly string[]): void {
    const origin = mat4.axis(matrix, 3);
    for (const [axis, ink] of AXIS_INKS.entries()) {
      const tip = vec3.addScaled(origin, mat4.axis(matrix, axis), length);
      this.line(origin, tip, ink, 2, 0.35);
      this.label(tip, names[axis], ink);
    }
  }

  dot(point: Vec3, ink: string, radius = 4): void {
    const sample = this.#project(point);
    if (!sample) return;
    const context = Object.assign(this.#context, { fillStyle: ink, strokeStyle: HALO, lineWidth: this.#thin });
    context.beginPath();
    context.arc(...this.#onCanvas(sample), radius * this.#thin, 0, 2 * Math.PI);
    context.globalAlpha = this.#isHidden(sample) ? 2 * HIDDEN_ALPHA : 1;
    context.fill();
    context.stroke();
    context.globalAlpha = 1;
  }

  /** Words just above a point, or below it. Those of a point in the picture stay inside its edges. */
  label(point: Vec3, words: string, ink: string, side: 'above' | 'below' = 'above'): void {
    const sample = this.#project(point);
    if (!sample) return;
    const [x, y] = this.#onCanvas(sample);
    const { width, height } = this.#context.canvas;
    if (Math.abs(2 * x - width) > width + 2 || Math.abs(2 * y - height) > height + 2) return;
    const [across, down] = [this.#context.measureText(words).width / 2 + 6 * this.#thin, 12 * this.#thin];
    const level = side === 'above' ? y - down : y + down;
    this.#write(
      words,
      [elementary.clamp(x, across, width - across), elementary.clamp(level, down, height - down)],
      ink,
    );
  }

  /** This and the two below take samples of the view, not points of the world. */
  flatOutline(corners: readonly Vec2[], ink: string): void {
    this.#stroke([...corners, corners[0]], ink, 0.6, 0.8);
  }

  crosshair([x, y]: Vec2): void {
    const reach = (10 * this.#thin) / this.#scale;
    for (const [across, down] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      const arm = [0.35, 1].map((share): Vec2 => [x + 0.5 + across * share * reach, y + 0.5 + down * share * reach]);
      this.#stroke(arm, HALO, 3.5, 1);
      this.#stroke(arm, INKS.white, 1.5, 1);
    }
  }

  tile([x, y]: Vec2, side: number, heat: number, words: string): void {
    const { width, height } = this.#view.pass;
    const [across, down] = [Math.min(side, width - x), Math.min(side, height - y)];
    const area = [...this.#onCanvas([x, y]), across * this.#scale, down * this.#scale] as const;
    const context = Object.assign(this.#context, { fillStyle: INKS.accent, strokeStyle: HALO, lineWidth: this.#thin });
    context.globalAlpha = 0.6 * heat;
    context.fillRect(...area);
    context.globalAlpha = 1;
    context.strokeRect(...area);
    if (Math.min(across, down) * this.#scale < 14 * this.#thin) return;
    this.#write(words, this.#onCanvas([x + across / 2, y + down / 2]), heat > 0 ? INKS.white : INKS.faint);
  }

  #write(words: string, at: Vec2, ink: string): void {
    const context = Object.assign(this.#context, { fillStyle: ink, strokeStyle: HALO, lineWidth: 2.5 * this.#thin });
    context.strokeText(words, ...at);
    context.fillText(words, ...at);
  }

  #stroke(samples: readonly (Vec2 | Vec3)[], ink: string, width: number, alpha: number): void {
    const context = Object.assign(this.#context, {
      strokeStyle: ink,
      lineWidth: width * this.#thin,
      globalAlpha: alpha,
    });
    context.beginPath();
    for (const sample of samples) context.lineTo(...this.#onCanvas(sample));
    context.stroke();
    context.globalAlpha = 1;
  }

  #onCanvas([x, y]: Vec2 | Vec3): Vec2 {
    return [(this.#view.left + x) * this.#scale, (this.#view.top + y) * this.#scale];
  }

  #toSample([x, y, depth]: Vec3): Vec3 {
    const { width, height } = this.#view.pass;
    return [((1 + x) * width) / 2, ((1 - y) * height) / 2, depth];
  }

  /** Nothing for a point that is nearer than the near plane. */
  #project(point: Vec3): Vec3 | undefined {
    const [x, y, z, w] = mat4.transform(this.#toClip, [...point, 1]);
    return w > 0 && z <= w * (1 + SLACK) ? this.#toSample([x / w, y / w, z / w]) : undefined;
  }

  /** Negative for a point that is nearer than the near plane. */
  #clearanceOf(point: Vec3): number {
    const [, , z, w] = mat4.transform(this.#toClip, [...point, 1]);
    return w * (1 + SLACK) - z;
  }

  /** Cuts a line at the near plane, and then at the edges of the picture. */
  #clipLine(from: Vec3, to: Vec3): Vec3[] | undefined {
    const [first, second] = [from, to].map((end) => this.#clearanceOf(end));
    if (!(first >= 0 || second >= 0) || !Number.isFinite(first + second)) return undefined;
    const onPlane = vec3.lerp(from, to, first / (first - second));
    const [start, end] = [first < 0 ? onPlane : from, second < 0 ? onPlane : to].map((point) =>
      mat4.transformPoint(this.#toClip, point),
    );
    return clipSegment([start, end], PICTURE)?.map((point) => this.#toSample(point));
  }

  #isHidden([x, y, depth]: Vec3): boolean {
    const { pass } = this.#view;
    const index = pass.indexOf(
      Math.min(Math.max(x, 0) | 0, pass.width - 1),
      Math.min(Math.max(y, 0) | 0, pass.height - 1),
    );
    return this.#depths[index] > Math.max(depth, 0) * (1 + LIFT) + SLACK / 10;
  }
}
