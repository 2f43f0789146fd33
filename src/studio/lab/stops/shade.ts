import type { Image } from 'frusta';
import { compareImages, countWork } from 'frusta/experiments';
import { toRgb } from 'frusta/math';
import { fixed, swatch, table } from '../controls/readouts.ts';
import type { Lab } from '../lab.ts';
import { INKS } from '../views/pen.ts';
import type { Exhibit } from './stop.ts';

/** Differences of no more than this, out of 255, are marked apart: they come from rounding. */
const SLIGHT = 2;
const SLIGHT_INK = '#4f8fd0';

export function color({ engine }: Lab): Exhibit {
  const work = countWork(engine.world);
  const rows = [
    ['Bodies kept', `${work.visibleEntities} of ${work.entities}`],
    ['Clusters kept', work.clusters],
    ['Faces in them', work.faces],
    ['Faces on the screen', work.projectedFaces],
    ['Samples shaded', work.pixels],
  ];
  return {
    account:
      'The finished picture: each sample’s face is lit and textured once, and blended faces go over it. Choose a slot above, or press [ and ], to see how the frame came about. The Pixel panel takes one pixel apart.',
    facts: () => [table('Work', rows)],
  };
}

/** Where the pictures of two variants differ, over a dimmed copy of one. */
export function difference(picture: Image, rival: Image): Exhibit {
  const { pixels, share, largestStep } = compareImages(picture, rival);
  const [strong, slight] = [INKS.mark, SLIGHT_INK].map((ink) => toRgb(ink).map((channel) => 255 * channel));
  const data = new Uint8Array((3 * picture.data.length) / 4);
  for (let pixel = 0; 4 * pixel < picture.data.length; pixel++) {
    let step = 0;
    for (let byte = 4 * pixel; byte < 4 * pixel + 4; byte++)
      step = Math.max(step, Math.abs(picture.data[byte] - rival.data[byte]));
    if (step > 0) data.set(step > SLIGHT ? strong : slight, 3 * pixel);
    else data.fill(0.45 * picture.data[4 * pixel + 1], 3 * pixel, 3 * pixel + 3);
  }
  const rows = [
    ['Pixels that differ', pixels],
    ['Share of the picture', `${fixed(100 * share, 2)}%`],
    ['Largest step, of 255', largestStep],
    [swatch(INKS.mark, `More than ${SLIGHT} steps`), swatch(SLIGHT_INK, `Up to ${SLIGHT}`)],
  ];
  return {
    account:
      pixels === 0
        ? 'The two variants draw the same picture, byte for byte.'
        : 'The frame was drawn once with each variant. The pixels where the finished pictures differ are marked.',
    facts: () => [table('Difference', rows)],
    picture: { ...picture, data, channels: 3 },
  };
}
