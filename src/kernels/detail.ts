// Chooses a geometry's clusters from its levels of detail. systems/detail/choose-plain.ts is the plain version.
import { DetailGroup, Finding, Matrix, Pass, Sphere } from './generated/layout';
import { dot } from './vector';

/** The error that may be made at the nearest point of a sphere. `slope` is the length of the tolerance's xyz. */
function allowedIn(bounds: Sphere, tolerance: v128, slope: f32): f32 {
  return dot(bounds.vector, tolerance) - bounds.radius * slope + f32x4.extract_lane(tolerance, 3);
}

/** Lists, at `chosen`, each cluster that is fine enough while its group's simplification is not. Returns how many. */
export function chooseClusters(pass: Pass, groups: DetailGroup, modelView: Matrix, stretch: f32, chosen: Finding): i32 {
  const inView = pass.tolerance.vector;
  const tolerance = f32x4(
    dot(inView, modelView.column0.vector) / stretch,
    dot(inView, modelView.column1.vector) / stretch,
    dot(inView, modelView.column2.vector) / stretch,
    (dot(inView, modelView.column3.vector) + pass.tolerance.w) / stretch,
  );
  const slope = sqrt(dot(tolerance, tolerance));
  const least = allowedIn(groups.deviation.bounds, tolerance, slope);
  let count = 0;
  for (let group = groups; group.deviation.error > least; group = group.plus(1)) {
    if (group.deviation.error <= allowedIn(group.deviation.bounds, tolerance, slope)) continue;
    for (let index = 0; index < group.memberCount; index++) {
      const member = group.members.plus(index);
      if (member.deviation.error <= allowedIn(member.deviation.bounds, tolerance, slope))
        chosen.plus(count++).cluster = member.cluster;
    }
  }
  return count;
}
