import { ignore } from '../../platform/waiting.ts';
import {
  CDC_REQUEST,
  encodeControlLines,
  encodeLineCoding,
  type LineCoding,
  type LineFault,
  NotificationReader,
} from '../../core/usb/cdc.ts';
import type { Endpoint } from '../../core/usb/descriptors.ts';
import type { SerialFunction } from '../../core/usb/serial-functions.ts';
import type { Bytes, InputSignals, Line, OutputSignals } from './link.ts';
import type { SharedUsbDevice } from './shared-usb-device.ts';
import { bytesOf } from './usb-device.ts';

const BREAK_UNTIL_TOLD = 0xffff;

/** CDC-ACM's line coding, modem lines and status notifications. */
export class AcmLine implements Line {
  private signals: InputSignals = { dcd: false, dsr: false, ri: false };

  constructor(
    private readonly shared: SharedUsbDevice,
    private readonly serialFunction: SerialFunction,
    private readonly onFault: (fault: LineFault) => void,
  ) {
    // This loop ends in a rejection when the interface is released or the device is unplugged.
    if (serialFunction.notifications) this.listen(serialFunction.notifications).catch(ignore);
  }

  readonly setCoding = (coding: LineCoding): Promise<void> =>
    this.request(CDC_REQUEST.setLineCoding, 0, encodeLineCoding(coding));

  setSignals(signals: OutputSignals): Promise<void> {
    return this.request(CDC_REQUEST.setControlLines, encodeControlLines(signals));
  }

  getSignals(): Promise<InputSignals> {
    return Promise.resolve(this.signals);
  }

  setBreak(isOn: boolean): Promise<void> {
    return this.request(CDC_REQUEST.sendBreak, isOn ? BREAK_UNTIL_TOLD : 0);
  }

  private request(request: number, value: number, data?: Bytes): Promise<void> {
    const index = this.serialFunction.controlInterface;
    return this.shared.control(
      { requestType: 'class', recipient: 'interface', request, value, index },
      data,
    );
  }

  private async listen({ endpointNumber, packetSize }: Endpoint): Promise<void> {
    const reader = new NotificationReader();
    for (;;) {
      // Linux's notification fills its packet exactly, so a longer read would never end.
      const result = await this.shared.device.transferIn(endpointNumber, packetSize);
      if (result.status === 'stall') return;
      for (const { faults, ...signals } of reader.push(bytesOf(result))) {
        this.signals = signals;
        for (const fault of faults) this.onFault(fault);
      }
    }
  }
}
