import './drafts-page.ts';
import './studio-page.ts';
import './styles/index.css';
