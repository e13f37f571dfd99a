export { links as consoleLinks, isConsoleHash } from './links.ts';
export type { ConsoleContext, TerminalSession } from './ui/context.ts';
export {
  type ConsoleFeature,
  consoleEntry,
  consoleRoutes,
  loadConsole,
  startConsole,
} from './ui/routes.ts';

export const loadConsoleBackup = (): Promise<typeof import('./backup-parts.ts')> =>
  import('./backup-parts.ts');
