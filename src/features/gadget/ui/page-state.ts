// Both functions watch what they read, so the element renders again when the answer changes.
import { isOnShownPage, type SilicaElement } from '../../../ui/silica/element.ts';
import type { Frame } from '../../../ui/silica/frame.ts';
import type { Device, DeviceContext } from '../../device/index.ts';

/** Pages under the top one stay in the document, and must leave the device alone. */
export function isShown(element: SilicaElement, { navigation }: Frame): boolean {
  element.watch(navigation.stack);
  return isOnShownPage(element);
}

/** The managed device, while its shell is at a prompt. `<device-gate>` leads the user there. */
export function readyDevice(
  element: SilicaElement,
  { manager }: DeviceContext,
): Device | undefined {
  const device = element.watch(manager.managed)?.device;
  return device && element.watch(device.shell.state) === 'ready' ? device : undefined;
}
