// Mounts the manual's component again and again, and tells the server what is left. No debugger is attached, since
// one changes how a browser ends workers.
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { SpinningBox } from './spinning-box.jsx';

/** Strict mode mounts twice in each. */
const ROUNDS = 50;
const SETTLING_MS = 20_000;

const memories = [];
const faults = [];
let workers = 0;

WebAssembly.Memory = class extends WebAssembly.Memory {
  constructor(options) {
    super(options);
    memories.push(new WeakRef(this));
  }
};
window.Worker = class extends Worker {
  constructor(...given) {
    super(...given);
    workers++;
  }
};
for (const kind of ['error', 'unhandledrejection'])
  addEventListener(kind, (event) => faults.push(`${event.message ?? event.reason}`));

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const alive = () => memories.filter((memory) => memory.deref()).length;

async function until(isDone, patienceMs = Infinity) {
  for (const start = Date.now(); !isDone() && faults.length === 0 && Date.now() - start < patienceMs; ) await pause(5);
}

function showsRed() {
  const canvases = document.querySelectorAll('canvas');
  if (canvases.length !== 1) return false;
  const [{ width, height }] = canvases;
  const [red, green] = canvases[0].getContext('2d').getImageData(width / 2, height / 2, 1, 1).data;
  return red > 2 * green;
}

async function run() {
  const element = document.body.appendChild(document.createElement('div'));
  element.style.width = '64px';
  for (let round = 1; round <= ROUNDS; round++) {
    const root = createRoot(element);
    root.render(
      <StrictMode>
        <SpinningBox color="tomato" />
      </StrictMode>,
    );
    await until(() => workers === 2 * round && showsRed());
    root.unmount();
  }
  await until(() => {
    gc();
    return alive() === 0;
  }, SETTLING_MS);
  return {
    engines: memories.length,
    workers,
    memoriesLeft: alive(),
    canvasesLeft: document.querySelectorAll('canvas').length,
    faults,
  };
}

run().then((outcome) => fetch('/outcome', { method: 'POST', body: JSON.stringify(outcome) }));
