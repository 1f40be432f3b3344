//! Radicals, idempotents, simple modules and basic algebras of finite-dimensional algebras.
