// What a section finds, as it is kept in bench/results/latest.json.

/** One headline number. */
export interface Figure {
  measure: string;
  /** `null` if it could not be measured. */
  value: number | null;
  /** Written straight after the number. [×] */
  unit?: string;
}

export interface Table {
  title: string;
  columns: string[];
  rows: (string | number)[][];
}

export interface Duel {
  scene: string;
  frustaMs: number;
  peerMs: number;
  /** How many times as fast Frusta is; `null` if the pictures do not show the same. */
  ratio: number | null;
  /** The share of the picture that differs. */
  unlike: number;
}

export interface Findings {
  figures: Figure[];
  /** Frame times against another renderer. They get a table, and a panel in the plot. */
  contest?: { peer: string; duels: Duel[] };
  tables?: Table[];
  /** Sentences: versions, and what could not be measured. */
  notes?: string[];
}

/** By section. */
export type Results = Record<string, Findings & { machine: string; date: string }>;
