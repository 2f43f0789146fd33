import type { SceneView } from './scene-view.ts';

const NORMAL = '0.5 + 0.5 * normalize(surface.normal)';
const AXES = 'Red, green and blue are the world’s x, y and z.';
/** Eight squares each way, over a ramp of red for u and green for v. */
const CHECKS =
  'vec3(fract(surface.uv), 0.6) * (0.7 + 0.3 * mod(floor(8.0 * surface.uv.x) + floor(8.0 * surface.uv.y), 2.0))';

export const SHAPE_VIEWS: Readonly<Record<string, SceneView>> = {
  Shaded: { account: 'The scene as it is.' },
  Wireframe: {
    account: 'The edges of each polygon, on plain clay.',
    disguise: () => ({
      shows: 'vec3(0.2, 0.26, 0.36) * facing(surface)',
      changes: {
        shading: 'unlit',
        style: 'fill-edges',
        back: undefined,
        edgeColor: '#a9d1ff',
        lineWidth: 1,
        blend: 'none',
      },
    }),
    settings: { background: '#0c1017' },
  },
  Normals: { account: `The normals that light meets, after normal maps. ${AXES}`, disguise: () => ({ shows: NORMAL }) },
  'Mesh normals': {
    account: `The normals before normal maps. ${AXES}`,
    concerns: ({ normalMap }) => normalMap !== undefined,
    disguise: () => ({ shows: NORMAL, changes: { normalMap: undefined } }),
  },
  UVs: {
    account: 'Red grows with u and green with v, and a texture is eight squares across.',
    concerns: (material) => Object.entries(material).some(([name, value]) => value && /^texture$|Map$/.test(name)),
    disguise: () => ({ shows: CHECKS }),
  },
};
