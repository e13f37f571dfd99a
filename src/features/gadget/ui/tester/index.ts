import './styles/index.css';
import './tests-page.ts';
