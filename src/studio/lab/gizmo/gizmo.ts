// The gizmo stands on what the open panel is about: the light, the camera, or else the body.
import type { Vec2 } from 'frusta/math';
import { changeEntry } from '../document/document.ts';
import type { Lab } from '../lab.ts';
import type { Outlook } from '../outlook.ts';
import type { Sight } from '../views/sight.ts';
import type { Grabbed } from '../views/steering.ts';
import { gripOf } from './grip.ts';
import { distanceTo, type Handle, handlesOf } from './handles.ts';
import { paintHandles } from './paint-handles.ts';

/** A light or the camera that a view marks, and the outlook in which it is selected. */
export interface Mark {
  place: number;
  selection: Partial<Outlook>;
}

const NOTHING = -1;

/** One view's gizmo, in its latest frame. */
export class Gizmo {
  readonly #lab: Lab;
  readonly #sight: Sight;
  readonly #marks: readonly Mark[];
  readonly #place: number;
  readonly #handles: readonly Handle[];

  /** A camera cannot be dragged in its own picture, so `showsCamera` is false there. */
  constructor(lab: Lab, sight: Sight, marks: readonly Mark[], showsCamera: boolean) {
    const { tab, body, light, tool } = lab.outlook;
    // Under a probe's panel it would hide what is being looked at.
    const placed = { Lights: light, Camera: showsCamera ? lab.camera : NOTHING, Pixel: NOTHING, Vertex: NOTHING }[tab];
    this.#lab = lab;
    this.#sight = sight;
    this.#marks = marks;
    this.#place = placed ?? body;
    const grip = gripOf(lab, this.#place, placed === undefined);
    this.#handles = grip ? handlesOf(grip, tool, sight) : [];
  }

  paint(context: CanvasRenderingContext2D): void {
    paintHandles(context, this.#handles);
  }

  /** The handle within `reach` of a point, or else a mark, which is selected and moved at once. */
  grab(point: Vec2, reach: number): Grabbed | undefined {
    const lab = this.#lab;
    const dragOf =
      (place: number, handle: Handle) =>
      (to: Vec2): void => {
        const change = handle.drag(point, to);
        if (change) lab.edit(changeEntry(place, change), true);
      };
    const [nearest] = this.#handles.toSorted((a, b) => distanceTo(a, point) - distanceTo(b, point));
    if (nearest && distanceTo(nearest, point) <= reach) return { drag: dragOf(this.#place, nearest) };

    for (const { place, selection } of this.#marks) {
      const at = this.#sight.place(lab.entities[place].worldPosition);
      const grip = at && distanceTo({ path: [at] }, point) <= 1.5 * reach && gripOf(lab, place, false);
      const [knob] = grip ? handlesOf(grip, 'Move', this.#sight) : [];
      if (knob) return { select: () => lab.look(selection), drag: dragOf(place, knob) };
    }
    return undefined;
  }
}
