import { mixerOf, playMusic, playSound, tuneSound } from 'frusta/game';
import { describe, expect, test } from 'vitest';
import { soundscapeOf, sourcesOf } from '../../components/sound.ts';
import { SAMPLE_RATE, synthesize } from '../../src/game/sound/synthesize.ts';
import { start } from './support.ts';

const part = (samples, from, to) => samples.subarray(from * SAMPLE_RATE, to * SAMPLE_RATE);
const periods = (samples) => samples.filter((sample, i) => sample > 0 && samples[i - 1] <= 0).length;
const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
const level = (samples) => Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);

describe('the synthesiser', () => {
  test.each([
    ['A4', 440],
    ['C4', 261.63],
    ['F#5', 739.99],
    ['Bb2', 116.54],
  ])('%s is %d Hz', (pitch, hertz) => {
    const samples = synthesize({ pitch, seconds: 1, sustain: 1, release: 0 });
    expect(periods(samples)).toBe(Math.ceil(hertz));
  });

  test('a slide is even in octaves', () => {
    const samples = synthesize({ wave: 'sine', pitch: [200, 400], seconds: 1, sustain: 1, release: 0 });
    expect(periods(samples)).toBe(Math.ceil(200 / Math.LN2));
  });

  test('notes are held and rest by the step', () => {
    const samples = synthesize({ notes: 'A3 - | . A5', seconds: 0.5, sustain: 1, release: 0 });
    const counts = [0, 0.5, 1, 1.5].map((from) => periods(part(samples, from, from + 0.5)));
    expect(counts).toEqual([110, 110, 0, 440].map((count) => expect.closeTo(count, -0.5)));
  });

  test.each(['sine', 'triangle', 'square', 'saw', 'bell', 'noise'])('%s is audible, and has no click', (wave) => {
    const samples = synthesize({ wave, sustain: 0.5 });
    expect(level(samples)).toBeGreaterThan(0.1);
    expect(peak([samples[0], samples.at(-1)])).toBeLessThan(0.002);
    expect(synthesize({ wave, sustain: 0.5 })).toEqual(samples);
  });

  test('a loud mix stays below full scale, and echoes come after it', () => {
    const samples = synthesize({ mix: Array(8).fill({ volume: 1, seconds: 0.1 }), echo: 0.5 });
    expect(peak(samples)).toBeLessThan(1);
    expect([peak(part(samples, 0.2, 0.5)), peak(part(samples, 0.5, 0.6)) > 0.1]).toEqual([0, true]);
  });

  test('a hum loops without a seam or a dip, whatever its pitch', () => {
    const samples = synthesize({ wave: 'sine', pitch: 100.7, seconds: 0.5, sustain: 1 }, true);
    expect(samples.length).toBe(SAMPLE_RATE / 2);
    expect(peak(samples.map((sample, i) => sample - 0.5 * Math.sin((200 * Math.PI * i) / SAMPLE_RATE)))).toBeLessThan(
      1e-3,
    );
  });

  test.each([
    [{ notes: 'C4 H4' }, /notes: expected a note .* found "H4"/],
    [{ mix: [{ pitch: [1, 'A'] }] }, /mix\[0\].pitch\[1\]/],
    [{ notes: 'C4 - -', seconds: 100 }, /301 seconds long/],
    [{ volume: Number.NaN }, /volume/],
  ])('%j is refused', (synth, message) => expect(() => synthesize(synth)).toThrow(message));
});

describe('headless', () => {
  test('a source is tuned without beginning again, until its clip changes', async () => {
    const { engine } = await start();
    const entity = engine.spawn({ sound: { clip: { pitch: 80 }, loop: true } });
    const playing = () => sourcesOf(engine.world)[entity.id];
    const first = playing();
    entity.set({ sound: { clip: { pitch: 80 }, loop: true, volume: 0.5 } });
    tuneSound(entity, { rate: 2 });
    expect(entity.get('sound')).toEqual({ clip: { pitch: 80 }, loop: true, volume: 0.5, rate: 2, range: 10 });
    expect(playing()).toBe(first);
    entity.set({ sound: { clip: 'hum.ogg' } });
    expect(playing()).not.toBe(first);
    entity.set({ sound: null });
    expect(() => tuneSound(entity, {})).toThrow(/only an entity with a "sound"/);
  });

  test('a reset ends the music and keeps the mixer; mistakes are still found', async () => {
    const { engine } = await start();
    playMusic(engine, { notes: 'C4 E4' });
    playSound(engine, {}, { at: engine.spawn() });
    mixerOf(engine).muted = true;
    engine.reset();
    expect(soundscapeOf(engine.world)).toEqual({ volume: 1, muted: true });
    expect(() => playSound(engine, {}, { rate: 0 })).toThrow(/rate/);
    expect(() => playSound(engine, undefined)).toThrow(/sound/);
    expect(() => Object.assign(mixerOf(engine), { volume: 2 })).toThrow(/volume/);
  });
});
