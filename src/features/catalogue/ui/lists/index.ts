import './category-page.ts';
import './favourites-page.ts';
import './news-page.ts';
