import { type Engine, sphere, type Vec3 } from 'frusta';
import { box, mergeBreps, polyline } from 'frusta/geometry';
import { bounds, mat4, projectionMatrix, vanishingPoint, vec3 } from 'frusta/math';
import { explain } from './notes.ts';
import { CORAL, GOLD, IVORY, ink, NIGHT, paint, setStage, TEAL } from './stage.ts';

const LENS = { fov: 80, far: 4000 };
/** So far along a line that it cannot be told from the line's end. */
const FAR = 3000;

const BLOCKS: { min: Vec3; max: Vec3 }[] = [
  { min: [-1.6, -2.6, -1.6], max: [1.6, -1.4, 1.6] },
  { min: [-1, -1.4, -1], max: [1, 1.6, 1] },
  { min: [-1.5, 1.6, -1.5], max: [1.5, 2, 1.5] },
];
const AXES: [Vec3, string][] = [
  [[1, 0, 0], CORAL],
  [[0, 1, 0], GOLD],
  [[0, 0, 1], TEAL],
];

export default function vanishingPoints(engine: Engine): void {
  setStage(engine);
  const camera = engine.spawn({ name: 'camera', camera: LENS, orbit: { radius: 6.2, azimuth: 43, elevation: 4 } });
  for (const block of BLOCKS) {
    engine.spawn({
      mesh: box({ size: bounds.size(block) }),
      material: paint(IVORY, { specular: 0, style: 'fill-edges', edgeColor: NIGHT }),
      transform: { position: bounds.center(block) },
    });
  }

  const marks = AXES.map(([axis, color]) => {
    // Of the two corners on each edge, one is enough.
    const starts = BLOCKS.flatMap((block) =>
      bounds.corners(block).filter((corner) => vec3.dot(corner, axis) === vec3.dot(block.min, axis)),
    );
    const lines = starts.flatMap((start) =>
      [-FAR, FAR].map((reach) => polyline([start, vec3.addScaled(start, axis, reach)])),
    );
    engine.spawn({
      mesh: mergeBreps(lines),
      material: ink(color, { opacity: axis[1] ? 0.15 : 0.5, smoothLines: true }),
    });
    return engine.spawn({ parent: camera, mesh: sphere({ radius: 1 }), material: ink(color) });
  });

  // Each mark hangs before the camera, at the place in the picture that `vanishingPoint` gives.
  const placeMarks = (): void => {
    const projection = projectionMatrix(LENS, 1);
    const viewProjection = mat4.multiply(projection, mat4.invert(camera.worldMatrix));
    for (const [index, [axis]] of AXES.entries()) {
      const point = vanishingPoint(viewProjection, axis);
      marks[index].set({ visible: point !== undefined });
      if (!point) continue;
      const onNearPlane = mat4.transformPoint(mat4.invert(projection), [...point, 1]);
      marks[index].position = vec3.scale(vec3.normalize(onNearPlane), 70);
    }
  };
  placeMarks();
  engine.systems.add('vanishing points', placeMarks);
  explain(engine, {
    title: 'Vanishing points',
    text: 'Parallel edges meet at one point of the picture, unless they are parallel to the picture too. Turn the view: face a side for one such point, a corner for two, and look up or down for a third.',
    labels: marks.map((on, axis) => ({ text: `edges along ${'xyz'[axis]} meet here`, on, lean: [0, -60] })),
  });
}
