// What a feature tells the app about itself, and what the app gives it in return.
import type { Context } from '@lit/context';
import type { TemplateResult } from 'lit';
import type { BackupPart } from '../platform/backup-part.ts';
import type { PickedFile } from '../platform/files.ts';
import type { Preferences } from '../platform/preferences.ts';
import type { UserData } from '../platform/user-data/user-data.ts';
import type { Watchable } from '../platform/watched.ts';
import type { Frame } from '../ui/silica/frame.ts';
import type { IconName } from '../ui/silica/icons.ts';
import type { Route } from '../ui/silica/page.ts';

export interface FeatureHost {
  readonly window: Window & typeof globalThis;
  /** The app's own folder, with a final slash. */
  readonly appUrl: string;
  readonly version: string;
  readonly frame: Frame;
  readonly userData: UserData;
  readonly preferences: Preferences;
  /** These last as long as the browser's tab. */
  readonly tabPreferences: Preferences;
  /** Whether the browser's tab is in view. */
  readonly visible: Watchable<boolean>;
  /** Changes when the colours do. */
  readonly ambience: Watchable<unknown>;
  /** Empty unless the app was opened from a launcher that relays something. */
  readonly relayToken: Watchable<string>;
  /** The services of a feature that is required, and so loaded. It throws for any other. */
  readonly servicesOf: <Services>(feature: Feature<Services>) => Services;
  /** Whether the page at `hash` belongs to the feature with this id, or requires it. */
  readonly pageUses: (hash: string, id: string) => boolean;
}

/** This object is part of the first screen, so it imports all that is large inside a `load`. */
export interface Feature<Services = unknown> {
  readonly id: string;
  /** These are loaded first. */
  readonly requires?: readonly Feature[];
  /** Any element can consume the services by this, once they are loaded. */
  readonly context: Context<unknown, Services>;
  /** Called once, when a page, a file or another feature first needs this one. */
  load(host: FeatureHost): Services | Promise<Services>;
  /** Whether to load it with the app, whichever page is open. */
  loadsAtStart?(host: FeatureHost): boolean;
  /** Work in the background waits for this, if the feature loads at start. */
  settled?(services: Services): Promise<unknown>;
  readonly routes: readonly FeatureRoute[];
  readonly navigation?: readonly NavigationEntry<Services>[];
  loadFileOpeners?(): Promise<readonly FileOpener<Services>[]>;
  /** The feature itself may not be loaded yet. */
  loadBackupParts?(host: FeatureHost): Promise<readonly BackupPart[]>;
  /** Stands under the pages, once the feature is loaded. `hash` is that of the top page. */
  banner?(hash: string, isOwnPage: boolean): TemplateResult | undefined;
  /** Fills a wide screen's detail pane beside the feature's lists. */
  companion?(): TemplateResult;
  /** Defines an element with the feature's section of Settings, and resolves with its template. */
  loadSettings?(): Promise<TemplateResult>;
}

export interface FeatureRoute extends Route {
  /** Features that only this page needs. */
  readonly requires?: readonly Feature[];
  /** Defines the page's elements. The page is drawn after this, and after its features have loaded. */
  readonly load?: (host: FeatureHost) => Promise<unknown>;
}

export interface NavigationEntry<Services = unknown> {
  /** A tab of the frame, a card on the Tools page, or the frame's corner, which on a phone has no label. */
  readonly place: 'frame' | 'tools' | 'corner';
  readonly href: string;
  readonly glyph: IconName;
  readonly label: () => string;
  /** One sentence, for its card on the Tools page. */
  readonly description?: () => string;
  /** Asked for once, when the feature has loaded. */
  status?(services: Services): Watchable<Status | undefined>;
}

/** What the frame shows of a feature on every page, such as a connection or a running job. */
export interface Status {
  readonly tone: 'ok' | 'busy' | 'attention';
  /** A tab has room for one short word, and has the rest in its tooltip. */
  readonly text: string;
  /** The page that a press on the entry opens meanwhile, such as a running job's. */
  readonly href?: string | undefined;
}

export interface FileOpener<Services = unknown> {
  /** Of files that several openers accept between them, the lowest rank gets its own. */
  readonly rank: number;
  /** `name` is in lower case and has no folder. `start` is the beginning of the file's text. */
  accepts(name: string, start: string): boolean;
  /** It also takes the files that no opener accepts, such as a project's sources. */
  readonly takesRest?: boolean;
  readonly takesOne?: boolean;
  /** Shows the page that reads the files. That page reports what is wrong with them. */
  open(files: readonly PickedFile[], services: Services): unknown;
}
