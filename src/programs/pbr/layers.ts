// glTF's material: a varnish, over fibres, over a metal or a non-metal, which mirrors some light and scatters or passes
// the rest. Each source of light adds to one sum for each lobe, and the colours enter once, as the sums' weights.
import { COMMON } from './common.ts';
import { MICROFACETS } from './microfacets.ts';
import { SHEEN } from './sheen.ts';
import { THIN_FILM } from './thin-film.ts';

export const LAYERS = /* glsl */ `${COMMON}${MICROFACETS}${SHEEN}${THIN_FILM}
// What depends on the viewer but on no light. \`albedo\` is what \`albedoOf\` gives.
struct View { vec3 direction; float onNormal, masking; vec3 albedo; };
// \`specular\` is the part of a highlight that the reflectance tints, and \`back\` the light on the other side.
struct Sums { vec3 diffuse, specular, grazing, coat, sheen, back; };
// For each of the sums, for the light that comes straight through, and for the surface's own.
struct Weights { Sums sums; vec3 passing; float emission; };

const float COAT_REFLECTANCE = 0.04;
const Sums DARK = Sums(vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0));

vec3 normal = packet.facing;
float rough = max(packet.roughness, LEAST_ROUGHNESS), alpha = square(rough);
float coatAlpha = square(max(packet.coatRoughness, LEAST_ROUGHNESS));

View viewFrom(vec3 toViewer) {
  float onNormal = dot(normal, toViewer), cosine = viewCosineOf(onNormal);
  return View(toViewer, onNormal, masking(cosine, alpha), albedoOf(cosine, alpha));
}

// A non-metal's reflectance head on, and at a grazing angle.
vec3 plainReflectance() {
  vec3 reflectance = vec3(reflectanceOf(ior()));
  return has_specular ? min(reflectance * specularTint(), 1.0) * specularStrength() : reflectance;
}
float rimReflectance() { return has_specular ? specularStrength() : 1.0; }

// A film of no thickness is no film.
float filmShare() { return saturate(filmThickness()) * iridescence(); }

// What a non-metal mirrors never gets in. Where a film decides that, \`weightsOf\` takes it off.
float entering(float mirrored) { return 1.0 - (has_iridescence ? mirrored * (1.0 - filmShare()) : mirrored); }

float enteringFromAround(View view) {
  float reflectance = greatest(plainReflectance());
  return entering((reflectance * view.albedo.x + rimReflectance() * view.albedo.y) * (1.0 + reflectance * view.albedo.z));
}

float coatAlbedo(View view) {
  vec3 albedo = albedoOf(viewCosineOf(dot(packet.coatNormal, view.direction)), coatAlpha);
  return COAT_REFLECTANCE * albedo.x + albedo.y;
}

// Each lobe's answer to a light of 1: π times the scattering function, times the light's cosine.
Sums respond(View view, vec3 toLight) {
  float onLight = dot(normal, toLight), lightCosine = max(onLight, 0.0), viewCosine = viewCosineOf(view.onNormal);
  float span = max(2.0 * dot(toLight, view.direction) + 2.0, 1e-6), grazing = grazingShare(0.5 * sqrt(span));
  float highlight, arriving = lightCosine;
  if (has_anisotropy) {
    mat3 frame = mat3(packet.grain, cross(normal, packet.grain), normal);
    highlight = brushedHighlightOf(vec2(mix(alpha, 1.0, square(anisotropy())), alpha), toLight * frame, view.direction * frame, span);
  } else {
    highlight = highlightOf(alpha, onLight, view.onNormal, view.masking, span);
  }

  Sums sums = DARK;
  if (has_sheen) {
    sums.sheen = vec3(lightCosine * sheenOf(lightCosine, viewCosine, 1.0 - square(onLight + view.onNormal) / span));
    arriving *= belowSheen(sheenAlbedo(min(lightCosine, viewCosine)));
  }
  if (has_clearcoat) {
    float onCoat = dot(packet.coatNormal, toLight), viewOnCoat = dot(packet.coatNormal, view.direction);
    float gloss = highlightOf(coatAlpha, onCoat, viewOnCoat, masking(viewCosineOf(viewOnCoat), coatAlpha), span);
    sums.coat = vec3(max(onCoat, 0.0) * gloss * mix(COAT_REFLECTANCE, 1.0, grazing));
  }
  if (has_diffuseTransmission) sums.back = vec3(max(-onLight, 0.0) * enteringFromAround(view));
  sums.diffuse = vec3(arriving * entering(mix(greatest(plainReflectance()), rimReflectance(), grazing)));
  sums.grazing = vec3(arriving * highlight * grazing);
  sums.specular = arriving * highlight - sums.grazing;
  return sums;
}

// The same for the light that comes from all around, as each lobe sees it.
Sums respondToSurroundings(View view, vec3 matte, vec3 glossy, vec3 onCoat, vec3 back) {
  Sums sums = DARK;
  float below = 1.0;
  if (has_sheen) {
    float albedo = sheenAlbedoAround(viewCosineOf(view.onNormal));
    sums.sheen = matte * albedo;
    below = belowSheen(albedo);
  }
  if (has_clearcoat) sums.coat = onCoat * coatAlbedo(view);
  if (has_diffuseTransmission) sums.back = back * (below * enteringFromAround(view));
  sums.diffuse = matte * (below * enteringFromAround(view));
  sums.specular = glossy * (below * view.albedo.x);
  sums.grazing = glossy * (below * view.albedo.y);
  return sums;
}

Weights weightsOf(View view) {
  vec3 base = packet.base.rgb;
  float metal = packet.metallic, inside = 1.0 - metal, viewCosine = viewCosineOf(view.onNormal);
  vec3 reflectance = mix(plainReflectance(), base, metal);
  // What one bounce loses bounces on, tinted by the surface, after Turquin, "Practical multiple scattering compensation" (2019).
  vec3 bounced = 1.0 + reflectance * view.albedo.z;
  vec3 specular = reflectance + mix(plainReflectance() * plainReflectance(), base * base, metal) * view.albedo.z;
  vec3 grazing = mix(rimReflectance(), 1.0, metal) * bounced;
  if (has_iridescence) {
    vec3 film = min(filmReflectance(reflectance, viewCosine, filmThickness()), 1.0) * bounced;
    specular = mix(specular, film, filmShare());
    grazing = mix(grazing, film, filmShare());
    inside *= 1.0 - greatest(film) * (view.albedo.x + view.albedo.y) * filmShare();
  }

  Weights weights = Weights(DARK, vec3(0.0), 1.0);
  if (has_clearcoat) {
    weights.sums.coat = vec3(clearcoat());
    weights.emission = 1.0 - clearcoat() * coatAlbedo(view);
    specular *= weights.emission;
    grazing *= weights.emission;
    inside *= weights.emission;
  }
  if (has_sheen) weights.sums.sheen = sheen() * weights.emission;
  if (has_transmission) {
    weights.passing = base * (inside * transmission() * enteringFromAround(view));
    if (has_sheen) weights.passing *= belowSheen(sheenAlbedoAround(viewCosine));
    inside *= 1.0 - transmission();
  }
  if (has_diffuseTransmission) {
    weights.sums.back = diffuseTransmissionColor() * (inside * diffuseTransmission());
    inside *= 1.0 - diffuseTransmission();
  }
  weights.sums.diffuse = base * inside;
  weights.sums.specular = specular;
  weights.sums.grazing = grazing;
  return weights;
}

// The light that is scattered towards the viewer.
vec3 leaving(Weights weights, Sums light) {
  Sums by = weights.sums;
  vec3 sum = by.diffuse * light.diffuse + by.specular * light.specular + by.grazing * light.grazing;
  if (has_clearcoat) sum += by.coat * light.coat;
  if (has_sheen) sum += by.sheen * light.sheen;
  if (has_diffuseTransmission) sum += by.back * light.back;
  return sum;
}

// Beer's law: what is left after this distance inside, in the world's units.
vec3 unabsorbed(float distance) {
  if (attenuationDistance() == 0.0) return vec3(1.0);
  return exp2(log2(max(attenuationColor(), 1e-30)) * (1.0 / attenuationDistance()) * distance);
}
`;
