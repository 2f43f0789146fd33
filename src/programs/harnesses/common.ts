// What every place offers.

export const COMMON = /* glsl */ `
Call call = Call(argument());
Inputs inputs = call.inputs;
uint uniformBlock = inputs.uniforms;

float iTime = inputs.seconds, iTimeDelta = inputs.delta, iFrameRate = 1.0 / inputs.delta;
int iFrame = inputs.frame;
vec3 iResolution = inputs.resolution.xyz, iSun = inputs.toSun.xyz;
vec4 iMouse = inputs.mouse;
mat4 iCamera = inputs.camera, iProjection = inputs.projection;
`;

export const COMMON_NAMES = 'iTime iTimeDelta iFrameRate iFrame iResolution iSun iMouse iCamera iProjection'.split(' ');

/** Frusta's own text for a place, and what it offers to the user's. */
export interface HarnessText {
  text: string;
  offers: readonly string[];
  columns?: readonly string[];
}
