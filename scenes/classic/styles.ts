import { type Engine, type MaterialDescription, torus } from 'frusta';
import { explain } from './notes.ts';
import { BLUE, CORAL, cell, dim, GOLD, IVORY, ink, NIGHT, paint, setStage, TEAL } from './stage.ts';

const STYLES: Record<string, MaterialDescription> = {
  points: ink(GOLD, { style: 'points', pointSize: 2 }),
  wireframe: ink(TEAL, { style: 'wireframe' }),
  'fading wireframe': ink(IVORY, { style: 'fading-wireframe', smoothLines: true }),
  'hidden lines removed': ink(IVORY, { style: 'hidden-line', smoothLines: true }),
  flat: paint(CORAL, { shading: 'flat' }),
  'filled with edges': paint(GOLD, { style: 'fill-edges', edgeColor: NIGHT, smoothLines: true }),
  'wire front, filled back': paint(BLUE, {
    style: 'wireframe',
    emission: 0.25,
    back: { style: 'fill', emission: 0, diffuse: dim(BLUE, 0.6) },
  }),
  'wide lines': ink(CORAL, { style: 'hidden-line', lineWidth: 2.5, smoothLines: true }),
};

/** Far enough apart that each camera sees only its own body. */
const SPACING = 20;

export default function styles(engine: Engine): void {
  setStage(engine);
  const mesh = torus({ radius: 1, tubeRadius: 0.48, segments: [18, 9] });
  const cameras = Object.entries(STYLES).map(([name, material], index) => {
    const x = SPACING * index;
    engine.spawn({ name: `ring ${index + 1}`, mesh, material, transform: { position: [x, 0, 0] }, spin: [0, 12, 0] });
    return engine.spawn({
      name,
      camera: { fov: 38, far: 12, viewport: cell(index, 4, 2) },
      orbit: { target: [x, 0, 0], radius: 6, elevation: 48 },
    });
  });
  explain(engine, {
    title: 'Drawing styles',
    text: 'One mesh, under eight materials. A wireframe shows the edges of its polygons, and not the diagonals of their triangles. Hidden lines are removed by drawing the faces into the depth buffer alone.',
    views: { cameras, aspect: 1, columns: [2, 3, 4] },
  });
}
