import type { Sound } from 'frusta/game';

export const ROLLING: Sound = {
  mix: [
    { wave: 'noise', pitch: 220, seconds: 2, attack: 0, sustain: 1, release: 0, volume: 0.7 },
    { wave: 'triangle', pitch: 70, seconds: 2, attack: 0, sustain: 1, release: 0, vibrato: 1, volume: 0.15 },
  ],
};

export type Happening = 'gem' | 'checkpoint' | 'goal' | 'fall' | 'jump' | 'knock' | 'bounce' | 'crumble' | 'boost';

export const SOUNDS: Record<Happening, Sound> = {
  gem: { mix: [{ wave: 'bell', notes: 'G5 C6 - - -', seconds: 0.06, volume: 0.35 }], echo: 0.09 },
  checkpoint: { mix: [{ wave: 'bell', notes: 'C5 G5 C6+E6 - - -', seconds: 0.09, volume: 0.35 }], echo: 0.14 },
  goal: { mix: [{ wave: 'square', notes: 'C5 E5 G5 E5 G5 C6 - - -', seconds: 0.09, volume: 0.15 }], echo: 0.18 },
  fall: { wave: 'sine', pitch: [900, 120], seconds: 0.9, vibrato: 0.7, volume: 0.4 },
  jump: { wave: 'sine', pitch: [260, 560], seconds: 0.13, volume: 0.35 },
  bounce: { wave: 'triangle', pitch: [150, 620], seconds: 0.25, vibrato: 2 },
  crumble: { wave: 'noise', pitch: [700, 120], seconds: 0.35, volume: 0.3 },
  boost: { wave: 'noise', pitch: [400, 5000], seconds: 0.6, attack: 0.15, volume: 0.4 },
  knock: {
    mix: [
      { wave: 'sine', pitch: [240, 90], seconds: 0.09, volume: 0.7 },
      { wave: 'noise', pitch: 2200, seconds: 0.02, volume: 0.3 },
    ],
  },
};

function tune(seconds: number, melody: string, bass: string): Sound {
  const mix = [
    { wave: 'bell', notes: melody, seconds, volume: 0.16 },
    { wave: 'triangle', notes: bass, seconds: 2 * seconds, volume: 0.24 },
  ] as const;
  return { mix, echo: 3 * seconds };
}

/** One for each level. */
export const MUSIC: readonly Sound[] = [
  tune(
    0.24,
    `E5 - G5 E5 D5 - C5 . | C5 - E5 C5 A4 - - . | A4 C5 F5 - E5 - C5 . | D5 - B4 G4 D5 - - . |
     E5 - G5 E5 C6 - G5 . | A5 - G5 E5 C5 - - . | F5 E5 D5 C5 D5 - B4 . | C5 - - - . . G4 C5`,
    'C3 G3 E3 G3 | A2 E3 C3 E3 | F2 C3 A2 C3 | G2 D3 B2 D3 | C3 G3 E3 G3 | A2 E3 C3 E3 | F2 C3 G2 D3 | C3 G2 C3 .',
  ),
  tune(
    0.2,
    `A4 . E5 . C5 . E5 . | A4 . F5 . D5 . F5 E5 | G4 . D5 . B4 . D5 F5 | E5 . C5 . B4 . G#4 . |
     A5 . E5 A5 G5 . E5 . | F5 . D5 F5 E5 . C5 . | D5 . B4 D5 E5 . G#4 B4 | A4 . E5 . A4 . . .`,
    'A2 E3 A2 E3 | D3 A3 D3 A3 | G2 D3 G2 D3 | C3 G3 E3 E2 | A2 E3 A2 E3 | D3 A3 A2 E3 | B2 F3 E3 E2 | A2 E3 A2 .',
  ),
  tune(
    0.16,
    `E4 G4 B4 E5 G5 E5 B4 G4 | E4 G4 C5 E5 G5 E5 C5 G4 | D4 G4 B4 D5 G5 D5 B4 G4 | D4 F#4 A4 D5 F#5 D5 A4 F#4 |
     B5 - - G5 E5 - G5 - | C6 - - G5 E5 - G5 - | B5 - - G5 D5 - B5 - | A5 - - - F#5 - D5 -`,
    'E2 E3 E2 E3 | C2 C3 C2 C3 | G2 G3 G2 G3 | D2 D3 D2 D3 | E2 E3 E2 E3 | C2 C3 C2 C3 | G2 G3 G2 G3 | D2 D3 D2 D3',
  ),
];
