import { accessibility } from './accessibility.mjs';
import { addons } from './addons.mjs';
import { consoleTools } from './console-tools.mjs';
import { development } from './development.mjs';
import { education } from './education.mjs';
import { games } from './games.mjs';
import { graphics } from './graphics.mjs';
import { libraries } from './libraries.mjs';
import { maps } from './maps.mjs';
import { multimedia } from './multimedia.mjs';
import { network } from './network.mjs';
import { office } from './office.mjs';
import { science } from './science.mjs';
import { utilities } from './utilities.mjs';

/** Every name, group, address and release here is invented. */
export const packages = [
  accessibility,
  addons,
  consoleTools,
  development,
  education,
  games,
  graphics,
  libraries,
  maps,
  multimedia,
  network,
  office,
  science,
  utilities,
].flat();
