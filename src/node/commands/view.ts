import { FrustaError } from '../../base/error.ts';
import { flag, option, parseCommand } from '../options/parse-command.ts';
import { wholeNumberFrom } from '../options/parsers.ts';
import { ROOT_OPTION } from '../options/root-option.ts';
import { blame, print } from '../terminal.ts';
import { openBrowser } from '../view/open-browser.ts';
import { modelRoutes, studioRoutes } from '../view/routes.ts';
import { serve } from '../view/serve.ts';

const COMMAND = {
  name: 'view',
  usage: 'FILE [options]',
  summary: 'Opens a model or a scene file in the studio, which it serves to this machine only, until Ctrl-C.',
  options: {
    port: option('N', 'The port to listen on [any that is free]', wholeNumberFrom(0, 65_535)),
    'no-open': flag('Print the address, and start no browser'),
    ...ROOT_OPTION,
  },
};

export async function view(args: string[]): Promise<void> {
  const call = parseCommand(COMMAND, args);
  if (!call) return;
  const [file] = call.files;
  const { port = 0, root, 'no-open': stayClosed } = call.options;
  const model = await modelRoutes(file, root).catch((error) => Promise.reject(blame(file, error)));
  const origin = await serve(new Map([...(await studioRoutes()), ...model.routes]), port).catch((error) => {
    throw error.code === 'EADDRINUSE' ? new FrustaError(`port ${port} is in use: choose another with --port`) : error;
  });
  const address = `${origin}/?file=${encodeURIComponent(model.url).replaceAll('%2F', '/')}`;
  print([address]);
  if (!stayClosed) openBrowser(address);
}
