// The game's files, which tools/make-platformer.ts makes, and its sounds.
import { loadAssets, type Sound } from 'frusta/game';
import { readFile } from '../shell/index.ts';

export const loadKit = () =>
  loadAssets((name) => readFile(new URL(`./models/${name}`, import.meta.url)), {
    fox: { model: 'fox.glb' },
    level: { model: 'level.glb' },
    beetle: { model: 'beetle.glb' },
    coin: { model: 'coin.glb' },
    flag: { model: 'flag.glb' },
    lift: { model: 'lift.glb' },
    plank: { model: 'plank.glb' },
    icon: { image: 'coin.png' },
  });

export type Kit = Awaited<ReturnType<typeof loadKit>>;

const MELODY = `G4 C5 E5 G5 - E5 G5 . | A5 - G5 E5 C5 - . . | F5 - A5 F5 E5 - G5 E5 | D5 E5 F5 D5 G5 - . . |
  G4 C5 E5 G5 - E5 C6 . | A5 - C6 A5 G5 - E5 . | F5 A5 G5 F5 E5 C5 D5 B4 | C5 - G4 E4 C5 - . .`;
const BASS =
  'C3 G3 C3 G3 | A2 E3 A2 E3 | F2 C3 C3 G3 | G2 D3 G2 B2 | C3 G3 C3 G3 | F2 C3 C3 G3 | F2 C3 G2 D3 | C3 G2 C3 .';

export const SOUNDS = {
  step: { wave: 'noise', pitch: 900, seconds: 0.035, volume: 0.1 },
  jump: { wave: 'square', pitch: [280, 620], seconds: 0.14, volume: 0.12 },
  land: { wave: 'sine', pitch: [170, 70], seconds: 0.1, volume: 0.5 },
  coin: { mix: [{ wave: 'bell', notes: 'B5 E6 - -', seconds: 0.06, volume: 0.3 }], echo: 0.08 },
  stomp: { wave: 'triangle', pitch: [120, 700], seconds: 0.2, vibrato: 2 },
  hurt: { wave: 'square', pitch: [520, 110], seconds: 0.4, vibrato: 1, volume: 0.18 },
  checkpoint: { mix: [{ wave: 'bell', notes: 'C5 G5 C6+E6 - - -', seconds: 0.09, volume: 0.35 }], echo: 0.14 },
  music: {
    mix: [
      { wave: 'bell', notes: MELODY, seconds: 0.19, volume: 0.15 },
      { wave: 'triangle', notes: BASS, seconds: 0.38, volume: 0.22 },
    ],
  },
} satisfies Record<string, Sound>;
