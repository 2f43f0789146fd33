import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** In pixels, under the last line. */
export const ROOM_BELOW = 64;

const colors = HighlightStyle.define([
  { tag: tags.comment, color: '#8b98ad', fontStyle: 'italic' },
  { tag: [tags.keyword, tags.meta], color: '#c8a6f5' },
  { tag: tags.string, color: '#a5d99a' },
  { tag: [tags.number, tags.bool, tags.null, tags.atom], color: '#f4b860' },
  { tag: tags.typeName, color: '#6fd3c7' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.standard(tags.variableName)],
    color: '#85b8ff',
  },
  { tag: tags.propertyName, color: '#bcd0ea' },
  { tag: [tags.punctuation, tags.operator], color: '#9aa7ba' },
]);

const frame = EditorView.theme(
  {
    '&': { height: '100%' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--code)', lineHeight: '1.6' },
    '.cm-content': { padding: `8px 0 ${ROOM_BELOW}px` },
    // The rest of a long line is set in, so that it does not pass for another.
    '.cm-line': { padding: '0 4px 0 calc(10px + 6ch)', textIndent: '-6ch' },
    '.cm-cursor': { borderLeft: '2px solid var(--accent)' },
    '.cm-gutters': { border: 'none', color: '#7d8aa0', background: 'var(--card)' },
    '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
    '&.cm-focused .cm-activeLine': { background: 'rgb(255 255 255 / 4%)' },
    '&.cm-focused .cm-activeLineGutter': { color: 'var(--text)' },
    '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
      background: '#33466b',
    },
    // Its own marks are `data:` images, which a strict content security policy refuses.
    '.cm-lintRange-error, .cm-lint-marker-error': { '--mark': '#f07167' },
    '.cm-lintRange-warning, .cm-lint-marker-warning': { '--mark': 'var(--accent)' },
    '.cm-lintRange': {
      textDecoration: 'underline wavy var(--mark)',
      textUnderlineOffset: '3px',
      background: 'color-mix(in srgb, var(--mark) 16%, transparent)',
    },
    '.cm-gutter-lint': { width: '1.2em' },
    '.cm-lint-marker': {
      width: '8px',
      height: '8px',
      margin: '4px 2px',
      borderRadius: '50%',
      content: 'normal',
      background: 'var(--mark)',
    },
    '.cm-panels, .cm-tooltip': { border: '1px solid var(--line)', color: 'var(--text)', background: 'var(--night)' },
    '.cm-button': { height: 'auto', lineHeight: 'normal', background: 'var(--raised)' },
  },
  { dark: true },
);

export const theme: Extension = [frame, syntaxHighlighting(colors)];
