// The third step of `pbr`, which runs once for each light, and adds it to the sums.
import { MICROFACETS } from './microfacets.ts';

export const LIGHT = /* glsl */ `${MICROFACETS}
Light light = Light(call.task);

// Gives the unit vector towards the light, and returns the share of it that arrives.
float meet(out vec3 toLight) {
  toLight = light.back.xyz;
  float share = 1.0;
  if (light.type != LIGHT_DIRECTIONAL) {
    vec3 way = light.position.xyz - packet.position.xyz;
    float away = light.type == LIGHT_PLANE ? dot(way, toLight) : sqrt(dot(way, way) + 1e-36);
    share = away > 0.0 ? 1.0 / (light.constant + away * (light.linear + away * light.square)) : 0.0;
    if (light.inverseRange > 0.0) share *= saturate(1.0 - pow(away * light.inverseRange, 4.0));
    if (light.type != LIGHT_PLANE) toLight = way * (1.0 / away);
    if (light.type == LIGHT_SPOT) {
      float cosine = dot(light.back.xyz, toLight);
      share *= square(saturate((cosine - light.cosCutoff) * light.rimSharpness));
      if (light.exponent > 0.0) share *= pow(max(cosine, 0.0), light.exponent);
    }
  }
  if (light.shadowMap != 0u && material.receiveShadows != 0) share *= packet.unshadowed;
  return share;
}

void run() {
  vec3 toLight, toViewer = packet.toViewer.xyz;
  float share = meet(toLight), onViewer = packet.toViewer.w;
  float onLight = dot(normal, toLight), lightCosine = max(onLight, 0.0), arriving = lightCosine * share;
  if (!anyLane(arriving > 0.0)) return;

  // The square of the length of the sum of the two unit vectors, without making that sum.
  float span = max(2.0 * dot(toLight, toViewer) + 2.0, 1e-6);
  // GGX's divisor, times that square, so that one division serves.
  float spike = min(square(onLight + onViewer), span) * (alphaSquared - 1.0) + span;
  float hidden = lightCosine * packet.viewMasking + viewCosineOf(onViewer) * masking(lightCosine);
  // The π under GGX cancels: a light of 1 is one that makes a white matte surface white.
  float highlight = 0.5 * alphaSquared * arriving * square(span) / (square(spike) * hidden);
  float grazing = grazingShare(0.5 * sqrt(span));
  vec3 color = light.radiance.rgb;
  // What the surface mirrors never gets in to be scattered.
  packet.diffuseLight += color * (arriving * (1.0 - grazing) * (1.0 - reflectanceOf(ior())));
  packet.specularLight += color * (highlight - grazing * highlight);
  packet.grazingLight += color * (grazing * highlight);
}
`;
