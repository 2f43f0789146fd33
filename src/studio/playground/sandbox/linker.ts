// Runs ES modules that exist only as text. Each becomes a `blob:` address, once those that it imports have theirs.
import { type ImportSpecifier, init, parse } from 'es-module-lexer/minimal';
import type { Library, Place } from './protocol.ts';

interface Module {
  text: string;
  /** `file` is what a static import leads to. */
  imports: (ImportSpecifier & { file?: string })[];
  address?: string;
}

const IMPORT = '__importFrom';
const [STATIC, META] = [-1, -2];
const IN_PROJECT = /^project-\d+\//;
const RAW = '?raw';

const isScript = (file: string): boolean => /\.[jt]s$/.test(file);
const shown = (file: string): string => file.replace(IN_PROJECT, '');

function mistakeAt(file: string, text: string, offset: number, message: string): Error {
  const place: Place = { file: shown(file), line: text.slice(0, offset).split('\n').length };
  return Object.assign(new Error(message), { place });
}

export class Linker {
  readonly #library: Library;
  readonly #read: (file: string) => Promise<string>;
  readonly #projectFiles = new Map<string, string>();
  readonly #reading = new Map<string, Promise<Module>>();
  readonly #modules = new Map<string, Module>();
  readonly #filesByAddress = new Map<string, string>();
  #projects = 0;

  constructor(library: Library, read: (file: string) => Promise<string>) {
    this.#library = library;
    this.#read = read;
    const importFrom = async (from: string, name: string): Promise<unknown> =>
      this.import(this.#watched(this.#resolve(name, from)));
    Object.assign(globalThis, { [IMPORT]: importFrom });
  }

  /** Gives the folder that they are now in. */
  addProject(files: Record<string, string>): string {
    const folder = `project-${this.#projects++}/`;
    for (const [file, text] of Object.entries(files)) this.#projectFiles.set(folder + file, text);
    return folder;
  }

  async import<Exports>(file: string): Promise<Exports> {
    await this.#gather(file, new Set());
    return import(/* @vite-ignore */ this.#link(file, []));
  }

  /** The project's file that an address stands for, if any. */
  fileAt(address: string): string | undefined {
    const file = this.#filesByAddress.get(address) ?? '';
    return IN_PROJECT.test(file) ? shown(file) : undefined;
  }

  /** A message, with names in place of addresses. */
  explain(message: string): string {
    const { imports, watched } = this.#library;
    return message.replaceAll(/blob:[\w/-]+/g, (address) => {
      const file = this.#filesByAddress.get(address) ?? address;
      return Object.keys(imports).find((name) => [imports[name], watched[imports[name]]].includes(file)) ?? shown(file);
    });
  }

  #watched(file: string): string {
    return this.#library.watched[file] ?? file;
  }

  #resolve(name: string, from: string): string {
    const { imports } = this.#library;
    if (Object.hasOwn(imports, name)) return imports[name];
    if (!name.startsWith('.'))
      throw new Error(
        `"${name}" cannot be imported here: there are Frusta's entry points for pages, bitecs and pixi.js`,
      );
    const path = decodeURI(new URL(name, `file:///${from}`).pathname.slice(1));
    if (!IN_PROJECT.test(from)) return path;

    const file = [path, `${path}.ts`, `${path}.js`, path.replace(/\.js$/, '.ts')].find((one) =>
      this.#projectFiles.has(one),
    );
    if (!file) throw new Error(`there is no file "${name}"`);
    if (name.endsWith(RAW)) return file + RAW;
    if (isScript(file) || file.endsWith('.json')) return file;
    throw new Error(`"${name}" is no script: for its text, import "${name}${RAW}"`);
  }

  async #textOf(file: string): Promise<string> {
    if (!IN_PROJECT.test(file)) return this.#read(file);
    const text = this.#projectFiles.get(file.replace(RAW, '')) ?? '';
    if (isScript(file)) return text;
    return `export default ${file.endsWith(RAW) ? '' : 'JSON.parse'}(${JSON.stringify(text)});`;
  }

  async #load(file: string): Promise<Module> {
    const [text] = await Promise.all([this.#textOf(file), init()]);
    const imports = parse(text)[0].map((found) => {
      if (found.d !== STATIC) return found;
      try {
        const target = this.#resolve(found.n ?? '', file);
        return { ...found, file: IN_PROJECT.test(file) ? this.#watched(target) : target };
      } catch (error) {
        throw mistakeAt(file, text, found.s, (error as Error).message);
      }
    });
    const module = { text, imports };
    this.#modules.set(file, module);
    return module;
  }

  /** Reads a module and all that it imports, side by side. */
  async #gather(file: string | undefined, seen: Set<string>): Promise<void> {
    if (file === undefined || seen.has(file)) return;
    seen.add(file);
    const reading = this.#reading.get(file) ?? this.#load(file);
    this.#reading.set(file, reading);
    await Promise.all((await reading).imports.map((found) => this.#gather(found.file, seen)));
  }

  /** Every line stays where it was, so a stack trace holds for the user's own text. */
  #link(file: string, importers: readonly string[]): string {
    const module = this.#modules.get(file) as Module;
    if (module.address) return module.address;
    const { text, imports } = module;
    const trail = [...importers, file];
    let [linked, done] = ['', 0];
    for (const { file: target, s: nameStart, ss: start, se: end, d: bracket } of imports) {
      if (target !== undefined) {
        if (trail.includes(target))
          throw mistakeAt(
            file,
            text,
            nameStart,
            `${shown(target)} imports this file too, and imports here cannot go in a circle`,
          );
        linked += `${text.slice(done, nameStart - 1)}"${this.#link(target, trail)}"`;
        done = end;
      } else if (bracket !== META) {
        linked += `${text.slice(done, start)}${IMPORT}(${JSON.stringify(file)},`;
        done = bracket + 1;
      }
    }
    module.address = URL.createObjectURL(new Blob([linked, text.slice(done)], { type: 'text/javascript' }));
    this.#filesByAddress.set(module.address, file);
    return module.address;
  }
}
