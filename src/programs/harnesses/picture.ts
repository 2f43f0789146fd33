// Pictures and effects: Shadertoy's `mainImage`, for squares of four pixels.
import { PIECE_WIDTH } from '../../raster/layout/index.ts';
import { COMMON, COMMON_NAMES, type HarnessText } from './common.ts';

const text = /* glsl */ `${COMMON}
uniform sampler2D iChannel0, iChannel1, iChannel2, iChannel3;
vec3 sizeOfChannel(sampler2D channel) { return vec3(sizeOf(channel.levels), 1.0); }
vec3 iChannelResolution[4] = vec3[](sizeOfChannel(iChannel0), sizeOfChannel(iChannel1), sizeOfChannel(iChannel2), sizeOfChannel(iChannel3));
float iChannelTime[4] = float[](iTime, iTime, iTime, iTime);
// No picture may depend on the calendar.
vec4 iDate = vec4(2000.0, 0.0, 1.0, iTime);
const float iSampleRate = 44100.0;

Painting painting = Painting(call.task);
sampler2D iPrevious = painting.previous, iScene = painting.frame;

int planeAt(uint plane, vec2 uv) {
  vec2 size = vec2(painting.planes.width, painting.planes.height);
  ivec2 place = nearestInt(clamp(floor(uv * size), vec2(0.0), size - 1.0));
  return Word(plane)[(painting.planes.height - 1 - place.y) * painting.planes.width + place.x].bits;
}

float sceneDepth(vec2 uv) { return floatOf(planeAt(painting.planes.depths, uv)); }
vec3 sceneNormal(vec2 uv) { return vec3(bytesOf(planeAt(painting.planes.normals, uv)).xyz - 128) * (1.0 / 127.0); }
int sceneEntity(vec2 uv) { return planeAt(painting.planes.entities, uv); }

const int SQUARES_ACROSS = ${PIECE_WIDTH / 2};
ivec2 square = ivec2(packetNumber() & SQUARES_ACROSS - 1, uint(packetNumber()) / uint(SQUARES_ACROSS));
vec2 inSquare = vec2(call.left + (laneNumber() & 1), call.bottom + (laneNumber() >> 1)) + 0.5;
vec4 gl_FragCoord = vec4(vec2(2 * square) + inSquare, 0.5, 1.0);
bool discarded;

void mainImage(out vec4 color, vec2 pixel);

void run() {
  vec4 color;
  mainImage(color, gl_FragCoord.xy);
  // Adding 2²³ leaves a float's rounded value in its low bits.
  ivec4 bytes = bitsOf(clamp(discarded ? vec4(0.0) : color, 0.0, 1.0) * 255.0 + 8388608.0);
  Lanes(call.results)[packetNumber()].bits = packBytes(ivec4(bytes.r & 0xff, bytes.gba));
}
`;

const OWN_NAMES = `iChannel0 iChannel1 iChannel2 iChannel3 iChannelResolution iChannelTime iDate iSampleRate gl_FragCoord
  iPrevious iScene sceneDepth sceneNormal sceneEntity`;

export const PICTURE: HarnessText = { text, offers: [...COMMON_NAMES, ...OWN_NAMES.split(/\s+/)] };
