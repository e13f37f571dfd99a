// The device's pages, on the lab's phone.
import { beforeAll, describe } from 'vitest';
import { IS_SHORT } from './extent.ts';
import { checkFileCases, checkFiles } from './file-checks.ts';
import { checkForms } from './form-checks.ts';
import { checkGadgetRollback, checkGadgets, checkGadgetUnit } from './gadget-checks.ts';
import { checkHostileText } from './hostile-checks.ts';
import { checkLooks } from './look-checks.ts';
import {
  checkCutInstall,
  checkInstalling,
  checkPackageCases,
  checkPackageState,
} from './package-checks.ts';
import { checkPhone } from './phone-checks.ts';
import { usePhonePlace } from './phone-place.ts';
import { checkSettings } from './settings-checks.ts';
import { checkSsh } from './ssh-checks.ts';
import { checkStandIns } from './stand-in-checks.ts';
import { checkSsu, checkUsbModed } from './system-checks.ts';

const place = usePhonePlace();

describe('the workbench over SSH', () => {
  beforeAll(() => place.connect('ssh'));
  if (!IS_SHORT) checkGadgets(place);
  checkGadgetUnit(place);
});

describe('over the gadget’s serial link', () => {
  beforeAll(() => place.connect('usbip'));
  checkPhone(place);
  checkGadgetRollback(place);
  checkGadgets(place);
  checkInstalling(place);
  checkCutInstall(place);
  if (!IS_SHORT) checkPackageState(place);
  if (!IS_SHORT) checkFiles(place);
  if (!IS_SHORT) checkSettings(place);
  checkUsbModed(place);
});

describe('over SSH', () => {
  beforeAll(() => place.connect('ssh'));
  checkInstalling(place);
  if (!IS_SHORT) checkCutInstall(place);
  checkFiles(place);
  checkFileCases(place);
  checkPackageState(place);
  checkPackageCases(place);
  checkForms(place);
  checkSettings(place);
  checkSsu(place);
  checkLooks(place);
  checkSsh(place);
  checkHostileText(place);
});

describe('the stand-ins', () => checkStandIns(place));
