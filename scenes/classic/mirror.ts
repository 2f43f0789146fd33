import { box, cone, disk, type Engine, plane, sphere, torus } from 'frusta';
import { explain } from './notes.ts';
import { BLUE, CORAL, GOLD, IVORY, ink, orbitCamera, paint, SLATE, setStage, TEAL } from './stage.ts';

/** The plane takes off all that is higher than this, and only the nested shells are that tall. */
const CUT_HEIGHT = 2.3;

function addMirror(engine: Engine): void {
  const parent = engine.spawn({ name: 'mirror', transform: { position: [-2.1, 1.1, -1.1], rotation: [0, 38, 0] } });
  engine.spawn({
    parent,
    mesh: box({ size: [2.9, 2.2, 0.08] }),
    material: paint(IVORY),
    transform: { position: [0, 0, -0.05] },
  });
  engine.spawn({
    parent,
    mesh: plane({ size: [2.74, 2.04] }),
    material: ink('#8fb4d8', { reflectivity: 0.85 }),
    transform: { rotation: [90, 0, 0] },
  });
  engine.spawn({
    name: 'cone',
    mesh: cone({ radius: 0.42, height: 1.1 }),
    material: paint(TEAL),
    transform: { position: [-1.2, 0.55, -0.6] },
  });
  engine.spawn({
    name: 'cube',
    mesh: box({ size: 0.55 }),
    material: paint(CORAL),
    transform: { position: [-1.3, 0.275, 0.5] },
    spin: [0, 20, 0],
  });
}

/** The ring holds an invisible mask. What lies behind it is drawn only where the mask has marked the picture. */
function addPortal(engine: Engine): void {
  const parent = engine.spawn({ name: 'portal', transform: { position: [2.5, 1.1, 0.3], rotation: [90, -20, 0] } });
  const inside = { stencil: { equal: 1 } };
  engine.spawn({ parent, mesh: torus({ radius: 1, tubeRadius: 0.08, segments: [48, 10] }), material: paint(GOLD) });
  engine.spawn({ parent, mesh: disk({ radius: 1, segments: 48 }), material: { stencil: { write: 1 } } });
  engine.spawn({ parent, mesh: sphere({ radius: 1.02 }), material: ink('#5b2f8f', { ...inside, cull: 'front' }) });
  engine.spawn({
    parent,
    mesh: torus({ radius: 0.42, tubeRadius: 0.16 }),
    material: paint('#ff9ecb', inside),
    transform: { position: [0, -0.35, 0], rotation: [35, 0, 20] },
    spin: [0, 0, 40],
  });
}

function addShells(engine: Engine): void {
  engine.configure({ cuttingPlanes: [[0, -1, 0, CUT_HEIGHT]] });
  const position = [0.45, CUT_HEIGHT - 0.15, -0.9] as const;
  for (const [index, color] of [BLUE, GOLD, CORAL].entries()) {
    const material = paint(color, { cull: 'none', back: { emission: 0.08 } });
    engine.spawn({
      name: `shell ${index + 1}`,
      mesh: sphere({ radius: 0.9 - 0.27 * index }),
      material,
      transform: { position },
    });
  }
  engine.spawn({
    name: 'stand',
    mesh: cone({ radius: 0.35, height: 1.4 }),
    material: paint(IVORY),
    transform: { position: [0.45, 0.7, -0.9] },
  });
}

export default function mirror(engine: Engine): void {
  setStage(engine);
  orbitCamera(engine, { radius: 9.4, azimuth: 4, elevation: 27, target: [0.1, 0.9, 0] });
  engine.spawn({
    name: 'floor',
    mesh: disk({ radius: 4.2, segments: 64 }),
    material: paint(SLATE, { specular: 0, reflectivity: 0.2 }),
  });
  addMirror(engine);
  addPortal(engine);
  addShells(engine);
  explain(engine, {
    title: 'Mirror, portal and cut',
    text: 'The mirror shows the scene drawn again from the reflected eye. The portal’s contents are drawn only where its disc has marked the stencil. A cutting plane takes off all that is above it.',
    labels: [
      { text: 'planar mirror', on: engine.find('mirror'), at: [-0.6, 0.8, 0], lean: [-50, -80] },
      { text: 'cut by a plane', at: [0.45, CUT_HEIGHT, -1.6], lean: [30, -60] },
      { text: 'stencil portal', on: engine.find('portal'), at: [0.3, 0, -0.7], lean: [50, -80] },
      { text: 'the floor mirrors too', at: [0.45, 0, 0.3], lean: [-20, 70] },
    ],
  });
}
