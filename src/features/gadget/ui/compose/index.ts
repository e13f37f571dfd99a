import './compose-page.ts';
import './drafts-page.ts';
import './output-page.ts';
import './styles/index.css';
