"""Clients for outside services. Every address is a setting."""
