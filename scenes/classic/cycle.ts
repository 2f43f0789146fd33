// Put `painter` in the depth slot, and the crossings come out wrong. `newell` splits a bar and is right.
import { box, type Engine } from 'frusta';
import { explain } from './notes.ts';
import { BLUE, CORAL, GOLD, orbitCamera, paint, setStage } from './stage.ts';

export default function cycle(engine: Engine): void {
  setStage(engine);
  engine.configure({ ambient: 0.42 });
  orbitCamera(engine, { radius: 10.2, azimuth: 10, elevation: 12, target: [0, 0.3, 0] });
  const mesh = box({ size: [5, 0.55, 0.22] });
  const bars = [CORAL, GOLD, BLUE].map((color, index) => {
    const parent = engine.spawn({ transform: { rotation: [0, 0, 120 * index] } });
    return engine.spawn({
      name: `bar ${index + 1}`,
      parent,
      mesh,
      material: paint(color),
      transform: { position: [0, -0.85, 0], rotation: [0, 9, 0] },
    });
  });
  const variant = (): string | undefined => engine.systems.list().find(({ name }) => name === 'depth')?.variant;
  explain(engine, {
    title: 'Cyclic overlap',
    text: () =>
      `Each bar lies over one of the others and under the third, so no order of painting is right. The depth slot now has “${variant()}”. Under Systems, “painter” gets the crossings wrong, and “newell” splits a bar and is right.`,
    labels: [
      { text: 'red, over blue', on: bars[0], at: [-1.47, 0, 0.11], lean: [-110, -100] },
      { text: 'gold, over red', on: bars[1], at: [-1.47, 0, 0.11], lean: [110, -110] },
      { text: 'blue, over gold', on: bars[2], at: [-1.47, 0, 0.11], lean: [140, 0] },
    ],
  });
}
