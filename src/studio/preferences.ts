/** Each preference's possible values, its default first. */
const CHOICES = {
  resolution: ['auto', 'full'],
  // On a phone they would cover much of the scene.
  statistics: matchMedia('(width < 600px), (height < 450px)').matches ? ['off', 'on'] : ['on', 'off'],
  gameStatistics: ['off', 'on'],
  keys: ['on', 'off'],
  best: ['on', 'off'],
} as const;

type Name = keyof typeof CHOICES;
type Value<Of extends Name> = (typeof CHOICES)[Of][number];

/** This visit's choices, which hold even if storage is blocked or full. */
const chosen = new Map<Name, string>();

/** Apart from the games' keys, which are `frusta.GAME.…`. */
const keyOf = (name: Name): string => `frusta.studio.${name}`;

/** The default, if storage is blocked or holds anything else than one of the choices. */
export function readPreference<Of extends Name>(name: Of): Value<Of> {
  const choices: readonly Value<Of>[] = CHOICES[name];
  try {
    const stored = chosen.get(name) ?? localStorage.getItem(keyOf(name));
    return choices.find((choice) => choice === stored) ?? choices[0];
  } catch {
    return choices[0];
  }
}

export function writePreference<Of extends Name>(name: Of, value: Value<Of>): void {
  chosen.set(name, value);
  try {
    localStorage.setItem(keyOf(name), value);
  } catch {
    // The choice is then forgotten with the page.
  }
}
