import './changelog-preview.ts';
import './package-preview.ts';
