import './ffs-page.ts';
import './inspect-page.ts';
import './styles/index.css';
