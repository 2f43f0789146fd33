/** How many of each to add. */
export interface Load {
  /** Small spinning cubes, which cover about the same share of the picture however many they are. Up to 100,000. [0] */
  entities?: number;
  /** Of one rippled sheet, to the nearest whole row. Up to 4,000,000. [0] */
  triangles?: number;
  /** Point lights, which together are as bright as one. Up to 256. [0] */
  lights?: number;
}

export const MOST_LOAD: Required<Load> = { entities: 100_000, triangles: 4_000_000, lights: 256 };
