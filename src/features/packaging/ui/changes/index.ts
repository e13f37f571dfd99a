import './changes-form.ts';
import './changes.css';
