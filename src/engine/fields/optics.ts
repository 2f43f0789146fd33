import { addComponent, hasComponent, removeComponent } from 'bitecs';
import { type Light, lightDefaults } from '../../../components/light.ts';
import { type CameraDescription, cameraSchema } from '../../description/camera.ts';
import { withDefaults } from '../../description/check.ts';
import { lightSchema } from '../../description/light.ts';
import { projectionMatrix } from '../../math/projection.ts';
import { copyData } from '../plain-data.ts';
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
    if (!hasComponent(world, id, Camera)) Camera.rank[id] = ++Camera.lastRank;
    Camera.lens[id] = copyData(lens);
    addComponent(world, id, Camera);
  },
  get: ({ components }, id) => copyData(components.Camera.lens[id]),
  remove: (world, id) => removeComponent(world, id, world.components.Camera),
};
