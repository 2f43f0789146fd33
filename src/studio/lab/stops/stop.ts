import type { EntityDescription, Hit, Image } from 'frusta';
import type { Lab } from '../lab.ts';
import type { Pen } from '../views/pen.ts';

/** How one output of a slot is shown. It is read from the frozen frame's buffers, once for each frame. */
export interface Exhibit {
  /** What is being shown, in a sentence or two. */
  readonly account: string;
  facts(): Node[];
  /** Takes the place of the camera's picture. */
  picture?: Image;
  /** Take the place of the bodies that the observer sees. */
  bodies?: EntityDescription[];
  /** Whether those are in the canonical volume, and not in the world. */
  canonical?: boolean;
  /** The helpers that would get in its way. */
  hides?: readonly string[];
  /** Takes a click on a face, which would otherwise select its body. */
  choose?(hit: Hit): void;
  /** Draws over either view. */
  annotate?(pen: Pen, view: 'camera' | 'observer'): void;
}

/** A place to stop on the way down the pipeline. */
export interface Stop {
  slot: string;
  name: string;
  exhibit(lab: Lab): Exhibit;
}
