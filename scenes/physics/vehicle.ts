// A body on four sprung rays.
import { box, cylinder, type Engine, type EntityDescription } from 'frusta';
import { addHud } from 'frusta/browser';
import { openYard, painted } from './yard.ts';

const START = [0, 0.9, 0] as const;
const CORNERS = [-1.25, 1.25].flatMap((z) => [-1, 1].map((x) => ({ x, z, name: `wheel ${x} ${z}` })));

const block = (color: string, size: [number, number, number], y: number, z = 0): EntityDescription => ({
  mesh: box({ size }),
  material: painted(color),
  transform: { position: [0, y, z] },
});

const BUGGY: EntityDescription = {
  name: 'buggy',
  transform: { position: START },
  collider: { size: [1.7, 0.4, 3.4], mass: 600 },
  body: {
    damping: 0.35,
    angularDamping: 1,
    vehicle: { wheels: CORNERS.map(({ name, z }) => ({ entity: name, steers: z < 0 })), acceleration: 9, grip: 1.4 },
  },
  children: [
    block('#e8432e', [1.6, 0.45, 3.4], 0.05),
    block('#24324d', [1.35, 0.45, 1.4], 0.5, 0.2),
    block('white', [1.45, 0.07, 1.5], 0.75, 0.2),
    block('white', [1.8, 0.07, 0.4], 0.55, 1.6),
    ...CORNERS.map(
      ({ name, x, z }): EntityDescription => ({
        name,
        mesh: cylinder({ radius: 0.48, height: 0.38 }),
        material: painted('#23252b'),
        transform: { position: [x, -0.3, z], rotation: [0, 0, 90] },
        children: [block('#e6e6e6', [0.6, 0.4, 0.14], 0), block('#e6e6e6', [0.14, 0.4, 0.6], 0)],
      }),
    ),
  ],
};

export default async function vehicle(engine: Engine): Promise<void> {
  const physics = await openYard(engine);
  const buggy = engine.spawn(BUGGY);
  const follow = { target: buggy, turn: 'heading', offset: [1.5, 3, 7.5], aim: [0, 0.8, -3], halfLife: 0.15 } as const;
  const camera = engine.spawn({ camera: { fov: 55, far: 200 }, follow });

  const ramp = { mesh: box({ size: [6, 1, 9] }), material: painted('#3f8fe0'), collider: 'box' } as const;
  for (const [x, z, tilt] of [
    [0, -34, 13],
    [-16, -24, 9],
    [18, -30, -13],
  ])
    engine.spawn({ ...ramp, transform: { position: [x, Math.abs(tilt) / 13 - 0.52, z], rotation: [tilt, 0, 0] } });
  const bump = { mesh: cylinder({ radius: 0.5, height: 3 }), material: painted('gold'), collider: 'cylinder' } as const;
  for (let i = 0; i < 5; i++)
    engine.spawn({ ...bump, transform: { position: [i % 2 ? 1.5 : -1.5, -0.3, -9 - 2.5 * i], rotation: [0, 0, 90] } });
  const crate = { mesh: box(), material: painted('peru'), body: 'dynamic', collider: { mass: 8 } } as const;
  for (let row = 0; row < 4; row++)
    for (let i = row; i < 5; i++)
      engine.spawn({ ...crate, transform: { position: [1.1 * (i - row / 2 - 2), row + 0.5, -56] } });

  engine.input.bind({ brake: ['Space', 'PadA'], reset: ['KeyR', 'PadBack'] });
  engine.systems.add('drive', ({ input }) => {
    physics.drive(buggy, {
      throttle: input.axis('back', 'forward'),
      steer: input.axis('left', 'right'),
      brake: input.value('brake'),
    });
    if (!input.pressed('reset') && buggy.position[1] > -20) return;
    buggy.rotation = [0, 0, 0];
    physics.teleport(buggy, START);
    camera.set({ follow });
  });
  addHud(engine, 'controls', (hud) => hud.touchControls({ buttons: { brake: 'Brake', reset: 'Reset' } }));
}
