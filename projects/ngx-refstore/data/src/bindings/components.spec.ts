import { describeComponents } from './components.fixture';

describeComponents();
