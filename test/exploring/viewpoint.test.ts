import fc from 'fast-check';
import { createEngine } from 'frusta';
import { quat, vec3 } from 'frusta/math';
import { afterAll, expect, test } from 'vitest';
import { Helm } from '../../src/studio/viewer/camera/helm.ts';
import { readViewpoint, writeViewpoint } from '../../src/studio/viewer/camera/viewpoint.ts';

const engine = await createEngine({ width: 32, height: 32, threads: 1 });
afterAll(() => engine.dispose());

const between = (min, max) => fc.double({ min, max, noNaN: true });
const views = fc
  .record({
    mode: fc.constantFrom('fly', 'orbit'),
    place: fc.tuple(between(-9, 9), between(-9, 9), between(-9, 9)),
    angles: fc.tuple(fc.oneof(between(-90, 90), fc.constantFrom(-90, 90)), between(-180, 180), between(-180, 180)),
    reach: fc.constantFrom(1e-5, 0.3, 45, 2e6),
    zoom: between(0.5, 8),
  })
  .map(({ place, angles: [pitch, yaw, roll], ...view }) => ({
    ...view,
    position: vec3.scale(place, view.reach),
    quaternion: quat.multiply(quat.fromEuler([pitch, yaw, 0]), quat.fromEuler([0, 0, view.mode === 'fly' ? roll : 0])),
  }));

test('a view comes back from its text and through a camera, at any scale and straight down too', () => {
  const property = fc.property(views, fc.constantFrom('perspective', 'orthographic'), (view, projection) => {
    engine.reset();
    engine.spawn({ camera: { projection }, orbit: {} });
    const helm = new Helm(engine);
    helm.write(readViewpoint(writeViewpoint(view)));
    engine.step();
    const { mode, position, quaternion, reach, zoom } = helm.read();
    const errors = [
      vec3.distance(position, view.position) / view.reach,
      ...quat.toAxes(quaternion).map((axis, place) => vec3.distance(axis, quat.toAxes(view.quaternion)[place])),
      Math.abs(reach / view.reach - 1),
      Math.abs(zoom / view.zoom - 1),
    ];
    expect([mode, Math.max(...errors) < 1e-3]).toEqual([view.mode, true]);
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
});

test.each([
  '',
  'swim,0,0,0,0,0,0,1,1',
  'fly,0,0,0,0,0,0,1',
  'fly,0,0,0,0,0,0,1,1,1',
  'fly,0,,0,0,0,0,1,1',
  'fly,0,NaN,0,0,0,0,1,1',
  'fly,1e40,0,0,0,0,0,1,1',
  'orbit,0,0,0,0,0,0,0,1',
  'orbit,0,0,0,0,0,0,1,-1',
])('"%s" is no view', (text) => {
  expect(readViewpoint(text)).toBeUndefined();
});
