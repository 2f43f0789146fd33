// glTF's metallic-roughness model is Lambert, and a GGX highlight with Smith's masking and Schlick's Fresnel term. A
// highlight is reflectance · A + B, so each source adds to those two sums and to the diffuse one, and the colour enters once.
import { COMMON } from './common.ts';

export const MICROFACETS = /* glsl */ `${COMMON}
vec3 normal = packet.facing;
// A smoother surface would shrink highlights to less than a pixel.
float rough = max(packet.roughness, 0.0525), alphaSquared = pow(rough, 4.0);

// What a surface with this index of refraction mirrors head on.
float reflectanceOf(float index) { return square((index - 1.0) / (index + 1.0)); }
// Schlick's approximation: how far the reflectance has risen towards 1 at an angle of this cosine.
float grazingShare(float cosine) { return pow(1.0 - cosine, 5.0); }
float schlick(float headOn, float cosine) { return mix(headOn, 1.0, grazingShare(cosine)); }
float masking(float cosine) { return sqrt(mix(square(cosine), 1.0, alphaSquared)); }
float viewCosineOf(float onViewer) { return max(onViewer, 1e-3); }
`;
