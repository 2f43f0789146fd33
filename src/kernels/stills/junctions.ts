// Readies a batch of surfaces for the GLSL that scatters light: its random numbers, and a sample of each source.
import { runStage } from '../programs/stage';
import { packetCount } from '../shade/needs';
import { atLeast, dot3, inverseLength, madd, mul, one, positive, splat, sub, times, wordAt, zero } from '../simd';
import { dot } from '../vector';
import { drawPairs, Use } from './chance';
import { findEnvironment } from './environment';
import {
  BEAM_BITS,
  CERTAIN,
  Desk,
  Junction,
  Packet,
  Pairs,
  Ray,
  Sight,
  Source,
  SPARKS,
  Triples,
} from './generated/layout';
import { laneOf, PI, setFloat, setLane } from './vectors';

/** The denoiser divides by the albedo, so none may be quite black. */
const DARKEST: f32 = 1e-4;
/** After a matte surface, none is smoother than this. A caustic is then a soft patch, and no swarm of specks. */
const SMOOTHEST_UNSEEN: f32 = 0.45;
/** The least cosine between a normal and its viewer. */
const LEAST_FACING: f32 = 0.02;

function drawChances(desk: Desk, junction: Junction): void {
  const lanes = Triples.at(desk.corners.address);
  for (let lane = 0; lane < 4; lane++) {
    const ray = Ray.at(<usize>junction.raysLane(lane));
    store<i32>(wordAt(lanes.xAddress, lane), ray.sample.index);
    store<i32>(wordAt(lanes.yAddress, lane), ray.sample.seed);
    store<i32>(wordAt(lanes.zAddress, lane), ray.sample.seed + ray.steps * Use.COUNT);
  }
  drawPairs(junction.forDirection, lanes.x, lanes.z, Use.DIRECTION);
  drawPairs(junction.forSource, lanes.x, lanes.z, Use.SOURCE);
  drawPairs(Pairs.at(junction.forLobeAddress), lanes.x, lanes.z, Use.CHOICE);
  drawPairs(Pairs.at(junction.forSurvivalAddress), lanes.x, lanes.z, Use.FATE);
  if (desk.look.material.dispersion) drawPairs(junction.forHue, lanes.x, lanes.y, Use.HUE);
}

export function drawAllChances(desk: Desk): void {
  for (let index = 0; index < packetCount(desk.scratch.batch); index++) drawChances(desk, desk.junctions.plus(index));
}

/** Maps and smooth normals can turn a surface away from a viewer who sees it. It is turned back just enough. */
function faceViewer(normal: Triples, toViewer: Triples): void {
  const lack = positive(
    sub(splat(LEAST_FACING), dot3(normal.x, normal.y, normal.z, toViewer.x, toViewer.y, toViewer.z)),
  );
  const x = madd(toViewer.x, lack, normal.x);
  const y = madd(toViewer.y, lack, normal.y);
  const z = madd(toViewer.z, lack, normal.z);
  const scale = inverseLength(x, y, z);
  normal.x = mul(x, scale);
  normal.y = mul(y, scale);
  normal.z = mul(z, scale);
}

export function mendSurfaces(desk: Desk): void {
  const batch = desk.scratch.batch;
  const isFloor = batch.material.shadowOnly;
  for (let index = 0; index < packetCount(batch); index++) {
    const packet = batch.packets.plus(index);
    faceViewer(packet.facing, desk.junctions.plus(index).toViewer);
    if (batch.material.clearcoat) faceViewer(packet.coatNormal, desk.junctions.plus(index).toViewer);
    packet.base.r = isFloor ? one() : atLeast(packet.base.r, splat(DARKEST));
    packet.base.g = isFloor ? one() : atLeast(packet.base.g, splat(DARKEST));
    packet.base.b = isFloor ? one() : atLeast(packet.base.b, splat(DARKEST));
    const smoothest = isFloor ? one() : v128.and(splat(SMOOTHEST_UNSEEN), desk.junctions.plus(index).isScattered);
    packet.roughness = atLeast(packet.roughness, smoothest);
    packet.coatRoughness = atLeast(packet.coatRoughness, smoothest);
    if (isFloor) packet.metallic = zero();
  }
}

function aimAtBeam(desk: Desk, junction: Junction, lane: i32): void {
  const side = <f32>(1 << BEAM_BITS);
  const row = <i32>(junction.forSource.xLane(lane) * side);
  const beam = desk.still.beams.plus((row << BEAM_BITS) | <i32>(junction.forSource.yLane(lane) * side));
  const leg = junction.legs.plus(Source.ENVIRONMENT);
  setLane(leg.direction, lane, v128.load(beam.address));
  setLane(leg.light, lane, beam.light.vector);
  setFloat(leg.densityAddress, lane, beam.density);
}

/** Per unit of solid angle, as seen from this far and at this slant. */
export function sparkDensityOf(desk: Desk, glow: f32, distance: f32, cosine: f32): f32 {
  return glow ? ((glow / desk.still.power) * distance * distance) / max<f32>(abs(cosine), 1e-6) : 0;
}

/** The light is that of the face's rough `glow`. The probe corrects it when it gets there. */
function aimAtSpark(desk: Desk, packet: Packet, junction: Junction, lane: i32): void {
  const spark = desk.still.sparks.plus(<i32>(junction.forSource.xLane(lane) * <f32>SPARKS));
  const way = sub(spark.position.vector, laneOf(Triples.at(packet.position.address), lane));
  const distance = sqrt(dot(way, way) + 1e-30);
  const direction = times(way, 1 / distance);
  const cosine = dot(direction, spark.normal.vector);
  const facet = spark.facet;
  const shines = facet.exists && <bool>facet.placement.looks.plus(<i32>(cosine > 0)).isDrawn;
  const density = shines ? sparkDensityOf(desk, facet.glow, distance, cosine) : 0;
  const leg = junction.legs.plus(Source.GLOW);
  setLane(leg.direction, lane, direction);
  setLane(leg.light, lane, splat(density > 0 ? facet.glow / (PI * density) : 0));
  // Paths that have been scattered pass a body that casts no shadows, and so cannot find its light.
  const isFound = density > 0 && <bool>(facet.placement.sights & Sight.LIGHT);
  setFloat(leg.densityAddress, lane, isFound ? density : <f32>CERTAIN);
  store<usize>(wordAt(junction.sparksAddress, lane), spark.address);
}

/** Fills each junction's legs, and the way on. */
export function scatter(desk: Desk): void {
  const still = desk.still;
  const batch = desk.scratch.batch;
  const count = packetCount(batch);
  const seesGlow = still.sparks.exists && !batch.material.shadowOnly;
  desk.sources =
    ((<i32>still.beams.exists) << Source.ENVIRONMENT) |
    ((<i32>still.lampStage.exists) << Source.LAMP) |
    ((<i32>seesGlow) << Source.GLOW);
  mendSurfaces(desk);
  for (let index = 0; index < 4 * count; index++) {
    const junction = desk.junctions.plus(index >> 2);
    if (still.beams.exists) aimAtBeam(desk, junction, index & 3);
    if (seesGlow) aimAtSpark(desk, batch.packets.plus(index >> 2), junction, index & 3);
  }
  if (still.lampStage.exists) runStage(still.lampStage, desk.scratch, count);
  runStage(desk.look.scatterStage, desk.scratch, count);
  for (let index = 0; index < count; index++) findEnvironment(desk, desk.junctions.plus(index).onward);
}
