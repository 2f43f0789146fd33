// Change anything: the picture follows as you type. Drag it to look around.
import { cylinder, type Engine, sphere, torus } from 'frusta';
import { fromPolar, hsvToRgb } from 'frusta/math';
import { glsl } from 'frusta/programs';
import bands from './bands.glsl?raw';

const MOONS = 9;

export default function scene(engine: Engine): void {
  engine.configure({ background: '#161b26', ambient: 0.3, antialias: true });
  engine.spawn({ camera: { fov: 35 }, orbit: { radius: 10 } });
  engine.spawn({
    light: { shadow: true },
    transform: { rotation: [-55, -30, 0] },
  });

  const program = glsl(bands, { name: 'bands.glsl' });
  engine.spawn({
    mesh: sphere({ radius: 1.2, segments: 64 }),
    material: { shading: 'phong', specular: 0.3, program },
    transform: { position: [0, 0.3, 0], rotation: [0, 0, 20] },
  });
  engine.spawn({
    mesh: cylinder({ radius: 3, height: 0.1, segments: 96 }),
    material: { ambient: '#3a4458', diffuse: '#3a4458' },
    transform: { position: [0, -1.2, 0] },
  });

  const ring = engine.spawn({ spin: [0, 15, 0] });
  for (let moon = 0; moon < MOONS; moon++) {
    const angle = (360 * moon) / MOONS;
    const color = hsvToRgb([angle, 0.55, 1]);
    engine.spawn({
      parent: ring,
      mesh: torus({ radius: 0.24, tubeRadius: 0.1 }),
      material: { shading: 'phong', ambient: color, diffuse: color },
      transform: { position: fromPolar(2.2, angle, 0), rotation: [angle, 0, 0] },
      spin: [60, 0, 0],
    });
  }
}
