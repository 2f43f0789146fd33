// Reads the built types: what a .d.ts file exports, and where each name that it uses is declared.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'rolldown/utils';

type Statement = ReturnType<typeof parseSync>['program']['body'][number];

export interface Declaration {
  name: string;
  /** Without comments or private members. Overloads share one declaration. */
  text: string;
  module: TypesModule;
}

/** A module stands for `export * as name`. */
export type Exported = Declaration | TypesModule;

type Lookup = () => Exported | undefined;

const modules = new Map<string, TypesModule>();

export function typesModule(file: string): TypesModule {
  const module = modules.get(file) ?? new TypesModule(file);
  modules.set(file, module);
  return module;
}

const nameOf = (node: { name: string } | { value: string }): string => ('name' in node ? node.name : node.value);

const tidy = (text: string): string =>
  text
    .replaceAll(/\/\*\*[\s\S]*?\*\/\s*/g, '')
    .replaceAll(/^ *(#private;|private .*)\n/gm, '')
    .replaceAll(/import\(["']\.[^)]+\)\./g, '')
    .replace(/^declare /, '')
    .replaceAll('    ', '  ');

/** What each kind of property in src/description/property.ts holds, if it takes no type argument. */
const VALUE_TYPES: Readonly<Record<string, string>> = {
  NumberProperty: 'number',
  PairProperty: 'readonly [number, number]',
  ColorProperty: 'Color',
  FlagProperty: 'boolean',
  TextureProperty: 'TextureDescription',
};

export class TypesModule {
  /** Its `declare module` blocks, which add to the interfaces of other files. */
  readonly additions: Declaration[] = [];
  /** The project's own files that it names. */
  readonly imports: string[];
  readonly #file: string;
  readonly #source: string;
  readonly #declared = new Map<string, Declaration>();
  readonly #imported = new Map<string, Lookup>();
  readonly #exported = new Map<string, Lookup>();
  readonly #exportedWhole: string[] = [];

  constructor(file: string) {
    this.#file = file;
    this.#source = readFileSync(file, 'utf8');
    const paths = this.#source.matchAll(/(?:from |import[ (])["'](\.[^"']+)["']/g);
    this.imports = [...paths].map(([, path]) => this.#fileOf(path));
    for (const [, path, name] of this.#source.matchAll(/import\(["'](\.[^"']+)["']\)\.(\w+)/g)) {
      this.#imported.set(name, this.#from(path, name));
    }
    for (const statement of parseSync(file, this.#source).program.body) this.#read(statement);
  }

  /** An interface that extends `ValuesOf` tables of properties, with their members written out. */
  #writtenOut(text: string): string {
    const table = /(?:,| extends) ValuesOf<typeof (\w+)>/g;
    const members = [...text.matchAll(table)].map(([, name]) =>
      (this.#declared.get(name)?.text ?? '')
        .replace(/^.*\n|\n};$/g, '')
        .replaceAll(
          /^ {2}(\w+): (\w+Property)(?:<([\s\S]*?)>)?;$/gm,
          (_, member, kind, type) => `  ${member}?: ${(type ?? VALUE_TYPES[kind]).replaceAll('"', "'")};`,
        ),
    );
    return members.length > 0 ? text.replaceAll(table, '').replace(/\n}$/, `\n${members.join('\n')}\n}`) : text;
  }

  /** What a name means inside this file, unless it is a global or a library's. */
  find(name: string): Exported | undefined {
    return this.#declared.get(name) ?? this.#imported.get(name)?.();
  }

  exports(): Map<string, Lookup> {
    return new Map([...this.#exportedWhole.flatMap((file) => [...typesModule(file).exports()]), ...this.#exported]);
  }

  #fileOf(path: string): string {
    return join(dirname(this.#file), path.replace(/\.[jt]s$/, '.d.ts'));
  }

  #from(path: string, name?: string): Lookup {
    return () => {
      if (!path.startsWith('.')) return undefined;
      const module = typesModule(this.#fileOf(path));
      return name ? module.exports().get(name)?.() : module;
    };
  }

  #read(statement: Statement): void {
    if (statement.type === 'ImportDeclaration') {
      for (const specifier of statement.specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : undefined;
        this.#imported.set(specifier.local.name, this.#from(statement.source.value, name));
      }
    } else if (statement.type === 'ExportAllDeclaration') {
      if (statement.exported) this.#exported.set(nameOf(statement.exported), this.#from(statement.source.value));
      else this.#exportedWhole.push(this.#fileOf(statement.source.value));
    } else if (statement.type === 'ExportNamedDeclaration') {
      const { declaration, specifiers, source } = statement;
      for (const name of declaration ? this.#declare(declaration) : []) this.#exported.set(name, () => this.find(name));
      for (const { local, exported } of specifiers) {
        const name = nameOf(local);
        this.#exported.set(nameOf(exported), source ? this.#from(source.value, name) : () => this.find(name));
      }
    } else this.#declare(statement);
  }

  #declare(statement: Statement): string[] {
    const text = this.#writtenOut(tidy(this.#source.slice(statement.start, statement.end)));
    if (statement.type === 'TSModuleDeclaration' && statement.id.type === 'Literal') {
      this.additions.push({ name: '', text: text.replace(/["'].+?["']/, "'frusta'"), module: this });
      return [];
    }
    const nodes = statement.type === 'VariableDeclaration' ? statement.declarations : [statement];
    const names = nodes.flatMap((node) => ('id' in node && node.id?.type === 'Identifier' ? node.id.name : []));
    for (const name of names) {
      const earlier = this.#declared.get(name);
      this.#declared.set(name, { name, text: earlier ? `${earlier.text}\n${text}` : text, module: this });
    }
    return names;
  }
}

/** These files, and all that they name in turn. */
export function filesReachedFrom(files: readonly string[]): Set<string> {
  const reached = new Set(files.map((file) => join(file)));
  for (const file of reached) for (const next of typesModule(file).imports) reached.add(next);
  return reached;
}
