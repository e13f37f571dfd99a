import { withinOneTypo } from '../text/spelling.ts';
import type { CategoryPageId } from './category-pages.ts';

/**
 * The freedesktop.org menu categories, plus Chum's Library and Other, by the page that lists them.
 * A `sub` category places a package only if it names no `main` one.
 */
export const CATEGORY_NAMES: Readonly<Record<CategoryPageId, { main: string; sub: string }>> = {
  accessibility: { main: 'Accessibility', sub: '' },
  development: {
    main: 'Development',
    sub: 'Building Debugger IDE GUIDesigner Profiling RevisionControl Translation WebDevelopment',
  },
  education: {
    main: 'Education',
    sub: 'Art Construction Languages Economy History Humanities Literature Spirituality Sports',
  },
  games: {
    main: 'Game',
    sub: `ActionGame AdventureGame ArcadeGame BoardGame BlocksGame CardGame KidsGame LogicGame
      RolePlaying Shooter Simulation SportsGame StrategyGame Emulator Amusement`,
  },
  graphics: {
    main: 'Graphics',
    sub: '2DGraphics VectorGraphics RasterGraphics 3DGraphics Scanning OCR Photography Publishing',
  },
  libraries: { main: 'Library', sub: '' },
  maps: { main: 'Maps', sub: 'Geography' },
  multimedia: {
    main: 'AudioVideo Audio Video',
    sub: 'Midi Mixer Sequencer Tuner TV AudioVideoEditing Player Recorder DiscBurning Music',
  },
  network: {
    main: 'Network',
    sub: `Dialup InstantMessaging Chat IRCClient Feed FileTransfer HamRadio News P2P RemoteAccess
      Telephony VideoConference WebBrowser Email`,
  },
  office: {
    main: 'Office',
    sub: `Calendar ContactManagement Database Dictionary Chart Finance FlowChart PDA
      ProjectManagement Presentation Spreadsheet WordProcessor Viewer`,
  },
  science: {
    main: 'Science',
    sub: `ArtificialIntelligence Astronomy Biology Chemistry ComputerScience DataVisualization
      Electricity Geology Geoscience ImageProcessing Math NumericalAnalysis MedicalSoftware Physics
      Robotics ParallelComputing Electronics Engineering`,
  },
  utilities: {
    main: 'Utility System',
    sub: `Settings DesktopSettings HardwareSettings Printing PackageManager TextTools TelephonyTools
      Archiving Compression FileTools FileManager TerminalEmulator Filesystem Monitor Security
      Calculator Clock TextEditor`,
  },
  other: {
    main: '',
    sub: 'Other Documentation Adult Core KDE GNOME XFCE DDE GTK Qt Motif Java ConsoleOnly',
  },
};

/** What people write for a category that the standard calls something else. */
const SYNONYMS: Readonly<Record<string, string>> = {
  media: 'AudioVideo',
  multimedia: 'AudioVideo',
  utilities: 'Utility',
  tools: 'Utility',
  games: 'Game',
  libraries: 'Library',
  navigation: 'Maps',
  internet: 'Network',
  networking: 'Network',
  productivity: 'Office',
};

/** In a shorter name, one letter more or less is likely another word. */
const MIN_LENGTH_FOR_TYPO = 6;

const CATEGORIES = new Map<string, { name: string; page: CategoryPageId; isMain: boolean }>();
for (const [page, { main, sub }] of Object.entries(CATEGORY_NAMES)) {
  for (const name of `${main} ${sub}`.match(/\S+/g) ?? []) {
    const isMain = main.split(' ').includes(name);
    CATEGORIES.set(name.toLowerCase(), { name, page: page as CategoryPageId, isMain });
  }
}
const SYNONYM_NAMES = new Map(Object.entries(SYNONYMS));

/** The standard names for what was written, each once. Unknown names are left out. */
export function standardCategories(written: readonly string[]): string[] {
  return [...new Set(written.flatMap((name) => standardName(name.toLowerCase()) ?? []))];
}

/** The pages that list a package of these standard categories; at least one. */
export function categoryPages(names: readonly string[]): CategoryPageId[] {
  const categories = names.flatMap((name) => CATEGORIES.get(name.toLowerCase()) ?? []);
  const main = categories.filter(({ isMain }) => isMain);
  const placing = main.length > 0 ? main : categories.filter(({ page }) => page !== 'other');
  return placing.length > 0 ? [...new Set(placing.map(({ page }) => page))] : ['other'];
}

function standardName(key: string): string | undefined {
  const exact = CATEGORIES.get(key)?.name ?? SYNONYM_NAMES.get(key);
  if (exact !== undefined || key.length < MIN_LENGTH_FOR_TYPO) return exact;
  for (const [candidate, { name }] of CATEGORIES) if (withinOneTypo(key, candidate)) return name;
  return undefined;
}
