// Paints the built-in studio into an environment map, so that rays have only one kind to look up and to sample.
import { STUDIO } from '../../programs/pbr/studio.ts';
import { RADIANCE_BYTES } from '../../raster/layout/index.ts';

/** A job is a row, and a packet two texels, each in two lanes. The border is painted too. */
export const STUDIO_MAP = /* glsl */ `
Call call = Call(argument());
Lighting lighting = Still(Errand(call.task).subject).pass.lighting;
float square(float x) { return x * x; }
${STUDIO}
void run() {
  Level picture = lighting.map.picture;
  float around = (float(2 * packetNumber() + (laneNumber() >> 1)) - 0.5) * (6.2831853 / picture.width) - 3.14159265;
  float down = (float(call.job) - 0.5) * (3.14159265 / picture.height);
  float light = studioLight(vec3(cos(around) * sin(down), cos(down), sin(around) * sin(down)), 0.0);
  int grey = bitsOf(light) + 0x8000 >> 16;
  uint row = picture.texels + uint(call.job * picture.rowTexels * ${RADIANCE_BYTES});
  Lanes(row)[packetNumber()].bits = grey | ((laneNumber() & 1) == 0 ? grey << 16 : bitsOf(1.0));
}
`;
