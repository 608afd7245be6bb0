export { returnedBy } from '../program/returns.js';
