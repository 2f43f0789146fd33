// Compares two listings of the public surface, and says what a program written against the first would miss.
import { parseSync } from 'rolldown/utils';

/** Only the engine makes these, or nothing does, so a new member that they always have asks nothing of a program. */
const MADE_BY_THE_ENGINE =
  /^(World|Components|Settings|Stats|Time|View|Light|Hit|SurfaceHit|Contact|SlotInfo|EngineEvents|AssetKinds)\b/;
const NOT_PART_OF_A_TYPE = ['start', 'end', 'raw'];

const nameOf = (node) => {
  const id = node.id ?? node.key ?? node.declarations?.[0].id ?? node.specifiers?.[0].exported;
  return `${['get', 'set'].includes(node.kind) ? `${node.kind} ` : ''}${id?.name ?? id?.value ?? node.type}`;
};

/** Each entry point's declarations. */
function sectionsOf(listing) {
  const blocks = [...listing.matchAll(/^## (.+)\n\n```typescript\n([\s\S]*?)^```/gm)];
  const parse = (code) =>
    parseSync('listing.d.ts', code.replaceAll(/^(?=function|const|class|namespace|module)/gm, 'declare ')).program.body;
  return new Map(blocks.map(([, title, code]) => [title, parse(code)]));
}

class Comparison {
  #declared;

  constructor(declarations) {
    this.#declared = new Map(declarations.filter(({ specifiers }) => !specifiers).map((one) => [nameOf(one), one]));
  }

  /** What is wrong with `now` as the successor of `then`, which are lists of declarations or of members. */
  members(then, now, path, given = true) {
    const faults = then.flatMap((old) => {
      const place = `${path}${nameOf(old)}`;
      const namesakes = now.filter((one) => nameOf(one) === nameOf(old));
      if (namesakes.length === 0) return [`${place} is gone`];
      if (old.specifiers) return [];
      const found = namesakes.map((one) =>
        this.#faults(old, (one.specifiers && this.#declared.get(nameOf(one))) || one, place, given),
      );
      return found.find((list) => list.length === 0) ?? found[0];
    });
    const isNewDemand = (one) =>
      one.type === 'TSPropertySignature' && !one.optional && !then.some((old) => nameOf(old) === nameOf(one));
    const demands = given && !MADE_BY_THE_ENGINE.test(path) ? now.filter(isNewDemand) : [];
    return [...faults, ...demands.map((one) => `${path}${nameOf(one)} is new and required`)];
  }

  #choices(type) {
    if (type?.type === 'TSUnionType') return type.types.flatMap((one) => this.#choices(one));
    return type?.type === 'TSParenthesizedType' ? this.#choices(type.typeAnnotation) : [type];
  }

  /** `given` is for what a program hands in, which may widen. What it gets back may only narrow. */
  #faults(then, now, path, given) {
    const changed = [`${path} has narrowed`];
    if (typeof then !== 'object' || !then || !now) return then === now || (!then && !now) ? [] : changed;
    if (Array.isArray(then))
      return then.length === now.length ? then.flatMap((one, i) => this.#faults(one, now[i], path, given)) : changed;
    const [olds, news] = [this.#choices(then), this.#choices(now)];
    if (olds[0] !== then || news[0] !== now) {
      const agree = (old, one) => this.#faults(old, one, path, given).length === 0;
      const holds = given
        ? olds.every((old) => news.some((one) => agree(old, one)))
        : news.every((one) => olds.some((old) => agree(old, one)));
      return holds ? [] : changed;
    }
    if (then.type !== now.type) return then.type === 'TSVoidKeyword' ? [] : changed;
    if (/(Interface|Class)Body|TSModuleBlock/.test(then.type))
      return this.members(then.body, now.body, `${path}.`, given);
    if (then.type === 'TSTypeLiteral') return this.members(then.members, now.members, `${path}.`, given);
    return Object.keys(then).flatMap((key) => this.#partFaults(key, then, now, path, given));
  }

  #partFaults(key, then, now, path, given) {
    if (NOT_PART_OF_A_TYPE.includes(key) || (key === 'name' && then.typeAnnotation)) return [];
    if (key === 'readonly' && !now.readonly) return [];
    if (key === 'returnType') return this.#faults(then[key], now[key], path, false);
    if (key === 'declarations') return this.#faults(then[key], now[key], path, false);
    if (key === 'optional' && then.type === 'Identifier' && now.optional) return [];
    if (key !== 'params' || then.type.startsWith('TSTypeParameter'))
      return this.#faults(then[key], now[key], path, given);
    const added = now.params.slice(then.params.length);
    if (added.some(({ optional, type }) => !optional && type !== 'RestElement'))
      return [`${path} needs a new argument`];
    return this.#faults(then.params, now.params.slice(0, then.params.length), path, true);
  }
}

/** Slots with their variants, actions, and the commands' flags with the choices that they name. */
function wordsOf(listing) {
  const slots = [...listing.matchAll(/^(tick|frame|view|finish|action) +(\w+)(?:: (.+))?$/gm)].flatMap(
    ([, phase, name, variants = '']) => variants.split(', ').map((variant) => `${phase} ${name} ${variant}`.trim()),
  );
  const flags = [...listing.matchAll(/^Usage: frusta ([a-z]+)([\s\S]*?)^```/gm)].flatMap(([, command, help]) =>
    [...help.matchAll(/^ {2}(--[\w-]+)( \S+)? +(.*)/gm)].flatMap(([, flag, argument = '', text]) => {
      const listed = text.match(/: ([^[]+)/)?.[1].split(/, or |, | or /) ?? [];
      const choices = [...argument.split('|'), ...listed, ...(text.match(/(?<= )\.[a-z]+/g) ?? [])];
      const literal = choices.map((choice) => choice.trim()).filter((choice) => /^[-.]?[a-z]+$/.test(choice));
      return [argument && 'VALUE', ...literal].map((choice) => `frusta ${command} ${flag} ${choice}`.trim());
    }),
  );
  return new Set([...slots, ...flags]);
}

export function narrowings(then, now) {
  const sections = sectionsOf(now);
  const comparison = new Comparison([...sections.values()].flat());
  const words = wordsOf(now);
  return [
    ...[...sectionsOf(then)].flatMap(([title, old]) => comparison.members(old, sections.get(title) ?? [], '')),
    ...[...wordsOf(then)].filter((word) => !words.has(word)).map((word) => `${word} is gone`),
  ];
}
