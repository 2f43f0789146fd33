import type { Entity } from 'frusta';
import type { Stage } from 'frusta/browser';
import { type Bounds, bounds, mat4, type Vec2, type Vec4 } from 'frusta/math';
import { drawnMatrixOf } from 'frusta/pipeline';
import { Graphics } from 'pixi.js';
import { paced } from '../../../ui/frames.ts';
import { boxAround, meshesUnder } from '../../extent.ts';

/** Pairs of a box's corners that differ in one bit. */
const EDGES = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
  [1, 2, 4].filter((bit) => !(corner & bit)).map((bit) => [corner, corner | bit]),
);
/** A dark line under the bright one lets it be seen on any picture. */
const STROKES = [
  { width: 3.5, color: '#121821', alpha: 0.55 },
  { width: 1.5, color: '#f4b860' },
];
const MARK_RADIUS = 7;

/** In clip space, how far a point is beyond the near plane. */
const clearanceOf = ([, , z, w]: Vec4): number => w - z;

/** The end of a line, moved along it up to the near plane if it lies before that. */
function cut(end: Vec4, other: Vec4): Vec4 {
  const share = Math.max(clearanceOf(end) / (clearanceOf(end) - clearanceOf(other)), 0);
  return clearanceOf(end) >= 0 ? end : (end.map((value, axis) => value + share * (other[axis] - value)) as never);
}

/** A box around an entity and all below it, over the picture. One with no mesh gets a ring. */
export class SelectionBox extends Graphics {
  readonly #entity: Entity;
  readonly #stage: Stage;
  #box: Bounds = bounds.EMPTY;

  constructor(entity: Entity, stage: Stage) {
    super({ label: 'selection' });
    this.#entity = entity;
    this.#stage = stage;
    const measure = paced(() => {
      this.#box = boxAround(meshesUnder(entity), mat4.invert(entity.worldMatrix));
    });
    this.onRender = () => {
      this.clear();
      if (!entity.alive || entity.world.views.length === 0 || !mat4.isInvertible(entity.worldMatrix)) return;
      measure();
      for (const stroke of STROKES) this.#trace().stroke(stroke);
    };
  }

  #trace(): this {
    const { world, id } = this.#entity;
    const { projection, matrix } = world.view;
    const toClip = mat4.multiply(projection, mat4.multiply(matrix, drawnMatrixOf(world.components.Transform, id)));
    if (bounds.isEmpty(this.#box)) {
      const origin = mat4.transform(toClip, [0, 0, 0, 1]);
      return clearanceOf(origin) > 0 ? this.circle(...this.#onScreen(origin), MARK_RADIUS) : this;
    }
    const corners = bounds.corners(this.#box).map((corner) => mat4.transform(toClip, [...corner, 1]));
    for (const [from, to] of EDGES.map((edge) => edge.map((corner) => corners[corner]))) {
      if (clearanceOf(from) < 0 && clearanceOf(to) < 0) continue;
      this.moveTo(...this.#onScreen(cut(from, to))).lineTo(...this.#onScreen(cut(to, from)));
    }
    return this;
  }

  #onScreen([x, y, , w]: Vec4): Vec2 {
    const { view, picture } = this.#entity.world;
    const { width, height, samples } = view.pass;
    const scale = this.#stage.width / (picture.width * samples);
    return [scale * (view.left + (width * (1 + x / w)) / 2), scale * (view.top + (height * (1 - y / w)) / 2)];
  }
}
