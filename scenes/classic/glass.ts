import { cylinder, disk, type Engine, sphere } from 'frusta';
import { explain } from './notes.ts';
import { CORAL, ink, NIGHT, orbitCamera, paint } from './stage.ts';

export default function glass(engine: Engine): void {
  engine.configure({ background: NIGHT, ambient: 0.22, antialias: true });
  orbitCamera(engine, { radius: 8.2, elevation: 18, target: [0, -0.15, 0] });
  engine.spawn({
    name: 'moonlight',
    light: { diffuse: [0.2, 0.26, 0.4], specular: 0.6 },
    transform: { rotation: [-45, -60, 0] },
  });
  const lamp = engine.spawn({
    name: 'lamp',
    light: { type: 'point', diffuse: '#ffe9c4', attenuation: [0.5, 0, 0.06] },
    mesh: sphere({ radius: 0.11, segments: 16 }),
    material: ink('#fff4d6'),
    orbit: { radius: 2.7, azimuth: 50, elevation: 24, rate: 50 },
  });

  engine.spawn({
    name: 'cylinder',
    mesh: cylinder({ radius: 0.55, height: 1.7, segments: 48 }),
    material: paint(CORAL),
    transform: { rotation: [20, 0, 25] },
    spin: [0, 20, 0],
  });
  const mesh = sphere({ radius: 1.5, segments: 48 });
  const parent = engine.spawn({
    name: 'glass',
    mesh,
    material: paint('#8fd0f5', { opacity: 0.3, blend: 'alpha', cull: 'none', specular: 0, back: { opacity: 0.2 } }),
  });
  // Opacity would dim the highlights too, so they are added by a second coat.
  engine.spawn({
    name: 'glints',
    parent,
    mesh,
    material: paint(0, { blend: 'add', specular: 1.3, shininess: 300 }),
    transform: { scale: 1.01 },
  });
  engine.spawn({
    name: 'table',
    mesh: disk({ radius: 2.8, segments: 64 }),
    material: paint('#56627c', { specular: 0.1 }),
    transform: { position: [0, -1.5, 0] },
  });
  explain(engine, {
    title: 'Transparency',
    text: 'Opaque faces are drawn first. The glass is then blended over them from far to near, so its back goes under its front. Highlights come from a second coat that only adds light.',
    labels: [
      { text: 'opaque cylinder', lean: [-260, 60] },
      { text: 'glass, 30% opaque', on: parent, at: [1.3, -0.75, 0], lean: [110, 40] },
      { text: 'point light', on: lamp },
    ],
  });
}
