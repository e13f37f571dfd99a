import './drafts-page.ts';
import './studio-page.ts';
