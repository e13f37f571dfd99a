// What the pages call usb-moded's modes and signals.
import { msg } from '@lit/localize';
import { ASK, BUSY, CHARGING } from '../../core/sailfish/usb-moded/api.ts';

/** A mode that is not well known goes by its name. */
export function modeTitle(name: string): string {
  const titles = new Map([
    [ASK, msg('Always ask')],
    [BUSY, msg('Switching')],
    [CHARGING, msg('Charging only')],
    ['undefined', msg('No cable')],
    ['dedicated_charger', msg('Wall charger')],
    ['developer_mode', msg('Developer mode')],
    ['mtp_mode', msg('Media transfer (MTP)')],
    ['mass_storage', msg('Mass storage')],
    ['connection_sharing', msg('USB tethering')],
    ['serial_mode', msg('Serial console')],
    ['host_mode', msg('USB host')],
    ['diag_mode', msg('Diagnostics')],
    ['adb_mode', 'ADB'],
    ['pc_suite', msg('PC suite')],
  ]);
  return titles.get(name) ?? name;
}

export function signalTitle(member: string): string {
  const titles = new Map([
    ['sig_usb_current_state_ind', msg('Mode')],
    ['sig_usb_target_state_ind', msg('Switching to')],
    // The daemon itself misspells "target".
    ['sig_usb_taget_mode_config_ind', msg('Its settings')],
    ['sig_usb_event_ind', msg('Event')],
    ['sig_usb_state_ind', msg('Mode or event')],
    ['sig_usb_state_error_ind', msg('Error')],
    ['sig_usb_config_ind', msg('Setting')],
    ['sig_usb_supported_modes_ind', msg('Modes')],
    ['sig_usb_available_modes_ind', msg('Available')],
    ['sig_usb_hidden_modes_ind', msg('Hidden')],
    ['sig_usb_whitelisted_modes_ind', msg('Whitelist')],
  ]);
  return titles.get(member) ?? member;
}
