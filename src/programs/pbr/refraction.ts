// The step of `pbr` that says where in the picture so far the light through glass comes from, and how blurred.
import { STEP } from './steps.ts';

export const REFRACTION = /* glsl */ `${STEP}
Pass pass = call.tile.pass;

// The ray is taken to go straight on from where it leaves the volume. The result is u, v from the top, and a level.
vec3 sourceFor(float index) {
  vec3 exit = packet.position.xyz;
  if (has_volume) {
    float length = thickness() * scaleOf(MatrixHolder(pass.entities.modelView[call.batch.entity]).value);
    exit += refract(-packet.toViewer.xyz, normal, 1.0 / index) * length;
  }
  vec4 clip = pass.projection * vec4(exit, 1.0);
  // As in Khronos's viewer: the roughest glass blurs across the whole picture, and an index near 1 bends too little to.
  float level = log2(float(pass.width)) * packet.roughness * saturate(2.0 * index - 2.0);
  return vec3(clip.xy * vec2(0.5, -0.5) / clip.w + 0.5, level);
}

void run() {
  // Half of the difference between the indices of blue and of red.
  float spread = has_dispersion ? (ior() - 1.0) * dispersion() * (1.0 / 40.0) : 0.0;
  for (int channel = 0; channel < (has_dispersion ? 3 : 1); channel++)
    packet.probes[channel].xyz = sourceFor(max(ior() + float(channel - 1) * spread, 1.0));
}
`;
