"""The reference library of finite involutive bisemilattices."""

__version__ = "1.0.0"
