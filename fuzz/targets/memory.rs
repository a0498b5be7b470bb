#![no_main]

patchwire_fuzz::target!();
