export { consoleFeature } from './feature.ts';
export { links as consoleLinks, isConsoleHash } from './links.ts';
export type { ConsoleContext, TerminalSession } from './ui/context.ts';
