// The last step of `pbr`: from the sums of light and the surface's colour to the pixel's.
import { MICROFACETS } from './microfacets.ts';
import { THIN_FILM } from './thin-film.ts';
import { TONE_MAP } from './tone-map.ts';

export const COLOR = /* glsl */ `${MICROFACETS}${THIN_FILM}${TONE_MAP}
void run() {
  vec4 base = packet.base;
  float metal = packet.metallic, viewCosine = saturate(packet.toViewer.w);
  vec3 reflectance = mix(vec3(reflectanceOf(ior())), base.rgb, metal);
  vec3 mirrored = reflectance * packet.specularLight + packet.grazingLight;
  float turnedBack = schlick(reflectanceOf(ior()), viewCosine);
  if (has_iridescence) {
    float thickness = filmThickness();
    vec3 film = filmReflectance(reflectance, viewCosine, thickness);
    // A film of no thickness is no film.
    float strength = saturate(thickness) * iridescence();
    mirrored = mix(mirrored, film * (packet.specularLight + packet.grazingLight), strength);
    turnedBack = mix(turnedBack, greatest(film), strength);
  }

  // Blending cannot tint. So the base colour's mean passes through, and what a channel has above that is scattered.
  vec3 scattered = base.rgb;
  float clear = 0.0;
  if (has_transmission) {
    clear = mean(base.rgb) * transmission();
    scattered = max(scattered - clear, 0.0);
  }
  vec3 leaving = scattered * (1.0 - metal) * packet.diffuseLight + mirrored + packet.emission;
  vec4 color = vec4(toSrgb(neutral(max(leaving * lighting.exposure, 0.0))), base.a);
  if (has_transmission) {
    // The least alpha that can carry the colour, and hide what is not transmitted.
    float alpha = max(max(greatest(color.rgb), 1.0 - toSrgb(vec3(saturate(clear * (1.0 - metal) * (1.0 - turnedBack)))).r), 1e-4);
    color = vec4(color.rgb / alpha, material.blend != BLEND_NONE ? base.a * alpha : alpha);
  }
  packet.result = packResult(color);
}
`;
