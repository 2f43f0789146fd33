import { describe, expect, test } from 'vitest';
import { encodeWav } from '../../src/browser/sound/encode-wav.ts';
import { SAMPLE_RATE, synthesize } from '../../src/game/sound/synthesize.ts';
import { eventually, runFrames } from '../support/browser.ts';
import { openGamePage } from './game-page.ts';

const { page } = await openGamePage();

describe('sound', () => {
  const HUM = { wave: 'sine', pitch: 440, seconds: 1, sustain: 1, volume: 0.5 };
  const FULL = 0.5 / Math.SQRT2;
  const SILENT = { left: 0, right: 0 };
  const levels = (left, right) => ({ left: expect.closeTo(left, 2), right: expect.closeTo(right, 2) });

  /** Runs a frame, and gives the root mean square of each channel at Howler's output, and the left one's pitch. */
  const listen = () =>
    page.evaluate(() => {
      runFrame(20);
      const { ctx, masterGain } = window.Howler ?? {};
      if (!ctx) return {};
      if (!window.ears) {
        const stereo = new GainNode(ctx, { channelCount: 2, channelCountMode: 'explicit' });
        const splitter = masterGain.connect(stereo).connect(ctx.createChannelSplitter(2));
        window.ears = [0, 1].map((side) => splitter.connect(new AnalyserNode(ctx, { fftSize: 4096 }), side));
      }
      const [left, right] = ears.map((ear) => {
        const samples = new Float32Array(ear.fftSize);
        ear.getFloatTimeDomainData(samples);
        return samples;
      });
      const level = (samples) => Math.hypot(...samples) / Math.sqrt(samples.length);
      const rises = left.filter((sample, i) => sample > 0 && left[i - 1] <= 0).length;
      return { left: level(left), right: level(right), hertz: (rises * ctx.sampleRate) / left.length };
    });
  const hears = (expected) => eventually(listen).toMatchObject(expected);
  const spawnHum = (position) =>
    page.evaluate(
      ([clip, position]) => {
        window.source = engine.spawn({ sound: { clip, loop: true, range: 2 }, transform: { position } });
      },
      [HUM, position],
    );

  test('Howler is loaded by the first sound, which is heard after a gesture', async () => {
    await runFrames(page, 2);
    expect(await page.evaluate(() => 'Howler' in window)).toBe(false);
    await page.evaluate((clip) => frusta.playMusic(engine, clip), HUM);
    await eventually(listen).toHaveProperty('left');
    await page.evaluate(() => Howler.ctx.suspend());
    await page.keyboard.press('KeyG');
    await hears(levels(FULL, FULL));
  });

  test('a source on the left is louder on the left, and fainter far away; the ears turn with the camera', async () => {
    // Panning keeps the power: 30° to the left of ahead is a third of the way across, cos 30° and sin 30°.
    await spawnHum([-1, 0, -Math.sqrt(3)]);
    await hears(levels((FULL * Math.sqrt(3)) / 2, FULL / 2));
    await page.evaluate(() => void source.set({ transform: { position: [-8, 0, 0] } }));
    await hears(levels(FULL / 4, 0));
    await page.evaluate(() => void engine.camera.set({ transform: { position: [-4, 0, 0], rotation: [0, 180, 0] } }));
    await hears(levels(0, FULL / 2));
  });

  test('volume and rate change while it plays, and so do the master controls', async () => {
    await spawnHum([-1, 0, 0]);
    await hears(levels(FULL, 0));
    await page.evaluate(() => frusta.tuneSound(source, { volume: 0.5, rate: 2 }));
    await hears({ ...levels(FULL / 2, 0), hertz: expect.closeTo(880, -1.5) });
    await page.evaluate(() => void Object.assign(frusta.mixerOf(engine), { volume: 0.5 }));
    await hears(levels(FULL / 4, 0));
    await page.evaluate(() => void Object.assign(frusta.mixerOf(engine), { muted: true }));
    await hears(SILENT);
  });

  const setHidden = (value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  };
  test.each([
    ['the game', (on) => (on ? frusta.pause(engine) : frusta.resume(engine))],
    ['the stage', (paused) => void Object.assign(stage, { paused })],
    ['the tab', setHidden],
  ])('it pauses and resumes with %s', async (_, setPaused) => {
    await spawnHum([1, 0, 0]);
    await hears(levels(0, FULL));
    await page.evaluate(setPaused, true);
    await hears(SILENT);
    await page.evaluate(setPaused, false);
    await hears(levels(0, FULL));
  });

  test.each([
    ['its entity', () => source.remove()],
    ['a reset', () => engine.reset()],
    ['the stage', () => stage.unmount()],
  ])('it ends with %s', async (_, end) => {
    await spawnHum([1, 0, 0]);
    await hears(levels(0, FULL));
    await page.evaluate(end);
    await hears(SILENT);
  });

  test('a file plays from its address or its bytes, at a place; one that cannot be played warns', async () => {
    const wav = Buffer.from(encodeWav(synthesize({ ...HUM, seconds: 20 }), SAMPLE_RATE));
    await page.route('**/hum', (route) => route.fulfill({ body: wav }));
    await page.evaluate(() => frusta.playSound(engine, 'hum', { at: [-1, 0, 0] }));
    await hears(levels(FULL, 0));
    await page.evaluate(async () => {
      frusta.playSound(engine, (await frusta.sourceFromUrl('hum')).bytes, { at: [20, 0, 0] });
      window.warnings = [];
      engine.on('warning', (message) => warnings.push(message));
      for (const clip of ['missing.ogg', new Uint8Array(9)]) frusta.playSound(engine, clip);
    });
    await hears(levels(FULL, FULL / 2));
    await eventually(() => page.evaluate(() => warnings.sort())).toEqual([
      'a sound: this browser cannot play it',
      'missing.ogg: the server answered 404',
    ]);
  });

  test('restarts leave nothing behind in Howler, and unmounting empties it', async () => {
    const held = () => page.evaluate(() => Howler._howls.map((howl) => howl._sounds.length));
    await spawnHum([1, 0, 0]);
    await hears(levels(0, FULL));
    await page.evaluate((clip) => {
      for (let restart = 0; restart < 50; restart++) {
        engine.reset();
        frusta.playMusic(engine, clip);
        runFrame(20);
      }
    }, HUM);
    await hears(levels(FULL, FULL));
    expect(await held()).toEqual([1]);
    await page.evaluate(() => stage.unmount());
    await eventually(held).toEqual([]);
  });
});
