import { addComponent, hasComponent, removeComponent } from 'bitecs';
import { pathsOf } from '../../../components/path.ts';
import { placeOnPath } from '../../../systems/follow-path.ts';
import { withDefaults, within } from '../../description/check.ts';
import { buildCurve } from '../../description/curve.ts';
import { isCurve, PATH_DEFAULTS, type PathDescription, pathSchema } from '../../description/path.ts';
import { arcLengthOf } from '../../geometry/curves/arc-length.ts';
import * as vec3 from '../../math/vec3.ts';
import { clearOnRemove, type Field } from './field.ts';
import { movePose } from './motion.ts';

/** A curve whose ends are nearer than this share of its length is closed. */
const CLOSING_GAP = 1e-6;

/** A copy that shares nothing that could be changed. */
function copyOf({ curve, ...rest }: PathDescription): PathDescription {
  return { curve: isCurve(curve) ? curve : structuredClone(curve), ...structuredClone(rest) };
}

export const path: Field<PathDescription> = {
  schema: pathSchema,
  install: (world) => clearOnRemove(world, pathsOf(world)),
  set(world, id, value) {
    const given = withDefaults(PATH_DEFAULTS, copyOf(value));
    const { curve } = given;
    const route = isCurve(curve) ? curve : within(['curve'], () => buildCurve(curve));
    const arc = arcLengthOf(route);
    const closed = vec3.distance(route.pointAt(0), route.pointAt(1)) <= CLOSING_GAP * arc.length;
    pathsOf(world)[id] = { ...given, route, arc, closed };
    addComponent(world, id, pathsOf(world));
    placeOnPath(world, id);
    movePose(world, id, {});
  },
  get(world, id) {
    if (!hasComponent(world, id, pathsOf(world))) return undefined;
    const { route, arc, closed, ...description } = pathsOf(world)[id];
    return copyOf(description);
  },
  remove: (world, id) => removeComponent(world, id, pathsOf(world)),
};
