"""What formulas mean in algebras: truth, consequence and quasivarieties."""
