// What the real-time steps of `pbr` hand on to each other in a packet.
import { LAYERS } from './layers.ts';

export const STEP = /* glsl */ `${LAYERS}
View storedView() { return View(packet.toViewer.xyz, packet.toViewer.w, packet.viewMasking, packet.albedo); }

Sums storedSums() {
  return Sums(packet.diffuseLight, packet.specularLight, packet.grazingLight, packet.coatLight, packet.sheenLight, packet.backLight);
}

void store(Sums sums) {
  packet.diffuseLight = sums.diffuse;
  packet.specularLight = sums.specular;
  packet.grazingLight = sums.grazing;
  if (has_clearcoat) packet.coatLight = sums.coat;
  if (has_sheen) packet.sheenLight = sums.sheen;
  if (has_diffuseTransmission) packet.backLight = sums.back;
}

// How much larger a matrix makes a body, on average.
float scaleOf(mat4 matrix) {
  mat3 axes = mat3(matrix);
  return (length(axes[0]) + length(axes[1]) + length(axes[2])) * (1.0 / 3.0);
}
`;
