// Keeps the picture up with the text. Each version runs in a sandbox of its own, and takes the place of the last one
// only once it has drawn. So a mistake, or an endless loop, leaves the last good version running.
import { messageOf } from '../../ui/notices.ts';
import { bundleOf } from '../host/bundle.ts';
import { Sandbox } from '../host/sandbox.ts';
import type { Project } from '../project/project.ts';
import type { Mistake, Report, Shader, Value, Viewpoint } from '../sandbox/protocol.ts';
import { Picture } from './picture.ts';
import { shaderEdits } from './shader-edits.ts';

export interface PreviewListener {
  /** A version has begun to run, and what earlier ones wrote is of no more use. */
  onStart(): void;
  /** Each of these comes with the version that it is about. */
  onReport(report: Report, project: Project): void;
  onMistake(mistake: Mistake | undefined, project: Project): void;
}

export type PreviewState = 'stopped' | 'starting' | 'running' | 'stuck';

interface Running {
  sandbox: Sandbox;
  project: Project;
  shaders: Shader[];
}

/** A sandbox that has owed an answer for this long may be in an endless loop. */
const STUCK_MS = 2000;

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

export class Preview {
  readonly picture = new Picture();
  /** While there are any, no frames are drawn. */
  holds = 0;
  readonly #listener: PreviewListener;
  #running?: Running;
  #trying?: Sandbox;
  /** Started ahead of need. */
  #spare?: Sandbox;
  /** Tells the latest request from those that it has overtaken. */
  #request?: object;
  #viewpoint?: Viewpoint;

  constructor(listener: PreviewListener) {
    this.#listener = listener;
  }

  get state(): PreviewState {
    if (((this.#trying ?? this.#running?.sandbox)?.waitedMs ?? 0) > STUCK_MS) return 'stuck';
    if (this.#request) return 'starting';
    return this.#running ? 'running' : 'stopped';
  }

  /** From the beginning, with the camera where the project puts it. */
  restart(project: Project): Promise<void> {
    this.#viewpoint = undefined;
    return this.#serve(project, (isLatest) => this.#run(project, undefined, isLatest));
  }

  update(project: Project): Promise<void> {
    return this.#serve(project, async (isLatest) => {
      const isDone = await this.#editShaders(project);
      if (!isDone && isLatest()) await this.#run(project, this.#viewpoint, isLatest);
    });
  }

  /** The picture stays. */
  stop(): void {
    this.#giveUpTrying();
    this.#halt();
  }

  setUniform(shader: string, uniform: string, value: Value): void {
    // It fails only if the sandbox has ended, or an edit has just taken the uniform away.
    this.#running?.sandbox.call('setUniform', shader, uniform, value).catch(() => undefined);
  }

  #giveUpTrying(): void {
    this.#trying?.end();
    this.#trying = this.#request = undefined;
  }

  #halt(): void {
    this.#running?.sandbox.end();
    this.#running = undefined;
  }

  async #serve(project: Project, work: (isLatest: () => boolean) => Promise<void>): Promise<void> {
    this.#giveUpTrying();
    const request = {};
    const isLatest = (): boolean => this.#request === request;
    this.#request = request;
    try {
      await work(isLatest);
    } catch (error) {
      if (isLatest()) this.#listener.onMistake({ message: `The playground cannot run: ${messageOf(error)}` }, project);
    }
    if (isLatest()) this.#giveUpTrying();
  }

  /** Gives whether that was all that there was to do. */
  async #editShaders(project: Project): Promise<boolean> {
    const running = this.#running;
    if (!running || running.sandbox.waitedMs > STUCK_MS) return false;
    const edits = shaderEdits(running.project, project, running.shaders);
    if (!edits) return false;
    const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, STUCK_MS));
    const report = await Promise.race([running.sandbox.call('editShaders', edits), tooLate]).catch(() => undefined);
    if (!report) return false;
    if (!report.mistake) running.project = project;
    this.#listener.onMistake(report.mistake, project);
    this.#takeUp(report, running);
    return true;
  }

  async #run(project: Project, viewpoint: Viewpoint | undefined, isLatest: () => boolean): Promise<void> {
    const bundle = bundleOf(project);
    if ('message' in bundle) return this.#listener.onMistake(bundle, project);

    this.#spare ??= new Sandbox();
    const sandbox = this.#spare;
    try {
      await sandbox.started;
    } finally {
      if (isLatest()) this.#spare = undefined;
    }
    if (!isLatest()) return;
    this.#trying = sandbox;
    // If it never answers, the last version's mistake must not stand for this one's.
    setTimeout(() => this.#trying === sandbox && this.#listener.onMistake(undefined, project), STUCK_MS);
    const report = await sandbox.call('run', bundle, this.picture.size, viewpoint);

    this.#spare ??= new Sandbox();
    this.#listener.onStart();
    this.#listener.onMistake(report.mistake, project);
    if (report.mistake) return this.#listener.onReport(report, project);
    this.#trying = undefined;
    this.#halt();
    this.#running = { sandbox, project, shaders: [] };
    this.#takeUp(report, this.#running);
    void this.#drawFrames(this.#running);
  }

  #takeUp(report: Report, running: Running): void {
    running.shaders = report.shaders ?? running.shaders;
    this.#viewpoint = report.viewpoint ?? this.#viewpoint;
    if (report.picture) this.picture.show(report.picture);
    this.#listener.onReport(report, running.project);
  }

  /** One frame at a time, and no more often than the display shows one. */
  async #drawFrames(running: Running): Promise<void> {
    this.picture.takeEvents();
    for (let lastMs = await nextFrame(), nowMs = lastMs; this.#running === running; ) {
      const due = nextFrame();
      if (this.holds === 0) await this.#drawFrame(running, nowMs - lastMs);
      [lastMs, nowMs] = [nowMs, await due];
    }
  }

  async #drawFrame(running: Running, elapsedMs: number): Promise<void> {
    const turn = { size: this.picture.size, elapsedMs, events: this.picture.takeEvents() };
    const report = await running.sandbox
      .call('frame', turn)
      .catch((error): Report => ({ lines: [], mistake: { message: messageOf(error) } }));
    if (this.#running !== running) return;
    this.#takeUp(report, running);
    if (!report.mistake) return;
    this.#listener.onMistake(report.mistake, running.project);
    // A shader that fails goes back to its last good text by itself.
    if (!report.mistake.inShader) this.#halt();
  }
}
