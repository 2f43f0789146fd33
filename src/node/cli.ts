// `frusta`: finds the command, and loads that one only.
import { FrustaError } from '../base/error.ts';
import { columns, print, reportError } from './terminal.ts';

interface Entry {
  summary: string;
  load: (args: string[]) => Promise<(args: string[]) => Promise<void>>;
}

const COMMANDS: Record<string, Entry> = {
  render: {
    summary: 'Draw models and scene files as pictures, animations or line drawings',
    async load(args) {
      if (!args.some((argument) => /^--(threads|help)/.test(argument)))
        (await import('./idle-workers.ts')).startWorkersEarly();
      return (await import('./commands/render.ts')).render;
    },
  },
  info: {
    summary: 'Say what a file holds',
    load: async () => (await import('./commands/info.ts')).info,
  },
  convert: {
    summary: 'Save the meshes of a file in another format',
    load: async () => (await import('./commands/convert.ts')).convert,
  },
  view: {
    summary: 'Open a file in the studio',
    load: async () => (await import('./commands/view.ts')).view,
  },
  bench: {
    summary: 'Time the frame and each of its systems',
    load: async () => (await import('./commands/bench.ts')).bench,
  },
};

const HELP = [
  'Usage: frusta COMMAND FILE [options]',
  '',
  ...columns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])),
  '',
  'FILE is a model or a scene file. "frusta COMMAND --help" lists the options, and "frusta --version" the version.',
];

async function main([name = '--help', ...args]: string[]): Promise<void> {
  if (name === 'help' && args.length > 0) return main([args[0], '--help']);
  if (['--help', '-h', 'help'].includes(name)) return print(HELP);
  if (['--version', '-v'].includes(name)) return print([(await import('./version.ts')).VERSION]);
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new FrustaError(`there is no command "${name}": there are ${Object.keys(COMMANDS).join(', ')}`);
  }
  const run = await COMMANDS[name].load(args);
  await run(args);
}

// Once all is written, there is no need to wait while V8 takes its heap apart.
process.once('beforeExit', () => process.exit());
main(process.argv.slice(2)).catch(reportError);
