//! Nord Stage 2 and 3 programs.
