// Put `painter` in the depth slot, and the crossings come out wrong. `newell` splits a bar and is right.
import { box, type Engine } from 'frusta';
import { BLUE, CORAL, GOLD, orbitCamera, paint, setStage } from './stage.ts';

export default function cycle(engine: Engine): void {
  setStage(engine);
  engine.configure({ ambient: 0.42 });
  orbitCamera(engine, { radius: 10.2, azimuth: 10, elevation: 12, target: [0, 0.3, 0] });
  const mesh = box({ size: [5, 0.55, 0.22] });
  for (const [index, color] of [CORAL, GOLD, BLUE].entries()) {
    const parent = engine.spawn({ transform: { rotation: [0, 0, 120 * index] } });
    engine.spawn({
      name: `bar ${index + 1}`,
      parent,
      mesh,
      material: paint(color),
      transform: { position: [0, -0.85, 0], rotation: [0, 9, 0] },
    });
  }
}
