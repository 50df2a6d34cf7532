//! Each rule of the kernel refuses a program that breaks it, and accepts that program's twin.

mod builder;
mod cases;
mod coercions;
mod declarations;
mod families;
mod kinds;
mod random;
mod scale;
mod scopes;
mod terms;
mod typer;
