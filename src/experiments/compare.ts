// A crossover trial. Each set-up has an engine to itself, so tick systems and systems that keep state can be compared.
// Halfway they change engines and start again, so that neither gains from luckier memory or luckier workers.

import { FrustaError } from '../base/error.ts';
import type { Image } from '../base/image.ts';
import { compareImages, type ImageComparison } from '../formats/image/compare-images.ts';
import { differenceImage } from './difference-image.ts';
import { frameTimesOf, type Measurement, Recording, type Times, timesOf } from './recording.ts';
import { type ExperimentOptions, Rig, type Setup, type Subject } from './rig.ts';
import { baselineGoesFirst, FEWEST_PAIRS, pairedRatio, type Ratio } from './statistics.ts';

/** Two set-ups, timed on the same frames. */
export interface Comparison {
  baseline: Measurement;
  candidate: Measurement;
  /** Of whole frames. */
  ratio: Ratio;
  systemRatios: Record<string, Ratio>;
  /** Every frame is checked; this is the one in which most pixels differ. */
  pictures: ImageComparison & { frame: number };
  /** Where they differ in that frame, if they do. */
  difference?: Image;
}

const LEGS = 2;

function ratiosOf(baseline: Measurement, candidate: Measurement): Pick<Comparison, 'ratio' | 'systemRatios'> {
  const slots = Object.keys({ ...baseline.systems, ...candidate.systems });
  return {
    ratio: pairedRatio(frameTimesOf(baseline.samples), frameTimesOf(candidate.samples)),
    systemRatios: Object.fromEntries(
      slots.map((slot) => [slot, pairedRatio(timesOf(baseline.samples, slot), timesOf(candidate.samples, slot))]),
    ),
  };
}

/** Times two set-ups in turn on the same moments of a subject. Each draws every moment twice. */
export function compare(
  subject: Subject,
  baseline: Setup,
  candidate: Setup,
  options: ExperimentOptions = {},
): Promise<Comparison> {
  const setups = [baseline, candidate];
  return Rig.run(subject, setups.length, options, async (rig) => {
    const pairs = LEGS * rig.frames;
    if (pairs < FEWEST_PAIRS)
      throw new FrustaError(`a comparison needs at least ${FEWEST_PAIRS / LEGS} frames, not ${rig.frames}`);
    const recordings = setups.map((setup) => new Recording(setup));
    const { engines } = rig;
    let pictures = { same: true, pixels: 0, share: 0, largestStep: 0, frame: 0 };
    let difference: Image | undefined;

    await rig.warmUp(setups);
    for (let pair = 0; pair < pairs; pair++) {
      const frame = pair % rig.frames;
      if (frame === 0) {
        engines.reverse();
        await rig.rewind(setups, pair / pairs);
      }
      const latest: Times[] = [];
      for (const side of baselineGoesFirst(pair) ? [0, 1] : [1, 0])
        latest[side] = recordings[side].time(engines[side], frame);
      const [ours, theirs] = engines.map(({ world }) => world.picture);
      const found = compareImages(ours, theirs);
      if (found.pixels > pictures.pixels) {
        pictures = { ...found, frame };
        difference = differenceImage(ours, theirs);
      }
      await rig.pause({ stage: 'timing', share: (pair + 1) / pairs, latest });
    }

    const [first, second] = recordings.map((recording, side) => recording.summarize(engines[side]));
    return {
      baseline: first,
      candidate: second,
      ...ratiosOf(first, second),
      pictures,
      ...(difference && { difference }),
    };
  });
}
