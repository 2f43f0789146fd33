// Runs the built command line as a user would: in a process of its own, in a folder of files.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode } from 'fast-png';
import { onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Starts a program, which is ended with the test if it still runs then. Extra certificates would double Node's start. */
export function start(command: string, args: string[], cwd?: string) {
  const child = spawn(command, args, { cwd, env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise<typeof output & { status: number | null; signal: string | null }>((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
  const firstLine = () =>
    new Promise<string>((resolve, reject) => {
      child.stdout.on('data', () => output.stdout.includes('\n') && resolve(output.stdout.split('\n')[0]));
      ended.then(({ stderr }) => reject(new Error(`it ended without a line: ${stderr}`)));
    });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, ended, firstLine };
}

/** A temporary folder with these files, removed after the test. A plain object is written as JSON. */
export function workspace(files: Record<string, string | Uint8Array | object> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'frusta-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
  const launch = (line: string | string[]) =>
    start(process.execPath, [CLI, ...(Array.isArray(line) ? line : line.split(' '))], folder);
  return {
    folder,
    path,
    launch,
    /** Runs `frusta` with a list of arguments, or with a line that is split at its spaces. */
    frusta: (line: string | string[]) => launch(line).ended,
    list: (name = '.') => readdirSync(path(name)).sort(),
    read: (name: string) => readFileSync(path(name)),
    png(name: string) {
      const { width, height, channels, data } = decode(readFileSync(path(name)));
      const at = (x: number, y: number) =>
        Array.from(data.subarray(channels * (y * width + x), channels * (y * width + x + 1)));
      return { width, height, data, at };
    },
  };
}
