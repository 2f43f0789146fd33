import { FrustaError } from '../../base/error.ts';
import { LOOK_OPTIONS } from '../options/look-options.ts';
import { flag, option, parseCommand } from '../options/parse-command.ts';
import { wholeNumberFrom } from '../options/parsers.ts';
import { ROOT_OPTION } from '../options/root-option.ts';
import { blame, print } from '../terminal.ts';
import { openBrowser } from '../view/open-browser.ts';
import { environmentRoutes, modelRoutes, studioRoutes } from '../view/routes.ts';
import { serve } from '../view/serve.ts';

const COMMAND = {
  name: 'view',
  usage: 'FILE [options]',
  summary: 'Opens a model or a scene file in the studio, which it serves to this machine only, until Ctrl-C.',
  options: {
    port: option('N', 'The port to listen on [any that is free]', wholeNumberFrom(0, 65_535)),
    'no-open': flag('Print the address, and start no browser'),
    ...LOOK_OPTIONS,
    ...ROOT_OPTION,
  },
};

/** A flag stands by its name alone. */
function toQuery(values: Record<string, string | boolean | undefined>): string {
  const spell = ([name, value]: [string, unknown]): string =>
    value === true ? name : `${name}=${encodeURIComponent(String(value)).replaceAll('%2F', '/')}`;
  return Object.entries(values)
    .filter(([, value]) => value)
    .map(spell)
    .join('&');
}

export async function view(args: string[]): Promise<void> {
  const call = parseCommand(COMMAND, args);
  if (!call) return;
  const [file] = call.files;
  const { port = 0, root, 'no-open': stayClosed, environment, floor, variant } = call.options;
  const model = await modelRoutes(file, { root, variant }).catch((error) => Promise.reject(blame(file, error)));
  const map = environment === undefined ? undefined : await environmentRoutes(environment);
  const routes = new Map([...(await studioRoutes()), ...model.routes, ...(map?.routes ?? [])]);
  const origin = await serve(routes, port).catch((error) => {
    throw error.code === 'EADDRINUSE' ? new FrustaError(`port ${port} is in use: choose another with --port`) : error;
  });
  const address = `${origin}/?${toQuery({ file: model.url, environment: map?.url, floor, variant: model.variant })}`;
  print([address]);
  if (!stayClosed) openBrowser(address);
}
