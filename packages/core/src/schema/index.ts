export {
  boolean,
  callback,
  choice,
  complex,
  either,
  integer,
  list,
  name,
  number,
  object,
  oneKey,
  record,
} from './builders.js';
