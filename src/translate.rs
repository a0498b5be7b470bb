//! Nord programs on other instruments.
