import { expect, test } from 'vitest';
import { Governor } from '../../src/browser/governor.ts';

/** The scales that a governor passes through, at 17 ms a frame. */
function scalesUnder(pixelMsAt, { frames = 2000, otherMs = 1, governor = new Governor(50) } = {}) {
  const scales = [governor.scale];
  for (let frame = 0; frame < frames; frame++) {
    governor.observe({ pixelMs: pixelMsAt(governor.scale, frame), otherMs });
    if (governor.scale !== scales.at(-1)) scales.push(governor.scale);
  }
  return scales;
}

test('a heavy scene is lowered in one step, and raised when it gets light', () => {
  expect(scalesUnder((scale, frame) => (frame < 500 ? 50 : 5) * scale * scale)).toEqual([1, 0.5, 1]);
});

test('coarse lighting comes before a lower resolution, and goes again when there is room', () => {
  const governor = new Governor(50);
  const costing = (fullMs) => (scale) => fullMs * scale * scale * (governor.isCoarse ? 0.75 : 1);
  expect([scalesUnder(costing(19), { governor }), governor.isCoarse]).toEqual([[1], true]);
  expect([scalesUnder(costing(10), { governor }), governor.isCoarse]).toEqual([[1], false]);
  expect(scalesUnder((scale) => 19 * scale * scale)).toEqual([1, 0.75]);
});

test('levels of detail come first, where geometry helps to make a scene slow', () => {
  const isUsed = (fullMs, otherMs) => {
    const governor = new Governor(50);
    const scales = scalesUnder(() => (governor.detailError ? 8 : fullMs), { governor, otherMs });
    expect([scales, governor.isCoarse]).toEqual([[1], false]);
    return governor.detailError > 0;
  };
  expect([isUsed(8, 1), isUsed(20, 6), isUsed(8, 60)]).toEqual([false, true, true]);
});

test('hitches change nothing', () => {
  expect(scalesUnder((_, frame) => (frame % 10 === 0 ? 900 : 8))).toEqual([1]);
});

test('whatever the load, a frame that wavers by a twentieth settles', () => {
  for (let fullMs = 10; fullMs < 300; fullMs += 3) {
    const wavering = (scale, frame) => fullMs * scale * scale * (1 + 0.05 * Math.sin(frame / 40));
    expect(scalesUnder(wavering).length).toBeLessThanOrEqual(3);
  }
});

test('a rise that keeps failing is tried more and more rarely', () => {
  const overCliff = (scale) => (scale > 0.8 ? 20 : 5);
  const governor = new Governor(50);
  scalesUnder(overCliff, { governor });
  expect(scalesUnder(overCliff, { governor, frames: 700 }).length).toBeLessThanOrEqual(3);
});

test('a scene that is slow for its geometry stays sharp', () => {
  expect(scalesUnder((scale) => 20 * scale * scale, { otherMs: 60 })).toEqual([1]);
});
