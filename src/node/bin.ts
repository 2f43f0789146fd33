#!/usr/bin/env node
// The command is built twice. One copy has its libraries inside it, and so starts sooner. The other shares its
// modules with `frusta` and `bitecs`, as it must when it loads a user's module, which imports those.
import { requireChunk } from './code-cache.ts';

const mayNameModule = process.argv.slice(2).some((argument) => /=.*[./\\]/.test(argument));

if (mayNameModule) import(new URL('./cli-shared.js', import.meta.url).href);
else requireChunk(new URL('./cli/cli.js', import.meta.url));
