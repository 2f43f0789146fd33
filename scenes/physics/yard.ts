import { type Color, type Engine, type MaterialDescription, plane } from 'frusta';
import { addPhysics, type Physics } from 'frusta/physics';

const SIDE = 400;
const TILES = { width: 2, height: 2, channels: 1, data: Uint8Array.of(255, 228, 228, 255) } as const;

export const painted = (color: Color): MaterialDescription => ({ ambient: color, diffuse: color });

/** A tiled floor under the sun, with physics. C shows the colliders. */
export async function openYard(engine: Engine): Promise<Physics> {
  const physics = await addPhysics(engine);
  engine.configure({ sky: {}, fog: { start: 30, end: 130 }, ambient: 0.55, antialias: true });
  engine.spawn({ light: { diffuse: 0.6, shadow: { distance: 35 } }, transform: { rotation: [-50, -30, 0] } });
  const texture = { image: TILES, mag: 'nearest', transform: [SIDE / 4, 0, 0, SIDE / 4, 0, 0] } as const;
  engine.spawn({
    mesh: plane({ size: SIDE, segments: 8 }),
    material: { ...painted('#d8d2c4'), texture, castShadows: false },
    collider: { size: [SIDE, 2, SIDE], center: [0, -1, 0] },
  });
  engine.systems.add('colliders', ({ input }) => {
    if (input.pressed('KeyC')) physics.showColliders = !physics.showColliders;
  });
  const stopListening = engine.on('reset', () => {
    stopListening();
    physics.showColliders = false;
  });
  return physics;
}
