import './files-page.ts';
import './journal-page.ts';
import './overview-page.ts';
import './packages-page.ts';
import './rnd-page.ts';
import './ssu-config-page.ts';
import './ssu-page.ts';
import './styles/index.css';
import './usb-config-page.ts';
import './usb-file-page.ts';
import './usb-page.ts';
import './work-page.ts';

export { contextOf } from './context.ts';
