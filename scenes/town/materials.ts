import type { MaterialDescription } from 'frusta';

export const MATTE: MaterialDescription = { shading: 'pbr', diffuse: 1, roughness: 1 };
/** For meshes that carry their own colours. */
export const PAINTED: MaterialDescription = { ...MATTE, vertexColors: true };
