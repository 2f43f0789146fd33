// The second half of `pbr`: glTF's metallic-roughness model. It is Lambert, and a GGX highlight with Smith's masking and
// Schlick's Fresnel term. A highlight is reflectance · A + B, so lights add to those two sums and the colour enters once.
import { BATCH_PACKETS } from '../../raster/layout/index.ts';
import { COMMON } from './common.ts';
import { STUDIO } from './studio.ts';
import { THIN_FILM } from './thin-film.ts';
import { TONE_MAP } from './tone-map.ts';

export const LIGHT = /* glsl */ `${COMMON}
// What a surface with this index of refraction mirrors head on.
float reflectanceOf(float index) { return square((index - 1.0) / (index + 1.0)); }
// Schlick's approximation: how far the reflectance has risen towards 1 at an angle of this cosine.
float grazingShare(float cosine) { return pow(1.0 - cosine, 5.0); }
float schlick(float headOn, float cosine) { return mix(headOn, 1.0, grazingShare(cosine)); }
${STUDIO}${THIN_FILM}${TONE_MAP}

vec3 normal = packet.facing;
vec3 toViewer = unit(lighting.viewer.xyz - lighting.viewer.w * packet.position.xyz);
float onViewer = dot(normal, toViewer), viewCosine = max(onViewer, 1e-3);
// A smoother surface would shrink highlights to less than a pixel.
float rough = max(packet.roughness, 0.0525), alphaSquared = pow(rough, 4.0);

struct Sums { vec3 diffuse, specular, grazing; };

Sums environmentLight() {
  float occlusion = 1.0;
  if (has_occlusionMap) occlusion = mix(1.0, occlusionMapTexel().r, occlusionStrength());
  // A rough surface's lobe leans from the mirror direction towards the normal.
  float lean = 1.0 - alphaSquared;
  vec3 lobe = unit(normal * (2.0 * onViewer * lean + alphaSquared) - toViewer * lean);
  float glossy = studioLight(lobe, min(2.0 * alphaSquared, MATTE_SPREAD)) * occlusion;
  float matte = studioLight(normal, MATTE_SPREAD) * occlusion;

  // Karis's fit of the split-sum integral, from "Physically based shading on mobile" (2014).
  float smoothness = 1.0 - rough;
  float rim = 1.04 * (min(square(smoothness), exp2(-9.28 * viewCosine)) * smoothness + (0.0425 - 0.0275 * rough));
  float scaled = 1.04 - 0.572 * rough - rim, lasting = 0.022 * rough - 0.04 + rim;
  // The fit counts one bounce, which leaves rough metal dark. What it loses bounces on, tinted by the surface each time.
  float regained = glossy / (1.0 - min(mean(packet.base.rgb) * packet.metallic, 1.0) * (1.0 - (scaled + lasting)));
  vec3 strength = lighting.environment.rgb;
  return Sums(strength * matte, strength * (regained * scaled), strength * (regained * lasting));
}

// Gives the unit vector towards the light, and returns the share of it that arrives.
float meet(Light light, out vec3 toLight) {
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
  if (light.shadowMap != 0u && material.receiveShadows != 0)
    share *= FloatLanes(call.shadows)[light.shadowNumber * ${BATCH_PACKETS} + packetNumber()].value;
  return share;
}

float masking(float cosine) { return sqrt(mix(square(cosine), 1.0, alphaSquared)); }

void addLight(inout Sums sums, Light light, float viewMasking) {
  vec3 toLight;
  float share = meet(light, toLight);
  float onLight = dot(normal, toLight), lightCosine = max(onLight, 0.0), arriving = lightCosine * share;
  if (!anyLane(arriving > 0.0)) return;

  // The square of the length of the sum of the two unit vectors, without making that sum.
  float span = 2.0 * dot(toLight, toViewer) + 2.000001;
  float spike = min(square(onLight + onViewer) / span, 1.0) * (alphaSquared - 1.0) + 1.0;
  float hidden = lightCosine * viewMasking + viewCosine * masking(lightCosine);
  // The π under GGX cancels: a light of 1 is one that makes a white matte surface white.
  float highlight = 0.5 * alphaSquared * arriving / (square(spike) * hidden);
  float grazing = grazingShare(0.5 * sqrt(max(span, 0.0)));
  vec3 color = light.radiance.rgb;
  // What the surface mirrors never gets in to be scattered.
  sums.diffuse += color * (arriving * (1.0 - grazing) * (1.0 - reflectanceOf(ior())));
  sums.specular += color * (highlight - grazing * highlight);
  sums.grazing += color * (grazing * highlight);
}

void run() {
  Sums sums;
  if (greatest(lighting.environment.rgb) > 0.0) sums = environmentLight();
  float viewMasking = masking(viewCosine);
  for (int index = 0; index < lighting.lightCount; index++) addLight(sums, lighting.lights[index], viewMasking);

  vec4 base = packet.base;
  float metal = packet.metallic;
  vec3 reflectance = mix(vec3(reflectanceOf(ior())), base.rgb, metal);
  vec3 mirrored = reflectance * sums.specular + sums.grazing;
  float turnedBack = schlick(reflectanceOf(ior()), saturate(onViewer));
  if (has_iridescence) {
    float thickness = filmThickness();
    vec3 film = filmReflectance(reflectance, saturate(onViewer), thickness);
    // A film of no thickness is no film.
    float strength = saturate(thickness) * iridescence();
    mirrored = mix(mirrored, film * (sums.specular + sums.grazing), strength);
    turnedBack = mix(turnedBack, greatest(film), strength);
  }

  // Blending cannot tint. So the base colour's mean passes through, and what a channel has above that is scattered.
  vec3 scattered = base.rgb;
  float clear = 0.0;
  if (has_transmission) {
    clear = mean(base.rgb) * transmission();
    scattered = max(scattered - clear, 0.0);
  }
  vec3 leaving = scattered * (1.0 - metal) * sums.diffuse + mirrored + packet.emission;
  vec4 color = vec4(toSrgb(neutral(max(leaving * lighting.exposure, 0.0))), base.a);
  if (has_transmission) {
    // The least alpha that can carry the colour, and hide what is not transmitted.
    float alpha = max(max(greatest(color.rgb), 1.0 - toSrgb(vec3(saturate(clear * (1.0 - metal) * (1.0 - turnedBack)))).r), 1e-4);
    color = vec4(color.rgb / alpha, material.blend != BLEND_NONE ? base.a * alpha : alpha);
  }
  packet.result = packResult(color);
}
`;
