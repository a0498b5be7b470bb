//! Nord files, and Stage's fields.

mod corpus;
mod fields;
mod files;
#[path = "../support/reference.rs"]
mod reference;
mod specification;
#[path = "../translate/stage.rs"]
mod stage;
