import { addComponent, hasComponent, removeComponent } from 'bitecs';
import { type Light, lightDefaults } from '../../../components/light.ts';
import { FrustaError } from '../../base/error.ts';
import { type CameraDescription, cameraSchema } from '../../description/camera.ts';
import { withDefaults } from '../../description/check.ts';
import { lightSchema } from '../../description/light.ts';
import { projectionMatrix } from '../../math/projection.ts';
import { copyAroundImages } from '../plain-data.ts';
import { clearOnRemove, type Field, storedField } from './field.ts';

export const light = storedField(
  lightSchema,
  ({ components }) => components.Light,
  (value): Light => withDefaults(lightDefaults(value.type), value),
);

export const camera: Field<CameraDescription> = {
  schema: cameraSchema,
  install: (world) => clearOnRemove(world, world.components.Camera.lens, world.components.Camera),
  set(world, id, lens) {
    const { Camera } = world.components;
    // An impossible lens is refused now, and not in the middle of a frame.
    projectionMatrix(lens, 1);
    if (lens.target && (lens.viewport || lens.stereo || lens.overlay))
      throw new FrustaError('a camera with a "target" cannot have a "viewport", "stereo" or "overlay" too');
    if (lens.overlay && lens.stereo?.mode === 'anaglyph') throw new FrustaError('an overlay cannot be an anaglyph');
    if (!hasComponent(world, id, Camera)) Camera.rank[id] = ++Camera.lastRank;
    Camera.lens[id] = copyAroundImages(lens);
    addComponent(world, id, Camera);
  },
  get: ({ components }, id) => copyAroundImages(components.Camera.lens[id]),
  remove: (world, id) => removeComponent(world, id, world.components.Camera),
};
