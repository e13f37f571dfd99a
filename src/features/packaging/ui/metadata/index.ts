import './metadata-form.ts';
import './preview.ts';
import './styles/form.css';
import './styles/preview.css';
