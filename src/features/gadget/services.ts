import * as v from 'valibot';
import type { Input } from '../../core/usb/decode/input/index.ts';
import { ifValid } from '../../platform/schema.ts';
import { Watched } from '../../platform/watched.ts';
import type { EncodingNotice } from '../../ui/files/encoding-notice.ts';
import type { Frame } from '../../ui/silica/frame.ts';
import type { FeatureHost } from '../define.ts';
import { GadgetDrafts } from './compose/drafts.ts';
import { DEFAULT_TRIAL_SECONDS, TRIAL_SECONDS } from './compose/trial-seconds.ts';
import { DEFAULT_FFS_DRAFT, type FfsDraft, FfsDraftSchema } from './inspect/ffs-draft.ts';

/** How opening the last files or link went. */
interface OpenResult {
  /** The hash of the page that shows it. */
  readonly page: string;
  readonly problems: readonly string[];
  readonly remarks?: readonly string[];
  /** One for each gadget file that was not Unicode. */
  readonly encodings?: readonly EncodingNotice[];
}

/** What the workbench's pages share, and what outlives them. Every page loads this, so keep it light. */
export interface GadgetServices {
  readonly frame: Frame;
  readonly host: FeatureHost;
  readonly drafts: GadgetDrafts;
  readonly trialSeconds: Watched<number>;
  readonly openResult: Watched<OpenResult | undefined>;
  readonly ffsDraft: Watched<FfsDraft>;
  /** The text in the inspector's field, and the kind that the user chose to read it as. */
  readonly pasted: Watched<{ text: string; kind?: string | undefined }>;
  /** A file that waits for the inspector to take it. */
  readonly descriptors: Watched<{ input: Input; name: string } | undefined>;
}

/** The collection `gadget.drafts` must be loaded first. */
export function createServices(host: FeatureHost): GadgetServices {
  return {
    frame: host.frame,
    host,
    drafts: new GadgetDrafts({ ...host, now: Date.now }),
    trialSeconds: host.tabPreferences.define<number>(
      'gadget.trial-seconds',
      v.picklist(TRIAL_SECONDS.map(([seconds]) => seconds)),
      DEFAULT_TRIAL_SECONDS,
    ),
    ffsDraft: host.userData.setting('gadget.ffs', FfsDraftSchema, DEFAULT_FFS_DRAFT),
    pasted: host.tabPreferences.define(
      'gadget.pasted',
      v.object({ text: v.string(), kind: ifValid(v.string()) }),
      { text: '' },
    ),
    openResult: new Watched<GadgetServices['openResult']['value']>(undefined),
    descriptors: new Watched<GadgetServices['descriptors']['value']>(undefined),
  };
}
