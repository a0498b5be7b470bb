//! The Roland INTEGRA-7.
