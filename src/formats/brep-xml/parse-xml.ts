import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { FrustaError } from '../../base/error.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Source } from '../source.ts';
import { decodeText } from '../text/decode-text.ts';
import { quote } from '../text/quote.ts';
import { unescapeXml } from '../text/unescape-xml.ts';

/** Names of elements and attributes are in lower case. */
export interface XmlElement {
  name: string;
  attributes: ReadonlyMap<string, string>;
  children: readonly XmlElement[];
  /** The file and the line. */
  place(): string;
}

/** As the parser gives an element: its children under its name, and its attributes under `:@`. */
type RawNode = Record<string | symbol, unknown>;

const ATTRIBUTES = ':@';
const ATTRIBUTE_PREFIX = '@';

function toElements(nodes: readonly RawNode[], placeOf: (node: RawNode) => string): XmlElement[] {
  return nodes.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ATTRIBUTES && Array.isArray(node[key]));
    if (!name) return [];
    const attributes = Object.entries((node[ATTRIBUTES] ?? {}) as Record<string, string>).map(
      ([key, value]) => [key.slice(ATTRIBUTE_PREFIX.length).toLowerCase(), unescapeXml(value)] as const,
    );
    const children = toElements(node[name] as RawNode[], placeOf);
    return { name: name.toLowerCase(), attributes: new Map(attributes), children, place: () => placeOf(node) };
  });
}

/** The root element of an XML file. Text between elements is left out. */
export function parseXml({ name, bytes }: Source): XmlElement {
  // Blank lines before the declaration are not XML, but editors leave them.
  const text = decodeText(bytes, name).replace(/^(\s*)<\?xml\s[^>]*>/i, (declaration) =>
    declaration.replace(/\S/g, ' '),
  );
  const lineAt = (index: number): string => `${name}: line ${text.slice(0, index).split('\n').length}`;
  const entity = text.search(/<!ENTITY/i);
  if (entity >= 0) throw new FrustaError(`${lineAt(entity)}: entity declarations are not supported`);
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const isCutOff = /^(?:Unclosed tag|Invalid '\[)/.test(verdict.err.msg) || !text.trimEnd().endsWith('>');
    if (isCutOff)
      throw new FrustaError(`${lineAt(text.trimEnd().length)}: the file is cut off before its last closing tag`);
    throw new FrustaError(`${name}: line ${verdict.err.line}: not well-formed XML: ${quote(verdict.err.msg)}`);
  }

  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: ATTRIBUTE_PREFIX,
    removeNSPrefix: true,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    captureMetaData: true,
    maxNestedTags: LIMITS['levels of nesting'],
  });
  let nodes: RawNode[];
  try {
    nodes = parser.parse(text);
  } catch (error) {
    throw new FrustaError(`${name}: the XML cannot be read: ${quote((error as Error).message)}`);
  }
  const metaData = XMLParser.getMetaDataSymbol() as symbol;
  const [root] = toElements(nodes, (node) =>
    lineAt((node[metaData] as { startIndex?: number } | undefined)?.startIndex ?? 0),
  );
  if (!root) throw new FrustaError(`${name}: the XML has no elements`);
  return root;
}
