// Readies the three sources of light for paths to aim at: the environment, the lamps and the glowing faces.
import * as mat4 from '../math/mat4.ts';
import { Environment, Light, ShadowMap } from '../raster/layout/index.ts';
import type { Of } from '../raster/layout/record.ts';
import { bytesOfLevel, placeLevel } from '../raster/pyramid.ts';
import { BEAMS, Beam, Lamp, Latitude, Piece, Routine, SPARKS, Spark, type Still } from './layout/index.ts';
import type { Tracer } from './tracer.ts';
import { between, type Steps, type Workshop } from './workshop.ts';

const [STUDIO_WIDTH, STUDIO_HEIGHT] = [512, 256];
/** No beam is aimed at what has less than this share of the environment's mean brightness. */
const BEAM_FLOOR = 0.75;

/** Gives the still its own copy of the lights, which the next frame will overwrite. */
export function copyLights(workshop: Workshop, still: Of<typeof Still>): void {
  const { heap } = workshop.raster;
  const { lighting } = still.pass;
  lighting.lights = workshop.copy(lighting.lights, lighting.lightCount * Light.size);
  still.lamps = workshop.allocate(lighting.lightCount * Lamp.size);
  still.lampStage = lighting.lightCount > 0 ? workshop.stage('lamps').address : 0;
  for (let index = 0; index < lighting.lightCount; index++) {
    const light = Light.at(heap, lighting.lights, index);
    if (light.shadowMap) light.shadowMap = workshop.copy(light.shadowMap, light.shadowMapCount * ShadowMap.size);
  }
}

/** Gives a view that is lit by the built-in studio a map of that. */
export function paintStudio(workshop: Workshop, still: Of<typeof Still>): void {
  const { lighting } = still.pass;
  const map = workshop.create(Environment);
  placeLevel(map.picture, STUDIO_WIDTH, STUDIO_HEIGHT, workshop.allocate(bytesOfLevel(STUDIO_WIDTH, STUDIO_HEIGHT)));
  lighting.map = map.address;
  lighting.toMap.floats.set(mat4.IDENTITY);
  workshop.runAtOnce(
    { stage: workshop.stage('studio'), count: STUDIO_WIDTH / 2 + 1, subject: still },
    STUDIO_HEIGHT + 2,
  );
}

function* chooseBeams(tracer: Tracer): Steps {
  const { workshop, still } = tracer;
  const { heap } = workshop.raster;
  const { height } = Environment.at(heap, still.pass.lighting.map).picture;
  still.latitudes = workshop.allocate(height * Latitude.size);
  const latitudes = Array.from({ length: height }, (_, row) => Latitude.at(heap, still.latitudes, row));
  const total = (): number => latitudes.reduce((sum, { weight }) => sum + weight, 0);

  yield* tracer.run(Routine.WEIGH_LATITUDE, height);
  if (!(total() > 0)) return;
  still.beamFloor = (BEAM_FLOOR * total()) / (4 * Math.PI);
  yield* tracer.run(Routine.WEIGH_LATITUDE, height);
  const whole = total();
  latitudes.reduce((before, latitude) => {
    latitude.from = (BEAMS * before) / whole;
    latitude.to = (BEAMS * (before + latitude.weight)) / whole;
    return before + latitude.weight;
  }, 0);
  still.beamScale = 1 / whole;
  still.beams = workshop.allocate(BEAMS * Beam.size);
  yield* tracer.run(Routine.CHOOSE_BEAMS, height);
}

function* chooseSparks(tracer: Tracer): Steps {
  const { workshop, still } = tracer;
  yield* tracer.run(Routine.MEASURE_GLOW, still.glowingPieces);
  const pieces = Array.from({ length: still.glowingPieces }, (_, index) =>
    Piece.at(workshop.raster.heap, still.pieces, index),
  );
  still.power = pieces.reduce((sum, { power }) => sum + power, 0);
  if (still.power === 0) return;
  still.sparks = workshop.allocate(SPARKS * Spark.size);
  yield* tracer.run(Routine.CHOOSE_SPARKS, 1);
}

/** The trees have been grown. */
export function* readySources(tracer: Tracer): Steps {
  yield* between(0, 0, chooseBeams(tracer));
  yield* between(0.5, 0.5, chooseSparks(tracer));
  yield* between(0.9, 1, tracer.run(Routine.FIND_HOUSING, tracer.still.pass.lighting.lightCount));
}
