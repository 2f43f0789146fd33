import type { Engine, Vec3 } from 'frusta';
import { splineCurve } from 'frusta/geometry';
import { elementary, fromPolar } from 'frusta/math';
import { explain } from './notes.ts';
import { paint, setStage } from './stage.ts';
import { tube } from './tube.ts';

/** A trefoil: twice round the Y axis, and three times through the ring. */
function trefoil(degrees: number): Vec3 {
  const [x, , z] = fromPolar(1.1 + 0.5 * elementary.cosDegrees(3 * degrees), 2 * degrees, 0);
  return [x, 0.6 * elementary.sinDegrees(3 * degrees), z];
}

export default function stereo(engine: Engine): void {
  setStage(engine);
  const curve = splineCurve(
    Array.from({ length: 24 }, (_, step) => trefoil(15 * step)),
    { closed: true },
  );
  // Grey reaches both eyes alike through coloured glasses.
  engine.spawn({ name: 'knot', mesh: tube(curve, 0.2, [144, 12]), material: paint(0.9), spin: [0, 15, 0] });

  const head = engine.spawn({ name: 'head', orbit: { radius: 6, elevation: 55, controls: true } });
  const eyes = { convergence: 6, separation: 0.45 };
  const anaglyph = engine.spawn({
    name: 'anaglyph: red is the left eye',
    parent: head,
    camera: { fov: 42, viewport: [0, 0, 0.56, 1], stereo: { mode: 'anaglyph', ...eyes } },
  });
  const pair = engine.spawn({
    name: 'side by side: left eye, right eye',
    parent: head,
    camera: { fov: 48, viewport: [0.56, 0.28, 0.42, 0.44], stereo: { mode: 'side-by-side', ...eyes } },
  });
  explain(engine, {
    title: 'Stereo',
    text: 'Each eye has an off-centre frustum of its own, and the two pictures coincide at the middle of the knot. Look at the anaglyph through red and cyan glasses, or through the pair until its two knots merge.',
    views: { cameras: [anaglyph, pair], aspect: 1.6, columns: [1, 2] },
  });
}
