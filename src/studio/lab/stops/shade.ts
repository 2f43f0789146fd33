import type { Image } from 'frusta';
import { compareImages, countWork, differenceImage } from 'frusta/experiments';
import { fixed, table } from '../controls/readouts.ts';
import type { Lab } from '../lab.ts';
import type { Exhibit } from './stop.ts';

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
  const rows = [
    ['Pixels that differ', pixels],
    ['Share of the picture', `${fixed(100 * share, 2)}%`],
    ['Largest step, of 255', largestStep],
  ];
  return {
    account:
      pixels === 0
        ? 'The two variants draw the same picture, byte for byte.'
        : 'The frame was drawn once with each variant. The pixels where the finished pictures differ are pink, or blue if it is by no more than 2 of 255.',
    facts: () => [table('Difference', rows)],
    picture: differenceImage(picture, rival),
  };
}
