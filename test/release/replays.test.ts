import { createHash } from 'node:crypto';
import { readScene } from 'frusta/formats';
import { playReplay, readReplay, replayTicks } from 'frusta/game';
import { expect, test } from 'vitest';
import { namesIn, sha256, startEngine, stored, storedJson } from './stored.ts';

test.each(namesIn('replays'))(
  '%s opens whole, sets off the same actions, and flies to the same picture',
  async (name) => {
    const replay = readReplay(stored(`replays/${name}`));
    expect(replay).toEqual(storedJson(`replays/${name}`));

    const engine = await startEngine();
    engine.load(await readScene(stored('scenes/shading-phong.json')));
    engine.camera.set({ freeFlight: {} });
    const actions = createHash('sha256');
    engine.systems.add('log', ({ input }) => {
      for (const action of Object.keys(replay.bindings))
        actions.update(`${input.value(action)} ${input.pressed(action)} ${input.released(action)};`);
    });
    playReplay(engine, replay);
    engine.step(replayTicks(replay));
    const picture = sha256(engine.render().data);
    expect({ actions: actions.digest('hex'), position: engine.camera.position, picture }).toEqual(
      storedJson('outcomes.json')[name],
    );
  },
);
