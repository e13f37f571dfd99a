import { catalogueFeature } from '../features/catalogue/feature.ts';
import { consoleFeature } from '../features/console/feature.ts';
import type { Feature } from '../features/define.ts';
import { deviceFeature } from '../features/device/feature.ts';
import { gadgetFeature } from '../features/gadget/feature.ts';
import { packagingFeature } from '../features/packaging/feature.ts';
import { settingsFeature } from './settings/feature.ts';
import { toolsFeature } from './tools/feature.ts';

/** The only list of features. The frame, Settings and a backup show them in this order. */
export const FEATURES: readonly Feature[] = [
  catalogueFeature,
  deviceFeature,
  consoleFeature,
  packagingFeature,
  gadgetFeature,
  toolsFeature,
  settingsFeature,
];
