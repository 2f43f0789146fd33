// The plain version of src/kernels/detail.ts. It rounds as that does, since the last bit can decide a level.
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import type { Cluster, Part } from '../../src/raster/assets/part.ts';
import { add, div, mul, sub } from '../../src/raster/float32.ts';
import * as layout from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';

const SAFETY = Math.fround(1.001);

const dot = (a: Vec3, b: Vec3): number => add(add(mul(a[0], b[0]), mul(a[1], b[1])), mul(a[2], b[2]));
const root = (value: number): number => Math.fround(Math.sqrt(value));

function stretchOf(axes: readonly Vec3[]): number {
  const shears = [0, 1, 2].map((i) => Math.abs(dot(axes[i], axes[(i + 1) % 3])));
  const rows = [0, 1, 2].map((i) => add(dot(axes[i], axes[i]), add(shears[i], shears[(i + 2) % 3])));
  return mul(root(Math.max(...rows)), SAFETY);
}

/** The clusters that stand for a part in a pass: each that is fine enough while its group's simplification is not. */
export function choosePlain(pass: Of<typeof layout.Pass>, part: Part, modelView: Mat4): Cluster[] {
  const { heap, record } = part.geometry;
  if (record.groupsRevision !== record.revision || part.material.depthOffset) return part.clusters;
  const { x, y, z, w } = pass.tolerance;
  const axes = [0, 1, 2, 3].map((i) => mat4.axis(modelView, i));
  const stretch = stretchOf(axes);
  const [alongX, alongY, alongZ, atOrigin] = axes.map((axis) => dot([x, y, z], axis));
  const gradient: Vec3 = [div(alongX, stretch), div(alongY, stretch), div(alongZ, stretch)];
  const [slope, offset] = [root(dot(gradient, gradient)), div(add(atOrigin, w), stretch)];
  const isFine = ({ bounds, error }: Of<typeof layout.Deviation>): boolean =>
    error <= add(sub(dot([bounds.x, bounds.y, bounds.z], gradient), mul(bounds.radius, slope)), offset);

  const chosen: Cluster[] = [];
  for (let index = 0; ; index++) {
    const group = layout.DetailGroup.at(heap, record.groups, index);
    if (group.memberCount === 0 && index > 0) return chosen;
    if (isFine(group.deviation)) continue;
    for (let place = 0; place < group.memberCount; place++) {
      const member = layout.DetailMember.at(heap, group.members, place);
      if (isFine(member.deviation)) chosen.push(layout.Cluster.at(heap, member.cluster));
    }
  }
}
