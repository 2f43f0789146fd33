import type { Engine } from 'frusta';
import type { Stage } from 'frusta/browser';
import type { Cockpit } from '../camera/cockpit.ts';
import type { Opener } from '../opener.ts';
import type { Rest } from '../rest/rest.ts';

/** What the viewer lends the inspector. */
export interface Viewer {
  engine: Engine;
  stage: Stage;
  cockpit: Cockpit;
  rest: Rest;
  opener: Opener;
}

export interface Inspection extends Viewer {
  /** Ends when the inspector is closed, or its scene goes. */
  signal: AbortSignal;
}
