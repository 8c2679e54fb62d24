"""The record, arranged as the templates in reports/ read it."""
