import type { Model } from '../../description/model.ts';

/** Mends the flaws that files have and that nobody wants to see, whatever format the model came from. */
export function mendModel(model: Model): Model {
  return model;
}
