//! Homomorphisms, decomposition and Auslander-Reiten theory of finite-dimensional modules.
