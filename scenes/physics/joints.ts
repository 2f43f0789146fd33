// Each kind of joint, side by side under one beam.
import { box, type Color, cylinder, type Engine, type Entity, sphere, type Vec3 } from 'frusta';
import { addHud } from 'frusta/browser';
import { every } from 'frusta/game';
import { quat, vec3 } from 'frusta/math';
import type { JointDescription } from 'frusta/physics';
import { openYard, painted } from './yard.ts';

const BEAM = 5;
const CAPTIONS = ['Motor', 'Limits', 'Slider', 'Ball', 'Rope', 'Spring', 'Fixed'];
const xOf = (caption: string): number => 2.3 * (CAPTIONS.indexOf(caption) - 3);

export default async function joints(engine: Engine): Promise<void> {
  const physics = await openYard(engine);
  engine.spawn({ camera: { fov: 40 }, orbit: { target: [0, 2.6, 0], radius: 15.5, azimuth: 8, elevation: 10 } });
  const bar = (size: Vec3, position: Vec3): Entity =>
    engine.spawn({ mesh: box({ size }), material: painted('#4a5468'), transform: { position } });
  bar([17.5, 0.25, 0.25], [0, BEAM + 0.125, 0]);
  for (const x of [-8.6, 8.6]) bar([0.25, BEAM, 0.25], [x, BEAM / 2, 0]);

  const moving: Entity[] = [];
  function hang(size: Vec3 | number, color: Color, position: Vec3, joint: JointDescription): Entity {
    const isBall = typeof size === 'number';
    const mesh = isBall ? sphere({ radius: size / 2 }) : box({ size });
    const collider = { shape: isBall ? 'sphere' : 'box', mass: 1 } as const;
    const body = { joints: [joint], velocity: [0.8, 0, 2.5], damping: 0.05 } as const;
    moving.push(engine.spawn({ mesh, material: painted(color), transform: { position }, collider, body }));
    return moving[moving.length - 1];
  }

  bar([0.15, 2, 0.15], [xOf('Motor'), BEAM - 1, -0.2]);
  hang([2.2, 0.35, 0.15], 'tomato', [xOf('Motor'), 3, 0], { type: 'hinge', axis: [0, 0, 1], motor: { speed: 120 } });
  const swinging = { type: 'hinge', anchor: [0, 1, 0], axis: [1, 0, 0], limits: [-40, 15] } as const;
  hang([1.3, 2, 0.1], 'orange', [xOf('Limits'), BEAM - 1, 0], swinging);

  bar([0.1, BEAM, 0.1], [xOf('Slider'), BEAM / 2, 0]);
  const car = hang([0.9, 0.6, 0.9], 'gold', [xOf('Slider'), 1, 0], {
    type: 'slider',
    limits: [0, 3.2],
    motor: { speed: 2 },
  });
  every(engine, 2, (count) => physics.setMotor(car, { speed: count % 2 ? -2 : 2 }));

  for (let i = 0, to: Entity | undefined; i < 7; i++)
    to = hang(0.48, 'mediumseagreen', [xOf('Ball'), BEAM - 0.25 - 0.5 * i, 0], {
      type: 'ball',
      to,
      anchor: [0, 0.25, 0],
    });

  const tethered = [
    hang(0.9, 'dodgerblue', [xOf('Rope'), 3.5, 0], { type: 'rope', toAnchor: [xOf('Rope'), BEAM, 0], length: 3 }),
    hang(0.9, 'mediumorchid', [xOf('Spring'), 4, 0], {
      type: 'spring',
      toAnchor: [xOf('Spring'), BEAM, 0],
      stiffness: 9,
      damping: 0.05,
    }),
  ];
  for (const [i, weight] of tethered.entries()) {
    const top: Vec3 = [weight.position[0], BEAM, 0];
    const cord = engine.spawn({
      mesh: cylinder({ radius: 0.025 + 0.04 * i, segments: 6 }),
      material: painted('#4a5468'),
    });
    const stretch = (): void => {
      const way = vec3.subtract(weight.position, top);
      const quaternion = quat.multiply(quat.lookAlong(way, [0, 0, 1]), quat.fromEuler([90, 0, 0]));
      cord.set({ transform: { position: vec3.addScaled(top, way, 0.5), quaternion, scale: [1, vec3.length(way), 1] } });
    };
    stretch();
    engine.systems.add(`cord ${i}`, stretch, { after: 'physics' });
  }

  const handle = hang([0.15, 2.4, 0.15], 'peru', [xOf('Fixed'), BEAM - 1.2, 0], { type: 'ball', anchor: [0, 1.2, 0] });
  hang([1.1, 0.55, 0.55], 'lightslategray', [xOf('Fixed'), BEAM - 2.65, 0], { type: 'fixed', to: handle });

  engine.systems.add('push', ({ input }) => {
    if (input.pressed('confirm')) for (const entity of moving) physics.applyImpulse(entity, [1, 1, -3]);
  });
  const spots = CAPTIONS.map((caption) => engine.spawn({ transform: { position: [xOf(caption), BEAM + 0.4, 0] } }));
  addHud(engine, 'captions', (hud) => {
    const style = { fontFamily: 'sans-serif', fontSize: 16, fontWeight: '700', fill: '#14203a' } as const;
    for (const [i, spot] of spots.entries()) hud.label(hud.text(CAPTIONS[i], style), spot);
  });
}
