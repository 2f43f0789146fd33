import { markup } from './markup.ts';

export const STYLE = markup`
:root { color-scheme: light dark; --page: #f5f5f2; --card: #fff; --ink: #1c2028; --faint: #646b78; --rule: #e3e4e6;
  --first: #2f6fd0; --second: #d9730d; --good: #17794a; --bad: #bf3030; }
@media (prefers-color-scheme: dark) {
  :root { --page: #12141a; --card: #1b1e26; --ink: #e8eaf0; --faint: #99a1b0; --rule: #2e333f;
    --first: #6aa5ff; --second: #ffa94d; --good: #5ad394; --bad: #ff8080; }
}
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 920px; margin: 0 auto; padding: 40px 20px; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 30px; letter-spacing: -0.02em; }
h2 { margin: 0; font-size: 17px; }
p { margin: 4px 0 12px; color: var(--faint); }
section { margin-top: 18px; padding: 22px 26px; border: 1px solid var(--rule); border-radius: 12px;
  background: var(--card); overflow-x: auto; }
.verdict { margin: 0 0 4px; color: var(--ink); font-size: 19px; font-weight: 600; }
.side-0 { color: var(--first); }
.side-1 { color: var(--second); }
.legend { display: flex; gap: 20px; justify-content: end; font-size: 13px; }
.pictures { display: flex; gap: 16px; margin-top: 16px; }
figure.difference { margin-top: 16px; }
.difference figcaption { color: var(--faint); font-weight: 400; }
table + p { margin: 12px 0 0; }
figure { flex: 1; margin: 0; }
figcaption { font-weight: 600; }
img { display: block; width: 100%; margin-bottom: 6px; border-radius: 8px; }
table { width: 100%; margin-top: 12px; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 8px; border-bottom: 1px solid var(--rule); text-align: right; white-space: nowrap; }
th { color: var(--faint); font-weight: 500; }
tr > :first-child { text-align: left; }
.faster { color: var(--good); font-weight: 600; }
.slower { color: var(--bad); font-weight: 600; }
svg { display: block; width: 100%; }
text { fill: var(--faint); font-size: 12px; dominant-baseline: central; }
text.name { fill: var(--ink); font-size: 13px; }
.grid { stroke: var(--rule); }
.bar { stroke: currentColor; stroke-width: 11; }
.band { fill: currentColor; opacity: 0.16; }
.whisker { fill: none; stroke: currentColor; }
polyline { fill: none; stroke: currentColor; stroke-width: 1.75; stroke-linejoin: round; }
circle { fill: currentColor; }
`;
