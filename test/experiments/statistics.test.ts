import { describe, expect, it } from 'vitest';
import { baselineGoesFirst, estimateMedian, median, pairedRatio, quantile } from '../../src/experiments/statistics.ts';
import { seededRandom } from '../../src/math/random.ts';

const QUIET = { jitter: 0.02, memory: 0, pauses: 0, drift: 0, firstGains: 0, luckyEngine: 0 };
const MACHINES = {
  quiet: QUIET,
  jittery: { ...QUIET, jitter: 0.25 },
  'with noise that lasts': { ...QUIET, jitter: 0.1, memory: 0.95 },
  'with long pauses': { ...QUIET, pauses: 0.1 },
  'that heats up': { ...QUIET, drift: 0.01 },
  'that favours going first': { ...QUIET, firstGains: 0.3 },
  'with one lucky engine': { ...QUIET, luckyEngine: 0.08 },
  'with all of these': { jitter: 0.05, memory: 0.8, pauses: 0.05, drift: 0.002, firstGains: 0.1, luckyEngine: 0.02 },
};

/** The times that `compare` would take on a made-up machine. Each side has slow noise of its own, which pairing cannot cancel. */
function simulate(seed, machine, truth, pairs = 120) {
  const random = seededRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const times = [[], []];
  const own = [0, 0];
  let [shared, clock] = [0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    const work = 10 + 5 * Math.sin((pair % (pairs / 2)) / 7);
    for (const [place, side] of (baselineGoesFirst(pair) ? [0, 1] : [1, 0]).entries()) {
      shared = machine.memory * shared + machine.jitter * normal();
      own[side] = Math.min(machine.memory, 0.7) * own[side] + 0.3 * machine.jitter * normal();
      const lucky = side === Number(pair < pairs / 2) ? machine.luckyEngine : 0;
      const noise = shared + own[side] + machine.drift * clock++ + place * machine.firstGains - lucky;
      const pause = random() < machine.pauses ? random(10, 200) : 0;
      times[side].push(work * (side ? truth : 1) * Math.exp(noise) + pause);
    }
  }
  return pairedRatio(times[0], times[1]);
}

const TRIALS = 400;
const shareOf = (holds) => Array.from({ length: TRIALS }, (_, seed) => holds(seed)).filter(Boolean).length / TRIALS;

describe.each(Object.entries(MACHINES))('on a machine %s', (_, machine) => {
  it.each([12, 30, 120])('a set-up is no different from itself in %i pairs', (pairs) => {
    expect(shareOf((seed) => simulate(seed, machine, 1, pairs).verdict === 'same')).toBeGreaterThanOrEqual(0.98);
  });

  it('the interval holds the true ratio', () => {
    const holds = ({ low, high }) => low <= 1.3 && 1.3 <= high;
    expect(shareOf((seed) => holds(simulate(seed, machine, 1.3)))).toBeGreaterThanOrEqual(0.97);
  });

  it('a real difference is found, either way', () => {
    expect(shareOf((seed) => simulate(seed, machine, 1.5).verdict === 'slower')).toBeGreaterThanOrEqual(0.9);
    expect(shareOf((seed) => simulate(seed, machine, 1 / 1.5).verdict === 'faster')).toBeGreaterThanOrEqual(0.9);
  });
});

it('finds 5% on a quiet machine, and takes 1% for nothing', () => {
  expect(shareOf((seed) => simulate(seed, QUIET, 1.05).verdict === 'slower')).toBeGreaterThanOrEqual(0.99);
  expect(shareOf((seed) => simulate(seed, QUIET, 1.01).verdict === 'same')).toBe(1);
});

it("gives Student's interval over the batches", () => {
  // Three batches with logarithms 0.1, 0.2 and 0.3: the mean is 0.2, and its error 0.1 / √3.
  const candidate = [0.1, 0.2, 0.3].flatMap((log) => Array(4).fill(Math.exp(log)));
  const { value, high } = pairedRatio(Array(12).fill(1), candidate);
  expect(Math.log(value)).toBeCloseTo(0.2, 9);
  expect(Math.log(high)).toBeCloseTo(0.2 + 0.573, 3);
});

it('takes times that the clock cannot resolve as the same', () => {
  const expected = { value: 1, low: 1, high: 1, verdict: 'same' };
  expect(pairedRatio(Array(12).fill(0), Array(12).fill(0.005))).toEqual(expected);
});

it('orders pairs by the Thue–Morse sequence', () => {
  expect(Array.from({ length: 16 }, (_, pair) => Number(!baselineGoesFirst(pair))).join('')).toBe('0110100110010110');
});

it('interpolates quantiles', () => {
  expect(median([10, 1, 2, 3])).toBe(2.5);
  expect(quantile([15, 20, 35, 40, 50], 0.95)).toBeCloseTo(48);
  expect(quantile([7], 0.95)).toBe(7);
});

it("gives a median an interval that holds the true one, and is narrow where the machine's noise is", () => {
  const estimates = Array.from({ length: 200 }, (_, seed) => {
    const random = seededRandom(seed);
    return estimateMedian(Array.from({ length: 60 }, () => (random() < 0.03 ? 80 : random(9, 11))));
  });
  expect(estimates.filter(({ low, high }) => low <= 10 && high >= 10).length).toBeGreaterThan(190);
  expect(median(estimates.map(({ low, high }) => high - low))).toBeLessThan(1);
  expect(estimateMedian([3, 1])).toEqual({ value: 2, low: 1, high: 3 });
});
