// What a `pbr` surface does with light: how much of each source's it sends to the viewer, and where the path goes on.
// The material's formulas are the real-time picture's own. Here are only the choice of directions, and refraction.
import { LAYERS } from '../../programs/pbr/layers.ts';
import { SOURCES } from '../layout/index.ts';
import { JUNCTION } from './junction.ts';

const SURFACE = /* glsl */ `${LAYERS}${JUNCTION}
bool isInside = has_transmission && has_volume && desk.isInside != 0;
View view = viewFrom(junction.toViewer);
Weights weights = weightsOf(view);

// Light takes on the colour of a volume as it goes in. How much of it comes out again, the angle decides.
float clearness() { return transmission() * (1.0 - packet.metallic); }
vec3 passing = isInside ? vec3(clearness()) : weights.passing;
`;

/** For probes, which glass does not bend. */
export const PASS = /* glsl */ `${SURFACE}
void run() { junction.passing = passing; }
`;

const LOBES = /* glsl */ `
struct Lobe { mat3 frame; vec2 alpha; };

// A direction to a microfacet that the viewer can see, after Dupuy and Benyoub, "Sampling visible GGX normals with
// spherical caps" (2023).
vec3 microfacetOf(Lobe lobe, vec2 around, float chance) {
  vec3 scale = vec3(lobe.alpha, 1.0), toViewer = unit(view.direction * lobe.frame * scale);
  float height = (1.0 - chance) * (1.0 + toViewer.z) - toViewer.z;
  return unit(lobe.frame * ((vec3(around * sqrt(saturate(1.0 - square(height))), height) + toViewer) * scale));
}

float densityOf(Lobe lobe, vec3 toLight) {
  vec3 scale = vec3(lobe.alpha, 1.0), toViewer = view.direction * lobe.frame;
  vec3 between = unit(toLight + view.direction) * lobe.frame / scale;
  float spike = lobe.alpha.x * lobe.alpha.y * square(dot(between, between));
  return between.z > 0.0 ? 1.0 / (2.0 * PI * spike * (max(toViewer.z, 0.0) + length(toViewer * scale))) : 0.0;
}

Lobe glossLobe() {
  if (!has_anisotropy) return Lobe(frameAround(normal), vec2(alpha));
  vec3 crosswise = unit(cross(normal, packet.grain));
  return Lobe(mat3(cross(crosswise, normal), crosswise, normal), vec2(mix(alpha, 1.0, square(anisotropy())), alpha));
}

Lobe gloss = glossLobe(), coat = Lobe(frameAround(has_clearcoat ? packet.coatNormal : normal), vec2(coatAlpha));
`;

const REFRACTION = /* glsl */ `
// Fresnel's equations. The ratio is the index on the viewer's side over that on the other.
float reflectedShare(float cosine, float ratio) {
  float beyond = sqrt(max(1.0 - square(ratio) * (1.0 - square(cosine)), 0.0));
  return 0.5 * (square((ratio * cosine - beyond) / (ratio * cosine + beyond)) + square((cosine - ratio * beyond) / (cosine + ratio * beyond)));
}

// Where light goes on at a microfacet of clear glass.
vec3 throughGlass(vec3 microfacet, float chance, out bool crosses) {
  vec3 mirrored = reflect(-view.direction, microfacet);
  crosses = true;
  // A thin wall bends light back as it was, and leaves only the blur.
  if (!has_volume) return reflect(mirrored, normal);
  // Red and blue are the middles of the outer thirds of the hues, and their indices differ by (n − 1) / Abbe's number.
  float index = has_dispersion ? max(ior() + (ior() - 1.0) * dispersion() * (1.5 / 20.0) * (junction.forHue.x - 0.5), 1.0) : ior();
  float ratio = isInside ? index : 1.0 / index;
  crosses = !isInside || chance >= reflectedShare(max(dot(view.direction, microfacet), 1e-4), ratio);
  return crosses ? refract(-view.direction, microfacet, ratio) : mirrored;
}
`;

export const SCATTER = /* glsl */ `${SURFACE}${LOBES}${REFRACTION}
// Below this, floats cannot follow a lobe's peak, and a direction that was drawn from it is weighed by its albedo.
const float SHARPEST_ALPHA = 0.02;

// The lobes, one by one. A \`reflectivity\` lays a perfect mirror over them all.
float unmirrored = 1.0 - material.reflectivity, glossShare = isInside ? unmirrored * (1.0 - clearness()) : unmirrored;
Sums only(vec3 diffuse, vec3 sheen, vec3 back) { return Sums(diffuse, vec3(0.0), vec3(0.0), vec3(0.0), sheen, back); }
Sums only(vec3 specular, vec3 grazing) { return Sums(vec3(0.0), specular, grazing, vec3(0.0), vec3(0.0), vec3(0.0)); }
vec3 frontOf(Sums sums) { return unmirrored * leaving(weights, only(sums.diffuse, sums.sheen, vec3(0.0))); }
vec3 backOf(Sums sums) { return unmirrored * weights.sums.back * sums.back; }
vec3 glossOf(Sums sums) { return glossShare * leaving(weights, only(sums.specular, sums.grazing)); }
vec3 coatOf(Sums sums) { return glossShare * weights.sums.coat * sums.coat; }

Sums albedos = respondToSurroundings(view, vec3(1.0), vec3(1.0), vec3(1.0), vec3(1.0));
bool isScattered = isSet(junction.isScattered);

// The lobes' chances, before they are divided by their total. A faint but sharp reflection is taken more often than
// its share, since it shows an image, which the denoiser has to leave alone.
float favoured(vec3 albedo, float roughness) {
  float share = mean(albedo);
  return isScattered ? share : max(share, min(share * mix(8.0, 1.0, saturate(2.0 * roughness)), 0.4));
}
float frontOdds = mean(frontOf(albedos)), backOdds = has_diffuseTransmission ? mean(backOf(albedos)) : 0.0;
float glossOdds = favoured(glossOf(albedos), rough), coatOdds = has_clearcoat ? favoured(coatOf(albedos), packet.coatRoughness) : 0.0;
float glassOdds = has_transmission ? unmirrored * mean(passing) : 0.0;
float totalOdds = max(frontOdds + backOdds + glossOdds + coatOdds + glassOdds + material.reflectivity, 1e-20);

// What leaves for a light of π from there, and the density with which \`chooseTurn\` would have gone there.
float answer(vec3 toLight, out vec3 matte, out vec3 glossy) {
  Sums sums = respond(view, toLight);
  float cosine = dot(normal, toLight);
  float density = max(frontOdds * cosine, backOdds * -cosine) * (1.0 / PI) + glossOdds * densityOf(gloss, toLight);
  matte = frontOf(sums);
  glossy = glossOf(sums);
  if (has_diffuseTransmission) matte += backOf(sums);
  if (has_clearcoat) {
    glossy += coatOf(sums);
    density += coatOdds * densityOf(coat, toLight);
  }
  return density / totalOdds;
}

// Weighs the source's sample against the path's own, by Veach's power heuristic.
void join(Leg leg) {
  vec3 matte, glossy;
  vec3 light = leg.light * (1.0 / (1.0 + square(answer(leg.direction, matte, glossy) / leg.density)));
  leg.matte = matte * light;
  leg.glossy = glossy * light;
}

// Whether the number falls on these odds. It is moved on past them.
bool takes(inout float chance, float odds) {
  bool isTaken = chance >= 0.0 && chance < odds;
  chance -= odds;
  return isTaken;
}

void chooseTurn() {
  float chance = junction.forLobe * totalOdds, radial = junction.forDirection.y;
  bool isGlass = has_transmission && takes(chance, glassOdds), isMirror = takes(chance, material.reflectivity);
  bool isCoat = has_clearcoat && takes(chance, coatOdds), isGloss = takes(chance, glossOdds);
  bool isBack = has_diffuseTransmission && takes(chance, backOdds), isMatte = !(isGlass || isMirror || isCoat || isGloss);

  Lobe lobe = isCoat ? coat : gloss;
  // As in real time, a thin wall with an index near 1 bends too little to blur.
  if (isGlass && !has_volume) lobe.alpha *= square(saturate(2.0 * ior() - 2.0));
  // The least roughness is there for highlights. Images are mirrored without it.
  if (isMirror || lobe.alpha.x <= square(LEAST_ROUGHNESS)) lobe.alpha = vec2(1e-5);
  vec2 around = onCircle(junction.forDirection.x);
  vec3 microfacet = microfacetOf(lobe, around, radial);
  vec3 scattered = gloss.frame * vec3(around * sqrt(radial), isBack ? -sqrt(1.0 - radial) : sqrt(1.0 - radial));
  vec3 direction = isMatte ? scattered : reflect(-view.direction, microfacet), matte, glossy;

  float density = answer(direction, matte, glossy), scale = 1.0 / max(PI * density, 1e-20);
  matte *= scale;
  glossy *= scale;
  int turn = isBack ? TURN_ACROSS : 0;
  if (isMirror || isGlass || (!isMatte && lobe.alpha.y < SHARPEST_ALPHA)) {
    vec3 albedo = isCoat ? coatOf(albedos) : glossOf(albedos);
    matte = vec3(0.0);
    glossy = isMirror ? vec3(totalOdds) : albedo * (totalOdds / max(isCoat ? coatOdds : glossOdds, 1e-20));
    if (isMirror) density = CERTAIN;
  }
  if (isGlass) {
    bool crosses;
    direction = throughGlass(microfacet, junction.forLobe * totalOdds / glassOdds, crosses);
    glossy = passing * (unmirrored * totalOdds / glassOdds);
    density = CERTAIN;
    turn = isScattered ? TURN_CLEAR | TURN_ACROSS | TURN_STRAIGHT : crosses ? TURN_CLEAR | TURN_ACROSS : TURN_CLEAR;
  }

  Leg onward = junction.onward;
  onward.direction = unit(direction);
  onward.density = density;
  onward.matte = matte;
  onward.glossy = glossy;
  junction.turn = turn;
  junction.blur = isMatte ? 1.0 : sqrt(lobe.alpha.x);
}

void run() {
  for (int source = 0; source < ${SOURCES}; source++) if ((desk.sources >> source & 1) != 0) join(junction.legs[source]);
  chooseTurn();
  junction.matteAlbedo = frontOf(albedos) + backOf(albedos);
  junction.glossyAlbedo = glossOf(albedos) + coatOf(albedos) + unmirrored * passing + material.reflectivity;
  junction.emissionShare = unmirrored * weights.emission;
}
`;
