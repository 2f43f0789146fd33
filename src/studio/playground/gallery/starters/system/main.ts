// Two variants of one system. Compare tells which is faster, and whether they draw the same.
import { box, type Engine, type World } from 'frusta';
import { elementary, hsvToRgb } from 'frusta/math';
import { glsl } from 'frusta/programs';
import ripple from './ripple.glsl?raw';

const SIDE = 48;

export default function scene(engine: Engine): void {
  engine.configure({ background: '#161b26', ambient: 0.35 });
  engine.spawn({ camera: { fov: 35, far: 300 }, orbit: { radius: 85, azimuth: 30, elevation: 32 } });
  engine.spawn({ light: {}, transform: { rotation: [-55, -10, 0] } });

  const mesh = box({ size: [0.85, 2, 0.85] });
  const paints = Array.from({ length: SIDE }, (_, ring) => {
    const color = hsvToRgb([350 - 5 * ring, 0.6, 1]);
    return { ambient: color, diffuse: color };
  });
  const ids: number[] = [];
  for (let place = 0; place < SIDE * SIDE; place++) {
    const [x, z] = [(place % SIDE) - SIDE / 2, Math.floor(place / SIDE) - SIDE / 2];
    const reach = Math.sqrt(x * x + z * z);
    const material = paints[Math.floor(reach)];
    ids.push(engine.spawn({ mesh, material, transform: { position: [x, 0, z] }, columns: { reach, phase: 0 } }).id);
  }

  function rippleInTypeScript({ components, columns, time }: World): void {
    const { y } = components.Transform.position;
    const { reach, phase } = columns;
    for (const id of ids) {
      phase.x[id] += 3 * time.delta;
      y[id] = 1.5 * elementary.sin(0.5 * reach.x[id] - phase.x[id]);
    }
  }

  engine.systems.add('ripple', rippleInTypeScript);
  engine.systems.register('ripple', 'glsl', glsl(ripple, { name: 'ripple.glsl' }));
}
