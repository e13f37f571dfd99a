import './changelog-page.ts';
import './package-page.ts';
import './screenshot-page.ts';
