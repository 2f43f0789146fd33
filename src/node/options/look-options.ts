import { flag, option } from './parse-command.ts';
import { nameOrIndex, text } from './parsers.ts';

/** The options of staging that `render` and `view` share. */
export const LOOK_OPTIONS = {
  environment: option('FILE', 'Light it with this equirectangular .hdr, .exr or ordinary image', text),
  floor: flag('Stand a model on a ground that shows only its shadow'),
  variant: option('NAME|INDEX', "One of the model's material variants", nameOrIndex),
};
