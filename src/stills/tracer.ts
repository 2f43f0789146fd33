import { Environment } from '../raster/layout/index.ts';
import type { Of } from '../raster/layout/record.ts';
import { Desk, Queue, type Routine, type Still } from './layout/index.ts';
import type { Steps, Task, Workshop } from './workshop.ts';

type RoutineId = (typeof Routine)[keyof typeof Routine];

/** The kernels, set up for one view. */
export class Tracer {
  readonly workshop: Workshop;
  readonly still: Of<typeof Still>;
  readonly #stage: Task['stage'];

  /** The still has its looks and its environment. */
  constructor(workshop: Workshop, still: Of<typeof Still>) {
    const { picture } = Environment.at(workshop.raster.heap, still.pass.lighting.map);
    this.workshop = workshop;
    this.still = still;
    this.#stage = workshop.stage('kernels', 0, Desk.size + still.lookCount * Queue.size + 4 * picture.width);
  }

  task(routine: RoutineId): Task {
    return { stage: this.#stage, count: routine, subject: this.still };
  }

  run(routine: RoutineId, jobs: number): Steps {
    return this.workshop.run(this.task(routine), jobs);
  }
}
