import './add-url-page.ts';
import './picker-page.ts';
