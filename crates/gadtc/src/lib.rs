//! A compiler from GADT programs to System F with explicit coercions.
