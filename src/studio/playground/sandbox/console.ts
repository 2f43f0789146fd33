import type { Line } from './protocol.ts';

/** Between two reports. A loop may write without end. */
const MOST_LINES = 50;
const LONGEST_LINE = 500;
const KINDS = { log: 'log', info: 'log', debug: 'log', warn: 'warning', error: 'warning' } as const;

function textOf(value: unknown): string {
  try {
    return typeof value === 'object' && !(value instanceof Error) ? JSON.stringify(value) : String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

/** Takes over the console, and gives a function that hands out what has been written since it was last called. */
export function captureConsole(): () => Line[] {
  const lines: Line[] = [];
  for (const [method, kind] of Object.entries(KINDS)) {
    console[method as keyof typeof KINDS] = (...values: unknown[]) => {
      const text = values
        .map(textOf)
        .join(' ')
        .replace(/^frusta: /, '');
      if (lines.push({ kind, text: text.slice(0, LONGEST_LINE) }) > MOST_LINES) lines.shift();
    };
  }
  return () => lines.splice(0);
}
