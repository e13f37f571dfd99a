import { consume } from '@lit/context';
import { type Device, type DeviceContext, deviceFeature } from '../../device/index.ts';
import { isOnShownPage, SilicaElement } from '../../../ui/silica/element.ts';
import { FocusKeeper } from './focus-keeper.ts';
import { gadgetContext } from '../context.ts';
import type { GadgetServices } from '../services.ts';
import './styles.css';

/** The base of the workbench's elements. Its getters watch what they read. */
export class GadgetElement extends SilicaElement {
  @consume({ context: gadgetContext }) feature!: GadgetServices;
  protected readonly focusKeeper = new FocusKeeper(this);

  /** Pages under the top one stay in the document, and must leave the device alone. */
  protected get isShown(): boolean {
    this.watch(this.feature.frame.navigation.stack);
    return isOnShownPage(this);
  }
}

export function connectedOf({ host }: GadgetServices): DeviceContext {
  return host.servicesOf(deviceFeature);
}

/** The base of those that are loaded together with the console and the device's pages. */
export class ConnectedElement extends GadgetElement {
  protected get connected(): DeviceContext {
    return connectedOf(this.feature);
  }

  /** The managed device, while its shell is at a prompt. `<device-gate>` leads the user there. */
  protected get readyDevice(): Device | undefined {
    const device = this.watch(this.connected.manager.managed)?.device;
    return device && this.watch(device.shell.state) === 'ready' ? device : undefined;
  }
}
