// The worker's first script. All the rest comes through the linker.
import { Channel } from './channel.ts';
import { Linker } from './linker.ts';
import type { Host, Runner } from './protocol.ts';

async function boot(port: MessagePort): Promise<void> {
  const runner: Partial<Runner> = {};
  const host = new Channel<Host>(port, runner);
  try {
    const linker = new Linker(await host.call('library'), (file) => host.call('read', file));
    const { createRunner } = await linker.import<typeof import('./runner.ts')>('sandbox/runner.js');
    Object.assign(runner, await createRunner(linker, host));
    await host.call('started');
  } catch (error) {
    await host.call('started', String(error));
  }
}

addEventListener('message', ({ ports: [port] }) => boot(port), { once: true });
