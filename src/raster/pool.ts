import type { Heap } from './heap.ts';
import { type Kernels, reinstantiateKernels } from './kernels.ts';
import { Board, Counter, type Kernel, Scratch, STAGE_SLOTS } from './layout/index.ts';
import type { Of } from './layout/record.ts';
import type { RunningWorker, Threads } from './threads.ts';

type KernelId = (typeof Kernel)[keyof typeof Kernel];

/** A worker that takes longer than this to finish one job is given up. Jobs take milliseconds. */
const PATIENCE_MS = 4000;
const START_PATIENCE_MS = 2 * PATIENCE_MS;
/** The main thread spins this long for the last jobs before it sleeps, where it may. */
const SPIN_MS = 0.5;
const NAP_MS = 0.05;
const SPINS_PER_LOOK = 256;
/** A longer gap between two looks at the clock means that the machine slept, or a debugger paused. */
const LONGEST_GAP_MS = 250;

interface Member {
  worker: RunningWorker;
  scratch: Of<typeof Scratch>;
}

/** A board, and where its counters lie among the heap's 32-bit words, for `Atomics`. */
function createBoard(heap: Heap) {
  const record = heap.create(Board);
  return {
    record,
    untaken: record.untaken.address / 4,
    unfinished: record.unfinished.address / 4,
    postings: record.postings.address / 4,
    sleepers: record.sleepers.address / 4,
  };
}

/** Runs a kernel's jobs on the workers and on the calling thread, and returns when all are done. */
export class Pool {
  /** While set, it is told how long each thread worked on each posting. Thread 0 is the main one. */
  onBusy?: (thread: number, fromMs: number, untilMs: number) => void;
  /** While set, each posting of this many jobs on this record adds their milliseconds to the floats at `totals`. */
  timing?: { argument: number; jobCount: number; totals: number };
  /** Rises when a worker is lost with a job in hand, so that all the kernel's jobs have to be run again. */
  repeats = 0;
  /** One more than the highest number that a thread has. It stays when workers are lost. */
  threadNumbers = 1;

  readonly #heap: Heap;
  readonly #threads: Threads;
  readonly #warn: (message: string) => void;
  readonly #board: ReturnType<typeof createBoard>;
  /** No worker looks at this one. A kernel of one job is posted here, so that job is never lost half done. */
  readonly #ownBoard: ReturnType<typeof createBoard>;
  readonly #scratch: Of<typeof Scratch>;
  #kernels: Kernels;
  #members: Member[] = [];
  /** What became of each worker that was lost since the last warning. */
  #losses: string[] = [];

  constructor(heap: Heap, kernels: Kernels, threads: Threads, warn: (message: string) => void) {
    this.#heap = heap;
    this.#kernels = kernels;
    this.#threads = threads;
    this.#warn = warn;
    this.#board = createBoard(heap);
    this.#ownBoard = createBoard(heap);
    this.#scratch = heap.create(Scratch);
  }

  /** The main thread included. */
  get threadCount(): number {
    return this.#members.length + 1;
  }

  async hire(count: number): Promise<void> {
    this.threadNumbers = count + 1;
    const scratches = Array.from({ length: count }, () => this.#heap.create(Scratch));
    const starts = await Promise.allSettled(scratches.map((scratch, index) => this.#hireOne(scratch, index + 1)));
    const failures = starts.filter((start) => start.status === 'rejected');
    if (failures.length === 0) return;
    const cause = failures[0].reason instanceof Error ? failures[0].reason.message : String(failures[0].reason);
    this.#warn(
      `${failures.length} of ${count} workers did not start (${cause}); drawing on ${this.#describeThreads()}`,
    );
  }

  async #hireOne(scratch: Of<typeof Scratch>, thread: number): Promise<void> {
    scratch.thread = thread;
    const member = this.#start(scratch);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('no answer')), START_PATIENCE_MS);
    });
    try {
      await Promise.race([member.worker.ready, late]);
      this.#members.push(member);
    } catch (error) {
      member.worker.stop();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  #start(scratch: Of<typeof Scratch>): Member {
    const worker = this.#threads.start({
      module: this.#kernels.module,
      memory: this.#heap.memory,
      board: this.#board.record.address,
      scratch: scratch.address,
      slots: STAGE_SLOTS,
    });
    return { worker, scratch };
  }

  run(kernel: KernelId, argument: { readonly address: number }, jobCount: number): void {
    if (jobCount <= 0) return;
    this.#dropCrashed();
    let repeats: number;
    do {
      repeats = this.repeats;
      this.#post(kernel, argument.address, jobCount);
    } while (this.repeats !== repeats);
    if (this.onBusy) this.#reportBusy(this.onBusy);
    if (this.#losses.length > 0) this.#reportLosses();
  }

  #post(kernel: KernelId, argument: number, jobCount: number): void {
    const shared = jobCount > 1 && this.#members.length > 0;
    const { record, untaken, unfinished, postings, sleepers } = shared ? this.#board : this.#ownBoard;
    const words = this.#heap.i32;
    record.kernel = kernel;
    record.argument = argument;
    record.jobCount = jobCount;
    record.traced = this.onBusy ? 1 : 0;
    record.jobTimes = this.timing?.argument === argument && this.timing.jobCount === jobCount ? this.timing.totals : 0;
    record.handCount = shared ? this.threadNumbers : 1;
    for (let hand = 0; hand < record.handCount; hand++) words[(record.hands + hand * Counter.size) / 4] = 0;
    Atomics.store(words, unfinished, jobCount);
    Atomics.store(words, untaken, jobCount);
    if (shared) {
      Atomics.add(words, postings, 1);
      if (Atomics.load(words, sleepers) > 0) Atomics.notify(words, postings);
    }
    try {
      this.#kernels.work(record.address, this.#scratch.address);
    } catch (error) {
      // The job that trapped and those not taken are written off, so that no worker is still at it afterwards.
      Atomics.sub(words, unfinished, 1 + Math.max(Atomics.exchange(words, untaken, 0), 0));
      throw error;
    } finally {
      if (shared) this.#awaitWorkers();
    }
  }

  #awaitWorkers(): void {
    const { unfinished, sleepers } = this.#board;
    const words = this.#heap.i32;
    let waited = 0;
    let lastLook = 0;
    let lastPulses = 0;
    for (let spins = 1; Atomics.load(words, unfinished) > 0; spins++) {
      if (spins % SPINS_PER_LOOK !== 0) continue;
      const now = performance.now();
      waited += Math.min(now - (lastLook || now), LONGEST_GAP_MS);
      lastLook = now;
      if (waited < SPIN_MS) continue;
      // A heavy program may take long over one job, but it shows that it is getting on.
      const pulses = this.#members.reduce((sum, { scratch }) => sum + scratch.call.pulse, 0);
      if (pulses !== lastPulses) waited = SPIN_MS;
      lastPulses = pulses;
      if (waited > PATIENCE_MS) {
        this.#abandonStalled();
        return;
      }
      this.#dropCrashed();
      if (this.#threads.canBlock) Atomics.wait(words, sleepers, Atomics.load(words, sleepers), NAP_MS);
    }
  }

  #dropCrashed(): void {
    for (const member of this.#members) {
      if (!member.scratch.crashed) continue;
      this.#drop(member, 'crashed');
      if (!member.scratch.holdsJob) continue;
      Atomics.sub(this.#heap.i32, this.#board.unfinished, 1);
      this.repeats++;
    }
  }

  #drop(member: Member, fate: string): void {
    if (!this.#members.includes(member)) return;
    member.worker.stop();
    this.#members = this.#members.filter((other) => other !== member);
    this.#losses.push(fate);
  }

  /**
   * Stopping a worker takes effect later (in Chromium, seconds later), and one that woke before then would write into
   * another frame's buffers. So it is left with the old memory, and the others start again on a copy.
   */
  #abandonStalled(): void {
    this.repeats++;
    const holders = this.#members.filter(({ scratch }) => scratch.holdsJob);
    // One that was lost between taking a job and saying so has left no trace, so any one may stand for it.
    for (const member of holders.length > 0 ? holders : this.#members.slice(-1)) this.#drop(member, 'stalled');
    const scratches = this.#members.map(({ scratch }) => scratch);
    this.dispose();
    try {
      const memory = this.#heap.copyMemory();
      this.#kernels = reinstantiateKernels(this.#kernels, memory);
      this.#heap.moveTo(memory);
      this.#board.record.sleepers.value = 0;
      // The new instances have linked no program yet.
      for (const { linked } of [this.#scratch, ...scratches])
        this.#heap.i32.fill(0, linked / 4, linked / 4 + STAGE_SLOTS);
      for (const scratch of scratches) this.#rehire(scratch);
    } catch {
      // There is no room for a copy, or for more workers: the threads that are left will do.
    }
  }

  /** It is a member at once: it takes jobs as soon as it runs, which the main thread may be too busy to hear of. */
  #rehire(scratch: Of<typeof Scratch>): void {
    scratch.holdsJob = 0;
    scratch.dismissed = 0;
    const member = this.#start(scratch);
    this.#members.push(member);
    member.worker.ready.catch(() => this.#drop(member, 'crashed'));
  }

  #reportLosses(): void {
    const losses = this.#losses;
    this.#losses = [];
    const who = losses.length === 1 ? 'a worker' : `${losses.length} workers`;
    this.#warn(`${who} ${[...new Set(losses)].join(' or ')}; drawing on ${this.#describeThreads()}`);
  }

  #describeThreads(): string {
    return this.threadCount === 1 ? 'one thread' : `${this.threadCount} threads`;
  }

  #reportBusy(report: NonNullable<Pool['onBusy']>): void {
    for (const scratch of [this.#scratch, ...this.#members.map((member) => member.scratch)]) {
      if (scratch.busyFrom > 0) report(scratch.thread, scratch.busyFrom, scratch.busyUntil);
      scratch.busyFrom = 0;
    }
  }

  dispose(): void {
    for (const { worker } of this.#members) worker.stop();
    this.#members = [];
  }
}
