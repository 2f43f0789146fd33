import { addComponent, removeComponent } from 'bitecs';
import { perWorld } from '../../../components/world.ts';
import { type TextDescription, textSchema } from '../../description/text.ts';
import type { Brep } from '../../geometry/brep.ts';
import { OwnLook } from '../looks/own-look.ts';
import { copyData, sameData } from '../plain-data.ts';
import { type PaintedText, paintText } from '../text/paint-text.ts';
import type { Field } from './field.ts';

interface Label {
  given: string | TextDescription;
  /** The part of that which the image depends on. */
  lettering: TextDescription;
  painted?: PaintedText;
}

const labelsOf = perWorld((): Label[] => []);

const NOTHING: Brep = { positions: new Float32Array(), corners: new Uint32Array() };

const rectangle = ({ left, right, bottom, top }: PaintedText, size: number): Brep => ({
  positions: Float32Array.of(left, bottom, 0, right, bottom, 0, right, top, 0, left, top, 0).map((ems) => ems * size),
  uvs: Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1),
  corners: Uint32Array.of(0, 1, 2, 0, 2, 3),
});

/** A font is known by its object. */
const copyOf = (given: Label['given']): Label['given'] =>
  typeof given === 'string' ? given : { ...copyData(given), ...(given.font && { font: given.font }) };

const look = new OwnLook('a text');

export const text: Field<string | TextDescription> = {
  schema: textSchema,
  install: (world) => look.install(world, labelsOf(world)),
  set(world, id, value) {
    look.checkAlone(world, id);
    const [labels, given] = [labelsOf(world), copyOf(value)];
    const old: Label | undefined = labels[id];
    if (sameData(old?.given, given)) return;
    const { size = 0.5, opacity = 1, ...lettering } = typeof given === 'string' ? { value: given } : given;
    const painted = sameData(old?.lettering, lettering) ? old.painted : paintText(lettering);
    const texture = painted && ({ image: painted.image, wrap: 'clamp' } as const);
    look.dress(world, id, painted ? rectangle(painted, size) : NOTHING, {
      diffuse: 1,
      blend: 'alpha',
      opacity,
      texture,
    });
    labels[id] = { given, lettering, painted };
    addComponent(world, id, labels);
  },
  get: (world, id) => labelsOf(world)[id] && copyOf(labelsOf(world)[id].given),
  remove: (world, id) => removeComponent(world, id, labelsOf(world)),
};
