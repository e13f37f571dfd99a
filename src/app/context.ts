import type { CatalogueContext } from '../features/catalogue/index.ts';
import type { ConsoleFeature } from '../features/console/index.ts';
import type { DeviceFeature } from '../features/device/index.ts';
import type { GadgetFeature } from '../features/gadget/index.ts';
import type { PackagingFeature } from '../features/packaging/index.ts';
import type { Setting } from '../platform/user-data/setting.ts';
import type { Watchable } from '../platform/watched.ts';
import type { Ambience } from '../ui/silica/ambience.ts';
import type { AppStorage } from './storage.ts';
import type { Updates } from './updates.ts';

export interface AppContext extends CatalogueContext {
  readonly console: ConsoleFeature;
  readonly device: DeviceFeature;
  readonly gadget: GadgetFeature;
  readonly packaging: PackagingFeature;
  readonly ambience: Setting<Ambience>;
  readonly updates: Updates;
  readonly installOffer: Watchable<(() => void) | undefined>;
  readonly storage: AppStorage;
  readonly version: string;
}
