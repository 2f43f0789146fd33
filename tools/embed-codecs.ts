// Writes the WebAssembly codecs as modules, so that Node and bundlers load them alike, with no fetch or file read.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { deflateSync } from 'fflate';

const folder = new URL('../src/formats/generated/', import.meta.url);
const read = (specifier: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(specifier));

function write(name: string, code: string): void {
  writeFileSync(new URL(name, folder), `// Written by tools/embed-codecs.ts.\n${code}\n`);
}

function embedWasm(name: string, specifier: string): void {
  write(name, `export const WASM: string = '${read(specifier).toString('base64')}';`);
}

/** For `compileOnce`. It takes less than half the room in an installed package. */
function embedDeflated(name: string, specifier: string): void {
  const packed = Buffer.from(deflateSync(read(specifier), { level: 9 }));
  write(name, `export const DEFLATED_WASM: string = '${packed.toString('base64')}';`);
}

/** Draco's loader is CommonJS that reaches for Node's modules. This copy is an ES module that sees no Node. */
function embedDracoLoader(): void {
  const loader = read('draco3dgltf/draco_decoder_gltf_nodejs.js').toString();
  const withoutNode = loader.replaceAll(
    /\brequire\("[\w:]+"\)|\bglobalThis\.process\b|\b__(?:file|dir)name\b/g,
    'undefined',
  );
  const code = [
    '/*! Draco, copyright The Draco Authors, Apache License 2.0 */',
    withoutNode.slice(0, withoutNode.lastIndexOf('typeof exports===')),
    'export default DracoDecoderModule;',
  ];
  write('draco-loader.js', code.join('\n'));
  write('draco-loader.d.ts', 'export default function load(options: object): Promise<unknown>;');
}

/** Embind's call of a C++ function, which it would otherwise write as text and evaluate. */
const PLAIN_INVOKER = `
function craftInvokerFunction(name, [returned, self, ...parameters], classType, invoke, target) {
  return function (...values) {
    const destructors = [];
    const wired = parameters.map((type, i) => type.toWireType(destructors, values[i]));
    if (self && classType) wired.unshift(self.toWireType(destructors, this));
    const result = invoke(target, ...wired);
    runDestructors(destructors);
    return returned.name === 'void' ? undefined : returned.fromWireType(result);
  };
}`;

/** Embind's call of a JavaScript constructor, likewise. */
const PLAIN_ALLOCATOR = `
function craftEmvalAllocator(count) {
  return (Kind, types, at) => {
    const values = Array.from({ length: count }, (_, i) => {
      const type = requireRegisteredType(HEAPU32[(types >> 2) + i], 'parameter ' + i);
      const value = type.readValueFromPointer(at);
      at += type.argPackAdvance;
      return value;
    });
    return Emval.toHandle(new Kind(...values));
  };
}`;

/** Embind's call of a JavaScript method or constructor, as newer versions of it have that. */
const PLAIN_METHOD_CALLER = `
var __emval_get_method_caller = (count, typesAt, kind) => {
  const [returned, ...parameters] = emval_lookupTypes(count, typesAt);
  return emval_addMethodCaller((self, method, destructors, at) => {
    const values = parameters.map((type) => {
      const value = type.readValueFromPointer(at);
      at += type.argPackAdvance;
      return value;
    });
    const result = kind === 1 ? new method(...values) : method.call(...(kind === 0 ? [self] : []), ...values);
    return returned.isVoid ? undefined : emval_returnValue(returned, destructors, result);
  });
};`;

type Change = [pattern: RegExp, replacement: string];

/** A loader, as an ES module that sees no Node and that a strict content security policy lets run. */
function embedLoader(name: string, specifier: string, notice: string, exported: string, own: Change[]): void {
  const changes: Change[] = [
    ...own,
    [/(?<=var ENVIRONMENT_IS_NODE=)[^;]+/, 'false'],
    [/\brequire\("\w+"\)|\b__(?:file|dir)name\b|\bprocess(?=\.)/g, 'undefined'],
    [/if \(typeof exports === 'object' &&.*/s, `export default ${exported};`],
  ];
  const loader = changes.reduce((code, [pattern, replacement]) => {
    if (code.search(pattern) < 0) throw new Error(`${specifier} has changed: it has no ${pattern}`);
    return code.replace(pattern, replacement);
  }, read(specifier).toString());
  write(`${name}.js`, `/*! ${notice} */\n${loader}`);
  write(`${name}.d.ts`, 'export default function load(options: object): Promise<unknown>;');
}

function embedAssimp(): void {
  const notice = 'Open Asset Import Library, copyright the assimp team, BSD 3-Clause';
  embedLoader('assimp-loader', 'assimpjs', notice, 'assimpjs', [
    [/function craftInvokerFunction\(.*?newFunc\(Function,args1\)\.apply\(null,args2\)\}/, PLAIN_INVOKER],
    [/function craftEmvalAllocator\(.*?Emval\.toHandle,getMemory\)\}/, PLAIN_ALLOCATOR],
    // The bindings drop the reason for a failure. A std::runtime_error has it behind its second word.
    [/(?<=function ___cxa_throw\(ptr,type,destructor\)\{)/, 'Module.onThrow(UTF8ToString(HEAPU32[(ptr>>2)+1],200));'],
  ]);
  embedDeflated('assimp-wasm.ts', 'assimpjs/dist/assimpjs.wasm');
}

/** Binomial publishes its build of the transcoder in no package of its own. This one carries it. */
function embedBasis(): void {
  const stem = 'three/examples/jsm/libs/basis/basis_transcoder';
  embedLoader('basis-loader', `${stem}.js`, 'Basis Universal, copyright Binomial LLC, Apache License 2.0', 'BASIS', [
    [/function craftInvokerFunction\(.*?createNamedFunction\(humanName,invokerFn\)\}/, PLAIN_INVOKER],
    [/var __emval_get_method_caller=.*?createNamedFunction\(functionName,invokerFunction\)\)\};/, PLAIN_METHOD_CALLER],
    [/^ *if \(typeof __filename .*$/m, ''],
  ]);
  embedDeflated('basis-wasm.ts', `${stem}.wasm`);
}

mkdirSync(folder, { recursive: true });
embedWasm('jpeg-wasm.ts', '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm');
embedWasm('webp-wasm.ts', '@jsquash/webp/codec/dec/webp_dec.wasm');
embedWasm('draco-wasm.ts', 'draco3dgltf/draco_decoder_gltf.wasm');
embedDracoLoader();
embedAssimp();
embedBasis();
embedDeflated('jpeg-encoder-wasm.ts', '@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm');
embedDeflated('webp-encoder-wasm.ts', '@jsquash/webp/codec/enc/webp_enc.wasm');
