//! srparse.
#![no_std]
