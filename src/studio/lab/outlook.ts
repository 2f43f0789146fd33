import type { Vec2 } from 'frusta/math';
import type { Axes, Placement } from './document/placement.ts';

/** What a gizmo does, and which views are on the page. */
export const TOOLS = ['Move', 'Turn', 'Scale'] as const;
export const SHOWN = ['Both', 'Camera', 'Observer'] as const;

export type Tool = (typeof TOOLS)[number];

/** What is not part of the document, and so is neither saved nor undone. */
export interface Outlook {
  tab: string;
  /** The selected body and light, by their places in the document. */
  body: number;
  light: number;
  /** The output on show, and the variant of its slot that the picture is compared with. */
  stop: string;
  rival?: string;
  /** As shares of the picture's width and height, so that it outlasts a change of size. */
  pixel?: Vec2;
  vertex: number;
  /** The polygon that is clipped plane by plane: a face of the entity that is `member` of an entry's family. */
  polygon?: { place: number; member: number; face: number };
  /** The plane that it has come to. */
  plane?: string;
  observer: Placement;
  /** The camera's normal and up vector as they were typed. */
  axes?: Axes;
  tool: Tool;
  shown: (typeof SHOWN)[number];
  /** Without a height, an export has the shape of the camera's view. */
  exported: { width: number; height?: number };
}
