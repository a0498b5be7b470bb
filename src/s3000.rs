//! The Akai S3000 family.
