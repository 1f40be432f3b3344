//! Modules and right tip reduction, against the paper and against plain arithmetic in kQ.

mod constructions;
mod inputs;
mod lift;
mod reducers;
mod representation;
