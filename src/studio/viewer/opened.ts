import type { Engine } from 'frusta';
import type { SceneEntry } from '../../../scenes/entry.ts';
import type { Fitter } from './camera/window-fit.ts';
import type { StagedModel } from './files/staged-model.ts';

/** What is on show: a scene from the catalogue, or a file. */
export interface Opened {
  title: string;
  entry?: SceneEntry;
  /** Where it came from, if that is on the studio's own host. */
  url?: string;
  /** Set for a model, as against a scene. */
  staged?: StagedModel;
  /** A game has none, and frames its own picture. */
  fitter?: Fitter;
  /** Puts the same into another engine, which has been reset. */
  build(engine: Engine): unknown;
}
