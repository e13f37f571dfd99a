import './console-page.ts';
import './help-page.ts';
import './logs-page.ts';
import './setup-page.ts';
import './styles/index.css';

export { default as SETUP_SCRIPT } from '../setup/laituri-serial.sh?raw';
export { contextOf } from './context.ts';
